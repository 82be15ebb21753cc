import type { BuildReport, CompilerChoice } from '../../../../src-shared/api/types';
import { message } from '../../../../src-shared/messages/message';
import { ENGLISH } from '../../../../src-shared/messages/words';
import { withFileErrors } from '../../storage';
import { diagnosticAt, NeedsMake, planBuild, PlanError, type BuildPlan } from '../plan';
import { mendForClang, plainBytes, type Sources } from '../sources';
import { chooseCompiler, type Compiler } from './compilers';
import { explainLog } from './explain-log';
import { IncrementalBuild } from './incremental-build';
import { gccRejections, withoutClangNoise } from './gcc-rejections';
import { stripElf } from './strip';
import { ToolRunner } from './tool-runner';

export interface ToolchainOptions {
  /** For `make`, see `buildByMake`. Here it stands for `auto`. */
  compiler: CompilerChoice;
  cacheDir: string;
  /** Rejects the build with the signal's reason. */
  signal?: AbortSignal;
  /** Added to the kernel's compile flags. */
  flags?: string[];
  /** How long one compile or link may take. */
  timeoutSeconds?: number;
  /** Returns before the temporary files are removed, so that a run can start at once. */
  cleansUpLater?: boolean;
}

export interface UserProgram {
  name: string;
  /** With its symbols and debug information. */
  elf: Uint8Array;
}

export interface BuildResult {
  report: BuildReport;
  elf: Uint8Array | null;
  disk?: Uint8Array;
  userPrograms?: UserProgram[];
}

type Products = Omit<BuildResult, 'report'>;

const DEFAULT_TIMEOUT_SECONDS = 30;

/** Builds a folder as its `make` would, but runs only the compiler and the linker. */
export async function buildKernel(given: Sources, options: ToolchainOptions): Promise<BuildResult> {
  const { cacheDir, signal, flags = [], timeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = options;
  const compiler = chooseCompiler(options.compiler);
  const sources = new Map([...given].map(([path, bytes]) => [path, plainBytes(path, bytes)]));
  try {
    const plan = planBuild(sources);
    for (const unit of plan.kernel.units) unit.flags = [...unit.flags, ...flags];
    const tools = new ToolRunner(compiler.name, timeoutSeconds, signal);
    const files = new Map([...mendFor(compiler, sources), ...plan.generated]);
    const build = new IncrementalBuild(files, compiler, tools, cacheDir);
    const { log, ...products } = await withFileErrors('build in', cacheDir, () =>
      carryOut(plan, build).finally(async () => {
        const closing = build.close();
        if (!options.cleansUpLater) await closing;
      }),
    );

    const ok = products.elf !== null;
    let diagnostics = explainLog({ ok, log, tool: compiler.name, hang: tools.hang }, sources);
    const warnings = [...plan.warnings];
    if (compiler.name === 'clang') {
      diagnostics = withoutClangNoise(diagnostics, sources);
      warnings.push(...gccRejections(diagnostics, plan, sources));
    }
    return { report: { ok, compiler: compiler.name, diagnostics, log, warnings }, ...products };
  } catch (error) {
    if (error instanceof PlanError) return { report: refusal(error, compiler), elf: null };
    throw error;
  }
}

function mendFor(compiler: Compiler, sources: Sources): Sources {
  if (compiler.name !== 'clang') return sources;
  return new Map([...sources].map(([path, bytes]) => [path, mendForClang(path, bytes)]));
}

async function carryOut(
  plan: BuildPlan,
  build: IncrementalBuild,
): Promise<Products & { log: string }> {
  const programs = await build.linkAll(plan.userPrograms);
  if (!programs.elves) return { elf: null, log: programs.log };
  const userPrograms = programs.elves.map((elf, index) => ({
    name: plan.userPrograms[index].name,
    elf,
  }));
  const stripped = new Map(userPrograms.map(({ name, elf }) => [name, stripElf(elf)]));

  if (plan.embed) build.addFiles(plan.embed(stripped));
  const kernel = await build.linkAll([plan.kernel]);
  const log = programs.log + kernel.log;
  if (!kernel.elves) return { elf: null, log };

  const probe = plan.disk?.probe ? (await build.compile(plan.disk.probe)).bytes : new Uint8Array();
  if (!probe) {
    throw new NeedsMake({ file: 'kernel/fs.h', line: null }, message('build.otherDiskFormat'));
  }
  return { elf: kernel.elves[0], disk: plan.disk?.make(stripped, probe), userPrograms, log };
}

function refusal(error: PlanError, compiler: Compiler): BuildReport {
  const { place, reason } = error;
  const report = { ok: false, compiler: compiler.name, log: '', warnings: [] };
  const diagnostics = [diagnosticAt('error', place, reason)];
  if (!(error instanceof NeedsMake)) {
    return { ...report, diagnostics };
  }
  const where = [place?.file, place?.line].filter(Boolean).join(':');
  const needsMake = ENGLISH.coded({ reason: message('build.needsMake', { where, reason }) });
  return { ...report, diagnostics, needsMake };
}
