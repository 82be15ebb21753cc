import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { chromium } from 'playwright-core';
import { build } from 'vite';
import { scheduledTrace } from '../support/traces';
import { medians } from './measure';

const WARM_UP_FRAMES = 3;
const FRAMES = 12;
const ROUNDS = 5;
const SMALL = 10_000;
const LARGE = 1_000_000;
/** A zoom is how many slices are in view. A trace with fewer than that is shown whole. */
const ZOOMS = [10, 100, 1000, 3000, 10_000, 30_000, 100_000, 300_000, LARGE];

/**
 * Paints frames of a small and a large trace on a canvas in Chromium, and weighs the large one.
 * Both are 15 workers on 4 CPUs, with a tick and a preemption for every slice.
 */
export async function measureFrames(chromiumPath) {
  const frames = (await timeFrames(chromiumPath)).map((row) => ({
    ...row,
    ratio: row.largeMs / row.smallMs,
  }));
  return { frames, bytesPerSlice: bytesPerSlice() };
}

async function timeFrames(executablePath) {
  const entry = fileURLToPath(new URL('frames-page.ts', import.meta.url));
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'silent',
    build: { write: false, lib: { entry, formats: ['iife'], name: 'bench' } },
  });
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu'] });
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: output[0].code });
    await page.evaluate(`bench.load(${SMALL}), bench.load(${LARGE})`);
    return await timeZooms(page);
  } finally {
    await browser.close();
  }
}

/** Frames are timed by the page's own CPU time, which a busy machine does not stretch. */
async function timeZooms(page) {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const cpuMs = async () => {
    const { metrics } = await devTools.send('Performance.getMetrics');
    return 1000 * metrics.find(({ name }) => name === 'ThreadTime').value;
  };
  const msPerFrame = async (view) => {
    const pan = (frames) => page.evaluate((view) => window.bench.pan(view), { ...view, frames });
    await pan(WARM_UP_FRAMES);
    const before = await cpuMs();
    await pan(FRAMES);
    return ((await cpuMs()) - before) / FRAMES;
  };
  const rows = [];
  for (const lanes of ['cpu', 'thread']) {
    for (const slicesInView of ZOOMS) {
      const timing = (slices) => async () => ({
        seconds: (await msPerFrame({ slices, lanes, slicesInView })) / 1000,
      });
      const [small, large] = await medians(ROUNDS, timing(SMALL), timing(LARGE));
      const [smallMs, largeMs] = [small, large].map(({ seconds }) => seconds * 1000);
      rows.push({ lanes, slicesInView, smallMs, largeMs });
    }
  }
  return rows;
}

/** All memory that the trace keeps alive, spare capacity included. */
function bytesPerSlice() {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const used = () => {
    // Array buffers are freed by the collection after the one that finds them dead.
    collect();
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const before = used();
  const trace = scheduledTrace({ slices: LARGE, workers: 15 });
  return (used() - before) / trace.sliceCount;
}
