import { STAGES, type Stage } from '../../../../src-shared/api/types';
import { decodeSource } from './encoding';
import { readSources } from './folder';
import type { Sources } from './sources';

/** In kernel/, the lines from `// @from STAGE` to `// @end` first appear at that stage. They nest. */
const MARKER = /^\s*\/\/ @(?:from (\w+)|end)$/;

/** Our kernel as it stands at a stage, without the markers and without what comes later. */
export async function stageSources(kernelDir: string, stage: Stage): Promise<Sources> {
  const sources = await readSources(kernelDir);
  for (const [path, bytes] of sources) {
    sources.set(path, Buffer.from(cutToStage(decodeSource(bytes).text, stage)));
  }
  return sources;
}

function cutToStage(text: string, stage: Stage): string {
  const reached: string[] = STAGES.slice(0, STAGES.indexOf(stage) + 1);
  const open: string[] = [];
  const kept = text.split('\n').filter((line) => {
    const marker = MARKER.exec(line);
    if (!marker) return open.every((name) => reached.includes(name));
    if (marker[1]) open.push(marker[1]);
    else open.pop();
    return false;
  });
  return kept.join('\n');
}
