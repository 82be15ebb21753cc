import { mkdirSync, writeFileSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, realpath, rm } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import type { BuildReport, CompilerChoice } from '../../../../src-shared/api/types';
import { InputError } from '../../../../src-shared/input-error';
import { withFileErrors } from '../../storage';
import { LINKER_SCRIPT, plainBytes, type Sources } from '../sources';
import { BuildCache, keyOf, SCRATCH_PREFIX, type Product } from './cache';
import { chooseCompiler, type Compiler } from './compilers';
import { dependencyFinder } from './dependencies';
import { parseDiagnostics } from './diagnostics';
import { FALLBACK_LIBRARY } from './headers';
import { runTool } from './run-tool';

export interface BuildOptions {
  compiler: CompilerChoice;
  cacheDir: string;
  /** Rejects the build with the signal's reason. */
  signal?: AbortSignal;
  /** Added to the course's compile flags. */
  flags?: string[];
  /** How long one compile or link may take. */
  timeoutSeconds?: number;
}

export interface BuildResult {
  report: BuildReport;
  elf: Uint8Array | null;
}

/** One run of a tool. */
interface Step {
  /** The file that a message about the step should name. */
  subject: string;
  output: string;
  key: string;
  command(scratch: string): string[];
}

/** A step's product, or only its log if it failed. */
type Outcome = Product | { bytes: null; log: string };

const DEFAULT_TIMEOUT_SECONDS = 30;

/** Builds a kernel as the course's Makefile would, but runs only the compiler and the linker. */
export async function buildKernel(sources: Sources, options: BuildOptions): Promise<BuildResult> {
  if (!sources.has(LINKER_SCRIPT)) {
    throw new InputError(`The kernel cannot be built without its linker script, ${LINKER_SCRIPT}.`);
  }
  const compiler = chooseCompiler(options.compiler);
  const { bytes, log } = await withFileErrors('build in', options.cacheDir, () =>
    new Build(sources, compiler, options).run(),
  );

  const diagnostics = parseDiagnostics(log);
  if (!bytes && !diagnostics.some(({ severity }) => severity === 'error')) {
    const message = log.trim().split('\n').at(-1) || `${compiler.name} failed without saying why`;
    diagnostics.push({ severity: 'error', file: null, line: null, column: null, message });
  }
  return {
    report: { ok: bytes !== null, compiler: compiler.name, diagnostics, log, warnings: [] },
    elf: bytes,
  };
}

class Build {
  private readonly files: Sources;
  private readonly dependencies: (path: string) => string[];
  private readonly cache: BuildCache;
  /** Set by a hang, after which no further tool is worth starting. */
  private givenUp = false;

  constructor(
    sources: Sources,
    private readonly compiler: Compiler,
    private readonly options: BuildOptions,
  ) {
    this.files = new Map(compiler.files);
    for (const [path, bytes] of sources) this.files.set(path, plainBytes(path, bytes));
    this.dependencies = dependencyFinder(this.files);
    this.cache = new BuildCache(options.cacheDir);
  }

  async run(): Promise<Outcome> {
    const compiles = this.compileSteps();
    const link = this.linkStep(compiles);
    const built = await this.cache.get(link.key);
    if (built) return built;

    await mkdir(this.options.cacheDir, { recursive: true });
    const scratch = await realpath(await mkdtemp(join(this.options.cacheDir, SCRATCH_PREFIX)));
    try {
      for (const [path, bytes] of this.files) place(scratch, path, bytes);
      const objects = await this.compileAll(compiles, scratch);
      const log = objects.map((object) => object.log).join('');
      if (objects.some((object) => !object.bytes)) return { bytes: null, log };
      return await this.perform(link, scratch, log);
    } finally {
      await Promise.allSettled([
        rm(scratch, { recursive: true, maxRetries: 3 }),
        this.cache.tidy(),
      ]);
    }
  }

  /** In the order in which the Makefile links: C, then assembly. */
  private compileSteps(): Step[] {
    const paths = [...this.files.keys()].sort();
    const units = [/^os\/[^/]+\.c$/, /^os\/[^/]+\.S$/].flatMap((pattern) =>
      paths.filter((path) => pattern.test(path)),
    );
    if (this.files.has(FALLBACK_LIBRARY)) units.push(FALLBACK_LIBRARY);

    return units.map((unit) => {
      // A linker script may name objects, so they are called what the Makefile calls them.
      const hasTwin = unit.endsWith('.S') && this.files.has(unit.replace(/S$/, 'c'));
      const output = `build/${hasTwin ? unit : unit.slice(0, -2)}.o`;
      const command = [...this.compiler.compile, ...(this.options.flags ?? [])];
      command.push('-c', unit, '-o', output);
      return {
        subject: unit,
        output,
        key: this.keyOf(command, unit),
        command: (scratch) => [...command, ...this.compiler.hideFolder(scratch)],
      };
    });
  }

  private linkStep(compiles: Step[]): Step {
    const output = 'build/kernel';
    const objects = compiles.flatMap((step) =>
      step.subject === FALLBACK_LIBRARY ? ['--start-lib', step.output, '--end-lib'] : step.output,
    );
    const command = [...this.compiler.link, '-o', output, ...objects];
    // A linker script includes others without quotes.
    const scripts = [...this.files.keys()].filter((path) => /\.lds?$/.test(path)).sort();
    return {
      subject: LINKER_SCRIPT,
      output,
      key: this.keyOf([...command, ...compiles.map((step) => step.key)], ...scripts),
      command: () => command,
    };
  }

  private keyOf(command: string[], ...inputs: string[]): string {
    const read = inputs.flatMap(this.dependencies).flatMap((path) => [path, this.files.get(path)!]);
    return keyOf([this.compiler.identity, ...command, ...read]);
  }

  private async compileAll(steps: Step[], scratch: string): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    const queue = steps.entries();
    const work = async (): Promise<void> => {
      for (const [index, step] of queue) {
        const cached = await this.cache.get(step.key);
        if (cached) place(scratch, step.output, cached.bytes);
        outcomes[index] = cached ?? (await this.perform(step, scratch));
      }
    };
    // Every tool must have ended before the scratch folder goes, so failures wait their turn.
    const workers = Array.from({ length: availableParallelism() }, work);
    await Promise.allSettled(workers);
    await Promise.all(workers);
    return outcomes;
  }

  private async perform(step: Step, scratch: string, earlierLog = ''): Promise<Outcome> {
    if (this.givenUp) return { bytes: null, log: '' };
    const { signal, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = this.options;
    mkdirSync(dirname(join(scratch, step.output)), { recursive: true });
    const result = await runTool(step.command(scratch), { cwd: scratch, timeoutSeconds, signal });

    let log = earlierLog + result.output;
    if (result.status === 'hung') {
      this.givenUp = true;
      const tool = this.compiler.name;
      log += `\nerror: ${tool} was stopped after ${timeoutSeconds} s on ${step.subject}. It seems to hang.\n`;
    }
    if (result.status !== 'ok') {
      // The tool met the full disk before we did; the student's code is not at fault.
      if (/: No space left on device/.test(result.output)) {
        throw Object.assign(new Error(result.output), { code: 'ENOSPC' });
      }
      return { bytes: null, log };
    }
    const product = { bytes: new Uint8Array(await readFile(join(scratch, step.output))), log };
    await this.cache.put(step.key, product, scratch);
    return product;
  }
}

/** These files are many and small, so a trip through the thread pool would cost more than each. */
function place(scratch: string, path: string, bytes: Uint8Array): void {
  mkdirSync(dirname(join(scratch, path)), { recursive: true });
  writeFileSync(join(scratch, path), bytes);
}
