import { expect, test } from 'vitest';
import { svgToPng } from '../../../src-main/lab/export/png';
import { consoleSvg } from '../../../src-shared/paint/console-svg';
import { THEMES } from '../../../src-shared/paint/palette';
import { timelineSvg } from '../../../src-shared/paint/timeline-svg';
import { recordOf, scheduledTrace, traceOf } from '../../support/traces';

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
    'CPU 0',
    'Run 1',
    'CPU 0',
    'Run 2',
    'guest time',
  ]);
  expect(texts).toEqual(
    expect.arrayContaining([
      'Finished, but failed',
      'Run 1, 1.000 000 s: Stale sepc. It resumed in sleepms.',
      'Run 1, 1.000 000 s: Round-robin breaks here.',
    ]),
  );
});

test('a run without a timeline says why', () => {
  const figure = timelineSvg([recordOf(printing([]), { noTimeline: 'No debug information.' })]);
  expect(textsOf(figure)).toContain('No debug information.');
});

test('a figure of very many threads stays small, and says what it leaves out', () => {
  const figure = timelineSvg([recordOf(scheduledTrace({ workers: 2000, slices: 4000 }))], {
    lanes: 'thread',
  });
  expect(figure.height).toBeLessThan(1600);
  expect(textsOf(figure)).toContain('The first 64 of 2,000 threads are shown.');
});

test('the console picture shows the last lines in colour, wrapped', () => {
  const figure = consoleSvg(
    recordOf(printing(['one\n', '\x1b[31mtwo\x1b[0m\n', `${'x'.repeat(130)}\n`])),
    { lines: 2 },
  );
  expect(textsOf(figure).slice(1)).toEqual([
    'last 2 of 3 lines',
    'two',
    'x'.repeat(116),
    'x'.repeat(14),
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
