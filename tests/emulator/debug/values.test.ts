import { describe, expect } from 'vitest';
import { GCC, testWith } from '../../support/tools';
import { buildProgram, PRELUDE } from '../simulation/running';
import { debugRun, functionsOf, lineOf } from './debugging';

const PROGRAM = `
#define CALLED __attribute__((noinline, used))
#ifndef __clang__
#undef CALLED
#define CALLED __attribute__((noipa))
#endif
enum colour { RED, GREEN = 5, BELOW = -2 };
struct pair { long first; int second; };
struct node {
  struct node *next;
  enum colour colour;
  unsigned low : 3, high : 9;
  int negative : 5;
  union { short word; unsigned char bytes[2]; };
  char name[8];
};
struct node nodes[2] = {{&nodes[1], GREEN, 5, 300, -3, {0x1234}, "head"}, {0, BELOW}};
int grid[2][3] = {{1, 2, 3}, {4, 5, 6}};
const char *greeting = "a \\"b\\"\\n";
u64 huge = 0xfedcba9876543211;
volatile long sink;
CALLED void leaf(long passed) {
  sink = passed; // in leaf
}
CALLED long middle(struct pair pair, int forgotten) {
  sink = forgotten; // starts middle
  leaf(pair.first); // calls leaf
  sink = pair.second; // after leaf
  return sink;
}
static inline __attribute__((always_inline)) void twice(long n) {
  sink = n; // first of twice
  sink = n + 1; // second of twice
}
#define COMPLAIN(n) do { leaf(n); leaf(-n); } while (0)
CALLED void check(long n) {
  if (n == 2)
    COMPLAIN(n); // seldom
  sink = n;
}
CALLED void hand_over(long n) {
  check(n + 1); // a tail call
}
CALLED long sum(int count) {
  long total = 0;
  for (int i = 0; i < count; i++) {
    sink = total; // in the loop
    total += sink + i + 1; // adds
  }
  return total;
}
void start(void) {
  const u64 mask = 0xffffffffffffff01;
  volatile struct node *first = &nodes[0];
  middle((struct pair){sink + 70, sink + 80}, 42); // calls middle
  twice(sink); // calls twice
  first->low = sink; // writes low
  first->high = sum(5); // writes high
  sink = mask; // at the end
  for (volatile long n = 0; n < 4; n++) hand_over(n);
  power_off(0);
  for (;;);
}
`;

const FILE = 'os/main.c';
const line = (text) => lineOf(PRELUDE + PROGRAM, text);

describe.each([
  ['gcc', '-gdwarf-4'],
  ['gcc', '-gdwarf-5'],
  ['clang', '-gdwarf-4'],
  ['clang', '-gdwarf-5'],
])('%s %s', (compiler, version) => {
  const test = compiler === 'gcc' ? testWith(GCC) : testWith();
  let loaded;
  const load = () =>
    (loaded ??= buildProgram(PROGRAM, { compiler, flags: [version] }).then(debugRun));
  const stopAt = (run, text, hit = 0) => run.at(run.hits(FILE, line(text)).hits[hit]);

  test('shows globals of every kind, and evaluates C by its rules', async () => {
    const run = await load();
    const view = stopAt(run, 'in leaf');
    const expected = {
      'nodes[0].colour': 'GREEN',
      'nodes->next->colour': 'BELOW',
      'nodes[0].low + nodes[0].high': '305',
      'nodes[0].negative': '-3',
      'nodes[0].bytes[1]': '18',
      'nodes[0].name': '"head"',
      'nodes[0].name[1]': "101 'e'",
      'grid[1]': '{4, 5, 6}',
      '*(*grid + 4)': '5',
      huge: '0xfedcba9876543211',
      'nodes[0].next - nodes': '1',
      'sizeof(struct node) == sizeof nodes / 2': '1',
      '((struct node *)(u64)&nodes[1])->colour == BELOW': '1',
      '-1 < 1u': '0',
      '(unsigned char)-1 + 1 << 2': '1024',
      'nodes[1].next && nodes[1].next->colour ? 1 : 2': '2',
      'sstatus.SIE': '0',
      '$a0 == passed': '1',
      'nodes[1].next->colour': 'debugging.unreadable',
      'nodes[0].color': 'debugging.noSuchMember',
      NPROC: 'debugging.unknownName',
      'sink = 1': 'debugging.changesState',
      'leaf(1)': 'debugging.noCalls',
      '1 / (sink - sink)': 'debugging.divisionByZero',
      '(1 +': 'debugging.expressionEndsEarly',
    };
    const shown = Object.keys(expected).map((text) => [text, run.show(view, text)]);
    expect(Object.fromEntries(shown)).toEqual(expected);
    expect(run.show(view, 'greeting')).toMatch(/^0x\w+ "a \\"b\\"\\n"$/);
    expect(run.show(view, 'nodes[0].next')).toMatch(/<nodes\[1\]>$/);
    expect(run.show(view, '&nodes[1].colour')).toMatch(/<nodes\[1\]\.colour>$/);

    const children = run.ask('expandValue', { ...view, expression: 'nodes[0].next', start: 1 });
    expect(children[0]).toMatchObject({ expression: 'nodes[0].next->colour', text: 'BELOW' });
    const { bytes } = run.ask('readMemory', { ...view, where: 'nodes[0].name', size: 2 });
    expect(bytes).toEqual([104, 101]);
  });

  test('gives an outer frame its own values, or says that they are gone', async () => {
    const run = await load();
    const inner = stopAt(run, 'in leaf');
    const outer = (index) => ({ ...inner, frame: { cpu: 0, index } });
    const { stack } = run.ask('inspect', inner).cpus[0];
    expect(functionsOf(stack)).toEqual(['leaf', 'middle', 'start', '_entry']);
    expect(stack[1].place.line).toBe(line('calls leaf'));
    expect(run.show(inner, 'passed')).toBe('70');
    expect(run.show(outer(1), 'pair.second')).toBe('80');
    expect(run.show(outer(1), '$a0')).toBe('debugging.registerLost');
    // On RISC-V, only GCC records the arguments of a call.
    expect(run.show(outer(1), 'forgotten')).toBe(
      compiler === 'gcc' ? '42' : 'debugging.optimisedOut',
    );
    // GCC places it in a slot on the stack that is written only later.
    expect(run.show(stopAt(run, 'starts middle'), 'pair')).toBe(
      compiler === 'gcc' ? 'debugging.optimisedOut' : '{first = 70, second = 80}',
    );
    const end = stopAt(run, 'at the end');
    expect(run.show(end, 'mask')).toBe('0xffffffffffffff01');
    const [{ variables }] = run.ask('listScopes', outer(1));
    expect(variables.map(({ name }) => name)).toEqual(['pair', 'forgotten']);
  });

  test('shows a function that ended in a tail call', async () => {
    const run = await load();
    const seldom = stopAt(run, 'seldom');
    const names = functionsOf(run.ask('inspect', seldom).cpus[0].stack);
    expect(names).toEqual(['check', 'hand_over', 'start', '_entry']);
    expect(run.step(seldom, 'out').function).toBe('start');
  });

  test('steps by line in both directions, through real and inlined calls', async () => {
    const run = await load();
    const walk = (from, steps) => {
      let stop = from;
      return steps.map(([by, direction]) => (stop = run.step(stop, by, direction)).line);
    };
    const callsLeaf = stopAt(run, 'calls leaf');
    expect(walk(callsLeaf, [['into'], ['out'], ['into', -1], ['out', -1]])).toEqual([
      line('in leaf'),
      line('after leaf'),
      expect.toBeOneOf([line('in leaf'), line('in leaf') + 1]),
      line('calls leaf'),
    ]);
    const over = run.step(callsLeaf, 'over');
    expect(over.line).toBe(line('after leaf'));
    expect(run.step(over, 'over', -1).time).toBe(callsLeaf.time);
    const callsTwice = stopAt(run, 'calls twice');
    expect(run.step(callsTwice, 'over').line).toBe(line('writes low'));
    expect(run.step(callsTwice, 'into')).toMatchObject({ function: 'twice' });
    expect(run.step(stopAt(run, 'second of twice'), 'out')).toMatchObject({ function: 'start' });
  });

  test('counts each turn of a loop once, and tests conditions', async () => {
    const run = await load();
    expect(run.hits(FILE, line('in the loop')).total).toBe(5);
    const { hits } = run.hits(FILE, line('in the loop'), 'total > 3');
    expect(hits.map((hit) => run.show(run.at(hit), 'total'))).toEqual(['4', '11', '26']);
    expect(run.hits(FILE, line('in leaf'), 'nonsense').problem.code).toBe(
      'debugging.conditionFailed',
    );
    expect(run.hits(FILE, line('volatile long sink')).line).toBe(line('in leaf'));
    expect(run.hits(FILE, line('seldom'))).toMatchObject({ line: line('seldom'), total: 1 });
    expect(run.hits(FILE, 9999)).toMatchObject({ line: null, total: 0 });
  });

  test('finds the last write of a global, a bit field and a local', async () => {
    const run = await load();
    const end = stopAt(run, 'at the end');
    const lastWrite = (view, expression) => run.ask('findLastWrite', { ...view, expression });
    expect(lastWrite(end, 'nodes[0].high')).toMatchObject({
      place: { line: line('writes high') },
      before: '300',
      after: '57',
    });
    expect(lastWrite(end, 'nodes[0].low').place.line).toBe(line('writes low'));
    expect(lastWrite(end, 'huge')).toBeNull();
    const turn = stopAt(run, 'in the loop', 3);
    expect(lastWrite(turn, 'total')).toMatchObject({ place: { line: line('adds') }, after: '11' });
    const { changes } = run.ask('traceValue', { ...turn, expression: 'total' }).lanes[0];
    const known = changes.map(({ number }) => number).filter((number) => number !== null);
    expect([...new Set(known)]).toEqual([0, 1, 4, 11, 26, 57]);
  });
});
