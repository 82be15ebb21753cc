import { expect, test } from 'vitest';
import { svgToPng } from '../../../src-main/lab/export/png';
import { ENGLISH, loadWords } from '../../../src-shared/messages/words';
import { outcomeOf, verdictOf } from '../../../src-shared/paint/captions';
import { consoleSvg } from '../../../src-shared/paint/console-svg';
import { THEMES } from '../../../src-shared/paint/palette';
import { timelineSvg } from '../../../src-shared/paint/timeline-svg';
import { openingRange } from '../../../src-shared/trace/opening';
import { recordOf, scheduledTrace, scheduleEvents, slicesIn, traceOf } from '../../support/traces';

const textsOf = ({ svg }) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text);
const printing = (texts) =>
  traceOf(
    1,
    [],
    texts.map((text) => ({ time: 0, cpu: 0, pid: 1, text })),
  );
const run = recordOf(scheduledTrace({ slices: 40, quantum: 250e6 }));

test('the default figure is light, with title, settings, seed, verdict, axis and legend', () => {
  const figure = timelineSvg([run]);
  expect(figure.svg).toContain(`height="${figure.height}" fill="#ffffff"`);
  expect(textsOf(figure)).toEqual(
    expect.arrayContaining([
      'Scheduler timeline of my-lab',
      '4 CPUs · 8 workers · 400 ticks/s · seed 7 · revision abc1234 · gcc',
      'Round-robin holds',
      'All took turns.',
      'guest time',
      'CPU 3',
      'idle',
      'timer tick (40)',
    ]),
  );
});

test('a figure follows its range, lanes, marks, theme and title', () => {
  const spec = { lanes: 'thread', marks: ['preempt'], theme: 'dark', title: 'After the fix' };
  const figure = timelineSvg([run], { ...spec, range: { start: 0.9e9, end: 1.2e9 } });
  expect(figure.svg).toContain(THEMES.dark.background);
  expect(textsOf(figure)).toEqual(
    expect.arrayContaining(['After the fix', '1.10 s', 'waiting', 'preempted (4)']),
  );
  expect(figure.svg).not.toContain('timer tick');
});

test('two runs share one axis, and findings and the breach are flagged', () => {
  const moment = { time: 1e9, cpu: 0, pid: 2 };
  const failed = recordOf(scheduledTrace({ cpus: 1, slices: 8, quantum: 250e6 }), {
    passed: false,
    roundRobin: { holds: false, reason: 'pid 2 kept the CPU.', breach: moment },
    findings: [
      { ...moment, severity: 'error', title: 'Stale sepc', message: 'It resumed in `sleepms`.' },
    ],
  });
  const texts = textsOf(timelineSvg([failed, run]));
  expect(texts.filter((text) => ['guest time', 'CPU 0', 'Run 1', 'Run 2'].includes(text))).toEqual([
    'Run 1',
    'Run 2',
    'CPU 0',
    'Run 1',
    'CPU 0',
    'Run 2',
    'guest time',
  ]);
  expect(texts).toEqual(
    expect.arrayContaining([
      'Ended, but with a fault',
      'Run 1, at 1.000 000 s: Stale sepc. It resumed in sleepms.',
      'Run 1, at 1.000 000 s: Round-robin breaks here.',
    ]),
  );
});

test('the default figure of 15 workers names every row, and the threads that run next', () => {
  const events = [...scheduleEvents({ workers: 15, slices: 900 })];
  const record = recordOf(traceOf(4, events));
  const texts = textsOf(timelineSvg([record]));
  expect(texts.filter((text) => text === 'worker')).toHaveLength(15);
  const { end } = openingRange([record]);
  const next = slicesIn(events).filter(({ start }) => start > end);
  const from = texts.indexOf(ENGLISH.text.figures.waitingAtEdge) + 1;
  expect(texts.slice(from, from + 11)).toEqual(next.slice(0, 11).map(({ pid }) => `${pid}`));
});

test('round-robin is green only where threads took turns', () => {
  const toneOf = (slices, roundRobin) => {
    const record = recordOf(scheduledTrace({ cpus: 1, workers: 3, slices }));
    Object.assign(record.summary.roundRobin, roundRobin);
    const { tone, headline } = verdictOf(record, ENGLISH);
    return [tone, headline];
  };
  const { figures } = ENGLISH.text;
  expect(toneOf(1)).toEqual(['accent', figures.tooFewTurns]);
  expect(toneOf(4)).toEqual(['accent', figures.tooFewTurns]);
  expect(toneOf(5)).toEqual(['success', figures.holds]);
  expect(toneOf(5, { holds: false })).toEqual(['warning', figures.doesNotHold]);
  expect(toneOf(5, { holds: false, tested: false })).toEqual(['accent', figures.notTested]);
});

test('a shell that waits for input has ended well', () => {
  expect(outcomeOf(recordOf(run.trace, { outcome: 'idle' }), ENGLISH)).toMatchObject({
    tone: 'success',
    headline: ENGLISH.text.figures.idle,
  });
});

test('a figure can keep the cause of a fault, and its red, to itself', () => {
  const finding = {
    time: 1e9,
    cpu: 0,
    pid: 2,
    severity: 'error',
    observation: 'It came back elsewhere.',
  };
  const panic = { type: 'panic', time: 3e9, cpu: 0, pid: 2, message: 'oops', expected: false };
  const failed = recordOf(traceOf(4, [...scheduleEvents({ slices: 40, quantum: 250e6 }), panic]), {
    outcome: 'panic',
    passed: false,
    explanation: 'It panicked, because of SECRET.',
    endReason: 'It panicked.',
    findings: [{ ...finding, title: 'SECRET', message: 'Because of SECRET.' }],
  });
  expect(timelineSvg([failed]).svg).toContain('SECRET');
  const { svg } = timelineSvg([failed], { causes: false });
  expect(svg).not.toContain('SECRET');
  expect(svg).toMatch(/It panicked\..*It came back elsewhere\./s);
  expect(svg).toContain(THEMES.light.danger);
  const outcomes = [{ tone: 'success', headline: 'Checkpoint 1 reached', detail: '' }];
  expect(timelineSvg([failed], { outcomes }).svg).not.toContain(THEMES.light.danger);
});

test('turns of several ticks get a table of ticks and shares, and plain round-robin none', () => {
  const events = [];
  let time = 0;
  const add = (type, pid, rest) =>
    events.push({ type, time: (time += type === 'tick' ? 1e7 : 1), cpu: 0, pid, ...rest });
  for (const pid of [2, 3]) add('ready', pid, { cause: 'created', by: -1 });
  for (let turn = 0; turn < 8; turn++) {
    const pid = 2 + (turn % 2);
    add('dispatch', pid);
    for (let tick = 0; tick < (pid === 2 ? 6 : 2); tick++) add('tick', pid);
    add('leave', pid, { end: 'preempted' });
  }
  expect(textsOf(timelineSvg([recordOf(traceOf(1, events))])).join('|')).toContain(
    '2|6.0|75%|3|2.0|25%',
  );
  expect(timelineSvg([run]).svg).not.toContain(ENGLISH.text.figures.ticksPerTurn);
});

test('a Chinese figure holds no English from the catalogue', async () => {
  const chinese = await loadWords('zh');
  const record = recordOf(scheduledTrace({ workers: 15, slices: 900, varied: true }));
  const texts = [timelineSvg([record], {}, chinese), consoleSvg(record, {}, chinese)].flatMap(
    textsOf,
  );
  expect(texts).toContain(chinese.text.figures.holds);
  const english = Object.values(ENGLISH.text.figures).filter((text) => typeof text === 'string');
  expect(texts.filter((text) => english.some((sentence) => text.startsWith(sentence)))).toEqual([]);
});

test('hundreds of short-lived processes open on a burst of them, and the long-lived are named', () => {
  const events = [];
  let time = 0;
  const add = (type, pid, rest) => events.push({ type, time: (time += 1e5), cpu: 0, pid, ...rest });
  const turn = (pid, name, end) => {
    add('dispatch', pid);
    add('name', pid, { name });
    add('leave', pid, { end });
  };
  for (const parent of [2, 200, 400]) {
    turn(parent, `test${parent}`, 'slept');
    for (let child = 1; child < 150; child++) turn(parent + child, 'child', 'exited');
    turn(parent, `test${parent}`, 'exited');
    time += 1e9;
  }
  const record = recordOf(traceOf(1, events), {
    roundRobin: { holds: false, tested: false, reason: '' },
  });
  const { start, end } = openingRange([record]);
  expect(end - start).toBeLessThan(60 * 3e5);
  const figure = timelineSvg([record]);
  expect(figure.height).toBeLessThan(600);
  expect(textsOf(figure)).toEqual(expect.arrayContaining(['test2', 'test200', 'test400']));
  expect(textsOf(figure)).not.toContain(ENGLISH.text.figures.turnOrder);
});

test('a run without a timeline says why', () => {
  const figure = timelineSvg([recordOf(printing([]), { noTimeline: 'No debug information.' })]);
  expect(textsOf(figure)).toContain('No debug information.');
});

test('a figure of very many threads stays small, and says what it leaves out', () => {
  const figure = timelineSvg([recordOf(scheduledTrace({ workers: 2000, slices: 4000 }))], {
    lanes: 'thread',
  });
  expect(figure.height).toBeLessThan(1900);
  expect(figure.svg.length).toBeLessThan(500_000);
  expect(textsOf(figure)).toContain('The first 64 of 2,000 threads are shown.');
});

test('the console picture shows the last lines in colour, wrapped', () => {
  const figure = consoleSvg(
    recordOf(printing(['one\n', '\x1b[31mtwo\x1b[0m\n', `${'x'.repeat(130)}\n`])),
    { lines: 2 },
  );
  expect(textsOf(figure)).toEqual([
    'two',
    'x'.repeat(116),
    'x'.repeat(14),
    expect.stringContaining('Console of my-lab'),
    'last 2 of 3 lines',
  ]);
  expect(figure.svg).toMatch(new RegExp(`fill="${THEMES.light.terminal[1]}"[^>]*>two<`));
});

test('markup and stray bytes stay text, and the picture still renders', async () => {
  const text = '<b>&"\0\ud800\uffff';
  const figures = [consoleSvg(recordOf(printing([text]))), timelineSvg([run], { title: text })];
  for (const { svg, width } of figures) {
    expect(svg).toContain('&lt;b&gt;&amp;&quot;');
    expect(svg).not.toContain('<b>');
    expect(Buffer.from(await svgToPng(svg, 1)).readUInt32BE(16)).toBe(width);
  }
});
