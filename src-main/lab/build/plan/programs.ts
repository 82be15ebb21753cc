import { posix } from 'node:path';
import { message } from '../../../../src-shared/messages/message';
import { UNKNOWN, type Command, type Line, type Makefile, type Place } from '../makefile';
import { compileFlags, linkFlags, runsShell } from './flags';
import { NeedsMake, PlanError, type Program, type Unit } from './plan';

/** How a program is usually built. The Makefile's own rules come first, where it has them. */
export interface Usual {
  objects: string[];
  compileFlags: string[];
  linkFlags: string[];
}

const SOURCE = /\.[cSs]$/;
const SOURCE_OR_HEADER = /\.([chSs]|lds?|inc)$/;
const RUNS_SCRIPT =
  /^(\.\/|\$\((PY|PYTHON|PERL|SHELL)\w*\)|(python[\d.]*|perl|(ba)?sh)$)|\.(py|pl|sh)$/;

/** Plans the programs of one Makefile. The paths that it is given are as that Makefile has them. */
export class ProgramReader {
  constructor(
    private readonly makefile: Makefile,
    /** Whether a file, named from the kernel's folder, exists or will be generated. */
    private readonly exists: (path: string) => boolean,
    /** Where the source of an object may be, each with `%` for the object's name. */
    private readonly sourcePatterns: string[],
  ) {}

  /** The words of a variable, or null if it is not set. */
  list(name: string): string[] | null {
    const words = this.makefile.list(name);
    if (words?.some((word) => word.includes(UNKNOWN))) throw runsShell(this.makefile, name);
    return words;
  }

  /** Refuses a Makefile that makes sources of its own, other than those that we can make. */
  checkReadable(generated: string[]): void {
    const [unread] = this.makefile.unreadLines;
    if (unread) throw new NeedsMake(placeOf(unread), message('build.unreadLine'));
    for (const { file, place } of generatedSources(this.makefile)) {
      if (generated.includes(file)) continue;
      throw new NeedsMake(place, message('build.generatesSource', { file }));
    }
  }

  /** Refuses a recipe that hands the result to a script. */
  checkNoScript(commands: Command[]): void {
    const command = commands.find(({ program }) => RUNS_SCRIPT.test(program));
    if (!command) return;
    const text = command.line.text.trim();
    throw new NeedsMake(placeOf(command.line), message('build.runsScript', { command: text }));
  }

  program(name: string, target: string, usual: Usual): Program {
    const [recipe = []] = this.makefile.recipesFor(target);
    this.checkNoScript(recipe);
    const link = recipe.find(({ program }) => program === '$(LD)');
    const args = link && withoutOutput(link.args);
    const objects = args?.filter((word) => word.endsWith('.o')) ?? usual.objects;
    const flags = args?.filter((word) => !word.endsWith('.o')) ?? usual.linkFlags;
    const program = {
      name,
      output: this.makefile.resolve(target),
      units: [...new Set(objects)].map((object) => this.unit(object, usual.compileFlags, recipe)),
      linkFlags: linkFlags(this.makefile, flags),
    };
    const script = program.linkFlags.find((_, index) => program.linkFlags[index - 1] === '-T');
    if (script === undefined || this.exists(script)) return program;
    throw new PlanError(null, message('build.noLinkerScript', { file: script }));
  }

  /** The flags of a file that has no rule of its own. */
  generalFlags(usual: string[]): string[] {
    const flags = this.makefile.list('CFLAGS') ?? usual;
    return compileFlags(this.makefile, [...flags, ...(this.makefile.list('CPPFLAGS') ?? [])]);
  }

  private unit(object: string, usualFlags: string[], programRecipe: Command[]): Unit {
    const { makefile } = this;
    const isSource = (word: string): boolean =>
      SOURCE.test(word) && this.exists(makefile.resolve(word));
    const compile = [programRecipe, ...makefile.recipesFor(object)]
      .flat()
      .find(
        ({ program, args }) => program === '$(CC)' && args.includes(object) && args.some(isSource),
      );
    const stem = object.replace(/^build\/|(\.[cS])?\.o$/g, '');
    const guesses = this.sourcePatterns.map((pattern) => pattern.replace('%', () => stem));
    const source = (compile?.args ?? guesses).find(isSource);
    const output = makefile.resolve(object);
    if (source === undefined || !/^\w(?!.*\.\.\/)[^:\\]*$/.test(output)) {
      throw this.missing(object, posix.basename(stem), makefile.resolve(guesses[0]));
    }
    const words = compile && withoutOutput(compile.args).filter((word) => word !== source);
    const flags = words ? compileFlags(makefile, words) : this.generalFlags(usualFlags);
    return { source: makefile.resolve(source), object: output, flags };
  }

  private missing(object: string, name: string, file: string): PlanError {
    const { makefile } = this;
    const own = makefile.rules.find(
      ({ targets, pattern, recipe }) => targets.includes(object) && !pattern && recipe.length > 0,
    );
    if (own) {
      return new NeedsMake(placeOf(own.line), message('build.generatesSource', { file: object }));
    }
    const places = [`/_${name}`, `/${name}.`, name].map((text) => makefile.placeOf(text));
    const place = places.find(({ line }) => line !== null) ?? places[0];
    return new PlanError(place, message('build.listedButMissing', { file }));
  }
}

/** The sources and headers that a Makefile has a recipe for. */
export function generatedSources(makefile: Makefile): { file: string; place: Place }[] {
  return makefile.rules
    .filter(({ recipe }) => recipe.length > 0)
    .flatMap(({ line, targets }) =>
      targets
        .filter((target) => SOURCE_OR_HEADER.test(target) && !target.includes('%'))
        .map((target) => ({ file: makefile.resolve(target), place: placeOf(line) })),
    );
}

function placeOf({ file, number }: Line): Place {
  return { file, line: number };
}

function withoutOutput(args: string[]): string[] {
  return args.filter((word, index) => word !== '-o' && args[index - 1] !== '-o');
}
