import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Program, Unit } from '../plan';
import type { Sources } from '../sources';
import { BuildCache, keyOf } from './cache';
import type { Compiler } from './compilers';
import { inputsOf } from './dependencies';
import { FALLBACK_LIBRARY } from './headers';
import { ScratchFolder } from './scratch';
import type { Step, StepResult, ToolRunner } from './tool-runner';

/** A step's result with the key under which it is cached, or null if it is not. */
type Made = StepResult & { key: string | null };

export interface Linked {
  /** One for each program, or null if any failed. */
  elves: Uint8Array[] | null;
  log: string;
}

/**
 * Compiles and links, running a tool only where the cache lacks its product. Every key is a hash
 * of contents, never of times, so a product that is found is the one that the tool would make.
 */
export class IncrementalBuild {
  private readonly files: Sources = new Map();
  private readonly hashes = new Map<string, string>();
  private readonly objects = new Map<string, Promise<Made>>();
  private readonly cache: BuildCache;
  private scratch: ScratchFolder | null = null;
  private readonly unplaced: Sources = new Map();
  /** A new header can hide another of its name, so the names of all headers are in every key. */
  private readonly baseKey: string;

  constructor(
    files: Sources,
    private readonly compiler: Compiler,
    private readonly tools: ToolRunner,
    private readonly cacheDir: string,
  ) {
    this.cache = new BuildCache(cacheDir);
    this.addFiles(new Map([...compiler.files, ...files]));
    const headers = [...files.keys()].filter((path) => !/\.[cS]$/.test(path)).sort();
    this.baseKey = keyOf([
      compiler.identity,
      ...headers,
      ...this.withHashes(compiler.files.keys()),
    ]);
  }

  addFiles(files: Sources): void {
    for (const [path, bytes] of files) {
      this.files.set(path, bytes);
      this.unplaced.set(path, bytes);
      this.hashes.set(path, keyOf([bytes]));
    }
  }

  async linkAll(programs: Program[]): Promise<Linked> {
    if (programs.length === 0) return { elves: [], log: '' };
    // If no file at all has changed, this one entry leads straight to the ELFs.
    const commands = programs.flatMap((program) => [
      ...this.unitsOf(program).flatMap((unit) => this.compiler.compile(unit)),
      ...this.linkCommand(program),
    ]);
    const key = keyOf([this.baseKey, ...commands, ...this.withHashes(this.files.keys())]);
    const known = this.cache.getList(key);
    const elves = known?.items.flatMap((linkKey) => this.cache.get(linkKey)?.bytes ?? []);
    if (known && elves?.length === programs.length) return { elves, log: known.log };

    const compiles = programs.map((program) =>
      this.unitsOf(program).map((unit) => this.compile(unit)),
    );
    const linking = programs.map((program, index) => this.link(program, compiles[index]));
    const links = await allEnded(linking);
    const made = [...(await Promise.all(new Set(compiles.flat()))), ...links];
    const log = made.map((step) => step.log).join('');
    if (links.some(({ bytes }) => !bytes)) return { elves: null, log };
    if (made.every((step) => step.key)) {
      const items = links.map((link) => link.key!);
      this.cache.putList(key, { items, log }, this.openScratch().path);
    }
    return { elves: links.map(({ bytes }) => bytes!), log };
  }

  /** Programs that share an object share its compilation. */
  compile(unit: Unit): Promise<Made> {
    if (!this.objects.has(unit.object)) this.objects.set(unit.object, this.compileOnce(unit));
    return this.objects.get(unit.object)!;
  }

  async close(): Promise<void> {
    if (this.scratch) await Promise.allSettled([this.scratch.remove(), this.cache.tidy()]);
  }

  /** The cache holds the list of files that a unit read last time, and by their contents, its object. */
  private async compileOnce(unit: Unit): Promise<Made> {
    const { source, object } = unit;
    const command = this.compiler.compile(unit);
    const listKey = keyOf([this.baseKey, ...command, this.hashes.get(source)!]);
    const keyFor = (inputs: string[]): string => keyOf([listKey, ...this.withHashes(inputs)]);
    const known = this.cache.getList(listKey);
    const cached = known && this.cache.get(keyFor(known.items));
    if (cached) return { ...cached, key: keyFor(known.items) };

    const { path } = this.openScratch();
    const rule = `${object}.d`;
    command.push('-MMD', '-MF', rule, ...this.compiler.hideFolder(path));
    const { bytes, log } = await this.run({ command, subject: source, output: object });
    const inputs = bytes && inputsOf(readRule(join(path, rule)), this.files);
    if (!bytes || !inputs) return { bytes, log, key: null };
    this.cache.put(keyFor(inputs), { bytes, log }, path);
    this.cache.putList(listKey, { items: inputs, log: '' }, path);
    return { bytes, log, key: keyFor(inputs) };
  }

  private async link(program: Program, compiles: Promise<Made>[]): Promise<Made> {
    const units = this.unitsOf(program);
    const objects = await allEnded(
      compiles.map(async (compile, index) => {
        const object = await compile;
        // While one file is being compiled, there is time to write out the others.
        if (object.bytes) this.scratch?.place(units[index].object, object.bytes);
        return object;
      }),
    );
    if (objects.some(({ bytes }) => !bytes)) return { bytes: null, log: '', key: null };

    const command = this.linkCommand(program);
    // A linker script can include any other file, but is hardly ever edited.
    const scripts = [...this.files.keys()].filter(
      (path) => /\.lds?$/.test(path) || program.linkFlags.includes(path),
    );
    const includes = scripts.some((path) => Buffer.from(this.files.get(path)!).includes('INCLUDE'));
    const inputs = this.withHashes(includes ? this.files.keys() : scripts);
    const objectKeys = objects.map(({ key, bytes }) => key ?? bytes!);
    const key = keyOf([this.baseKey, ...command, ...inputs, ...objectKeys]);
    const cached = this.cache.get(key);
    if (cached) return { ...cached, key };

    const scratch = this.openScratch();
    units.forEach(({ object }, index) => scratch.place(object, objects[index].bytes!));
    const { bytes, log } = await this.run({
      command,
      subject: program.output,
      output: program.output,
    });
    if (bytes) this.cache.put(key, { bytes, log }, scratch.path);
    return { bytes, log, key };
  }

  /** A program's own units, and then the compiler's library, if it needs one. */
  private unitsOf({ units }: Program): Unit[] {
    if (!this.files.has(FALLBACK_LIBRARY) || units.length === 0) return units;
    const { source } = units[0];
    const object = `build/freestanding/${source.split('/')[0]}-memory.o`;
    return [...units, { ...units[0], source: FALLBACK_LIBRARY, object }];
  }

  private linkCommand(program: Program): string[] {
    const objects = this.unitsOf(program).flatMap(({ source, object }) =>
      source === FALLBACK_LIBRARY ? ['--start-lib', object, '--end-lib'] : object,
    );
    return [...this.compiler.link(program), '-o', program.output, ...objects];
  }

  private withHashes(paths: Iterable<string>): string[] {
    return [...paths].sort().flatMap((path) => [path, this.hashes.get(path) ?? '']);
  }

  private run(step: Step): Promise<StepResult> {
    const scratch = this.openScratch();
    for (const [path, bytes] of this.unplaced) scratch.place(path, bytes);
    this.unplaced.clear();
    return this.tools.run(step, scratch);
  }

  private openScratch(): ScratchFolder {
    return (this.scratch ??= new ScratchFolder(this.cacheDir));
  }
}

/** A `.s` file is not preprocessed, so the compiler writes no rule for it. */
function readRule(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** Every tool must have ended before the scratch folder goes, so a failure waits for the others. */
async function allEnded<T>(steps: Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(steps);
  return Promise.all(steps);
}
