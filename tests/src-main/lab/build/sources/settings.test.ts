import { expect, test } from 'vitest';
import {
  applySettings,
  decodeSource,
  describeSettings as captionsOf,
} from '../../../../../src-main/lab/build/sources';
import { ENGLISH } from '../../../../../src-shared/messages/words';
import { kernelSources, replaceIn } from '../../../../support/kernels';

const LAB = ['8 workers', '4 ticks/s', '500 ms sleeps'];
const STRESS = ['15 workers', '400 ticks/s', '50 ms sleeps', 'scheduler logs off'];
const TICKS = '#define TICKS_PER_SEC (4)';

const solution = await kernelSources('solution');

const describeSettings = (sources) => captionsOf(sources).map((caption) => ENGLISH.say(caption));

function afterStress(path, text) {
  const sources = new Map(solution).set(path, Buffer.from(text));
  return decodeSource(applySettings(sources, { preset: 'stress' }).get(path)).text;
}

test('each preset sets its values, whatever the files say, in a copy', () => {
  const stressed = applySettings(solution, { preset: 'stress' });
  expect(describeSettings(stressed)).toEqual(STRESS);
  expect(describeSettings(solution)).toEqual(LAB);
  expect(describeSettings(applySettings(stressed, { preset: 'lab' })).slice(0, 3)).toEqual(LAB);
  expect(applySettings(stressed, { preset: 'stress' })).toEqual(stressed);
  expect(applySettings(solution, { preset: 'lab' })).toEqual(solution);
  expect(describeSettings(applySettings(solution, { preset: 'lab', workers: 15 }))[0]).toBe(
    '15 workers',
  );
});

test.each([
  ['#define TICKS_PER_SEC 4', '#define TICKS_PER_SEC 400'],
  ['  #  define\tTICKS_PER_SEC\t\t( 4 )  ', '  #  define\tTICKS_PER_SEC\t\t400  '],
  ['#define TICKS_PER_SEC (4) // 每秒 4 次', '#define TICKS_PER_SEC 400 // 每秒 4 次'],
  ['#define TICKS_PER_SEC 4/* was 100 */', '#define TICKS_PER_SEC 400/* was 100 */'],
  ['#define TICKS_PER_SEC /* Hz */ 4UL', '#define TICKS_PER_SEC /* Hz */ 400'],
  ['#define TICKS_PER_SEC (2 * 2)', '#define TICKS_PER_SEC 400'],
  ['#define TICKS_PER_SEC \\\n  (4)', '#define TICKS_PER_SEC \\\n  400'],
  ['#define TICKS_PER_SEC (2 * \\\n 2)', '#define TICKS_PER_SEC 400\\\n'],
  ['#define TICKS_PER_SEC (0x190)', '#define TICKS_PER_SEC (0x190)'],
  [`// ${TICKS}\n${TICKS}`, `// ${TICKS}\n#define TICKS_PER_SEC 400`],
  [`/*\n${TICKS}\n*/\n${TICKS}`, `/*\n${TICKS}\n*/\n#define TICKS_PER_SEC 400`],
  [
    `#define TICKS_PER_SEC_MAX 9\n${TICKS}`,
    '#define TICKS_PER_SEC_MAX 9\n#define TICKS_PER_SEC 400',
  ],
  [
    `#if FAST\n#define TICKS_PER_SEC 100\n#else\n${TICKS}\n#endif`,
    '#if FAST\n#define TICKS_PER_SEC 400\n#else\n#define TICKS_PER_SEC 400\n#endif',
  ],
])('the define %j becomes %j', (written, expected) => {
  expect(afterStress('os/timer.h', `${written}\nint after;\n`)).toBe(`${expected}\nint after;\n`);
});

test.each([
  ['logf(A, "x");', '(void)0;'],
  ['if (p) logf (A, "%d)", f(p)); else g();', 'if (p) (void)0; else g();'],
  ['logf(A,\n  "a;b", // )\n  \')\');\nnext();', '(void)0\n\n;\nnext();'],
  ['// logf(A, "x");\n/* logf(B,\n"y"); */', '// logf(A, "x");\n/* logf(B,\n"y"); */'],
  ['my_logf(A); puts("logf(");', 'my_logf(A); puts("logf(");'],
  ['#define logf(...)\nlogf(A);', '#define logf(...)\n(void)0;'],
  ['logf(A, "unclosed";', 'logf(A, "unclosed";'],
])('in the scheduler, %j becomes %j', (written, expected) => {
  expect(afterStress('os/sched.c', written)).toBe(expected);
});

test('a define is found in whichever file it has been moved to', () => {
  const moved = replaceIn('os/timer.h', TICKS, '')(solution).set('os/mine.h', Buffer.from(TICKS));
  expect(describeSettings(applySettings(moved, { preset: 'stress' }))).toEqual(STRESS);
});

test('a setting that cannot be applied is named', () => {
  const hidden = replaceIn('os/timer.h', TICKS, `// ${TICKS}`)(solution);
  expect(() => applySettings(hidden, { preset: 'stress' })).toThrow(
    /Cannot set TICKS_PER_SEC to 400.*os\/timer\.h/,
  );
  expect(applySettings(hidden, { preset: 'as-written' })).toEqual(hidden);

  const noScheduler = new Map([...solution].filter(([path]) => path !== 'os/sched.c'));
  expect(() => applySettings(noScheduler, { preset: 'stress' })).toThrow(/logs off.*os\/sched\.c/);
});

test('a value that takes a compiler to work out gets no caption', () => {
  const computed = replaceIn('os/timer.h', '(4)', '(BASE * 2)')(solution);
  expect(describeSettings(computed)).toEqual(['8 workers', '500 ms sleeps']);
});
