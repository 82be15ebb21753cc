// The course's kernel finds its programs in `user_apps`: a table of name, address and size that
// ends in zeros. Its Makefile has scripts/pack.py write that table as assembly.
import { message } from '../../../../src-shared/messages/message';
import { textOf, type Sources } from '../sources';
import { NeedsMake, type StrippedPrograms } from './plan';

export const TABLE_SOURCE = 'os/link_app.S';

const SCRIPT = 'scripts/pack.py';

/** A script that writes this table has these directives. Editions differ in sections and alignment. */
const DIRECTIVES = /^(align |section )*global (quad ){6}(align |section )*string (align )?incbin $/;

interface Placement {
  tableSection: string;
  programSection: string;
  /** As a power of two. */
  alignment: string;
}

/** Returns a function from the programs to the files that embed them. */
export function embedder(sources: Sources): (programs: StrippedPrograms) => Sources {
  const { tableSection, programSection, alignment } = readPlacement(sources.get(SCRIPT));
  return (programs) => {
    const files: Sources = new Map();
    const table = [`.section ${tableSection}`, '.p2align 3', '.globl user_apps', 'user_apps:'];
    const contents = [`.section ${programSection}, "a"`];
    [...programs.keys()].sort().forEach((name, index) => {
      const path = `user/build/stripped/${index}.elf`;
      files.set(path, programs.get(name)!);
      table.push(`.quad .Lname${index}, .Lprogram${index}, ${programs.get(name)!.length}`);
      contents.push(`.Lname${index}: .byte ${[...Buffer.from(name), 0]}`, `.p2align ${alignment}`);
      contents.push(`.Lprogram${index}: .incbin "${path}"`);
    });
    const lines = [...table, '.quad 0, 0, 0', ...contents];
    return files.set(TABLE_SOURCE, Buffer.from(`${lines.join('\n')}\n`));
  };
}

function readPlacement(script: Uint8Array | undefined): Placement {
  const text = script ? textOf(script) : '';
  const found = [...text.matchAll(/^[ \t]*\.([a-z]+)[ \t]+([\w.]*)/gm)];
  const outline = found.map(([, directive]) => `${directive} `).join('');
  // A script with no such lines is in some other style, and is taken to write the usual table.
  if (found.length > 0 && !(DIRECTIVES.test(outline) && text.includes('user_apps'))) {
    throw new NeedsMake({ file: SCRIPT, line: null }, message('build.otherProgramTable'));
  }
  const operands = (wanted: string): string[] =>
    found.filter(([, directive]) => directive === wanted).map(([, , operand]) => operand);
  const [tableSection = '.rodata', programSection = '.rodata.apps'] = operands('section');
  const alignment = outline.endsWith('align incbin ') ? operands('align').at(-1)! : '3';
  return { tableSection, programSection, alignment };
}
