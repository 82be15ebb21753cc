import { STAGES, type Stage } from '../../../../src-shared/api/types';
import { decodeSource } from './encoding';
import { readSources } from './folder';
import type { Sources } from './sources';

/** In kernel/, the lines from `// @from STAGE` to `// @end` first appear at that stage. They nest. */
const MARKER = /^\s*\/\/ @(?:from (\w+)|end)$/;

/** Every release of the practice kernel has these, and the course's kernel has none of them. */
const OWN_FILES = ['os/log.c', 'os/param.h', 'os/swtch.S', 'os/trap_entry.S'];

/** It goes by the files, so that a copy is known too, and one renamed file changes nothing. */
export function isPracticeKernel(sources: Sources): boolean {
  return OWN_FILES.filter((path) => sources.has(path)).length >= OWN_FILES.length - 1;
}

/** The practice kernel as it stands at a stage, without the markers and without what comes later. */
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
