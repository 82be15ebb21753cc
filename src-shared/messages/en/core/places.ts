import type { SourcePlace } from '../../../trace/run';
import { sourceOf } from '../../source-place';
import { trapName } from '../naming';

export const places = {
  plainPlace: (p: { at: SourcePlace }) => `${p.at.function ?? ''} (${sourceOf(p.at)})`,
  trapName: (p: { cause: number; interrupt: boolean }) => trapName(p.cause, p.interrupt),
  threadLock: (p: { pid: number }) => `the lock of pid ${p.pid}`,
  lockVariable: (p: { name: string }) => `the lock \`${p.name}\``,
  namedLock: (p: { name: string; address: string }) => `the lock \`${p.name}\` at ${p.address}`,
  lockAtAddress: (p: { address: string }) => `the lock at ${p.address}`,
};
