import { decodeSource } from '../../src-main/lab/build/sources';

/** A statement that is a whole line, and is about a lock, interrupts, a thread's state or a CSR. */
const STATEMENT = new RegExp(
  '^\\s*(' +
    [
      '(acquire|release|push_off|pop_off|intr_on|intr_off|set_next_timer|w_\\w+)\\(.*\\)',
      '[\\w>()-]+(state|noff|interrupt_on|inkernel_trap)\\s*([+-]?=[^=].*|\\+\\+|--)',
    ].join('|') +
    ');\\s*(//.*)?$',
);
/** Any other statement that is a whole line, and declares nothing. */
const NEIGHBOUR =
  /^\s*(?!return|goto|break|continue|case|default)[\w(*]\S*(\(.*\)|\s*[+-]?=[^=].*|\+\+|--);\s*(\/\/.*)?$/;
const FUNCTION = /^(?:\w[\w\s*]*?)\b(\w+)\([^;]*$/;
const GUARD = /^\s*(if|else|while|for)\b.*[^{;\s]\s*$|^\s*else\s*$/;
const NOT_CODE = /^\s*(\/\/.*)?$/;

/** Every deletion, doubling and move by one statement. None changes the number of lines. */
export function mutantsOf(sources) {
  return [...sources.keys()]
    .filter((path) => /\.[ch]$/.test(path))
    .flatMap((path) => mutantsIn(path, decodeSource(sources.get(path)).text.split('\n')))
    .map(({ lines, ...mutant }) => ({
      ...mutant,
      sources: new Map(sources).set(mutant.path, Buffer.from(lines.join('\n'))),
    }));
}

function mutantsIn(path, lines) {
  const codeNear = (from, step) => {
    let at = from + step;
    while (lines[at] !== undefined && NOT_CODE.test(lines[at])) at += step;
    return at;
  };
  const isGuarded = (at) => GUARD.test(lines[codeNear(at, -1)] ?? '');
  const mutants = [];
  let inFunction = null;
  lines.forEach((line, at) => {
    inFunction = FUNCTION.exec(line)?.[1] ?? inFunction;
    if (!STATEMENT.test(line) || !/^\s/.test(line)) return;
    const statement = line.replace(/\/\/.*/, '').trim();
    const add = (change, edited) =>
      mutants.push({ path, line: at + 1, inFunction, statement, change, lines: edited });
    add('deleted', lines.with(at, ';'));
    add('doubled', lines.with(at, `{ ${statement} ${statement} }`));
    for (const [change, other] of [
      ['moved up', codeNear(at, -1)],
      ['moved down', codeNear(at, 1)],
    ]) {
      const neighbour = lines[other] ?? '';
      // Two such statements in a row are swapped once, from the upper one.
      const isRepeat = other < at && STATEMENT.test(neighbour);
      if (!NEIGHBOUR.test(neighbour) || isRepeat || isGuarded(at) || isGuarded(other)) continue;
      add(change, lines.with(at, neighbour).with(other, line));
    }
  });
  return mutants;
}
