import type { places as english } from '../../en/core/places';
import { sourceOf } from '../../source-place';
import { trapName } from '../naming';

export const places: typeof english = {
  plainPlace: (p) => `${p.at.function ?? ''}（${sourceOf(p.at)}）`,
  trapName: (p) => trapName(p.cause, p.interrupt),
  threadLock: (p) => `pid ${p.pid} 的锁`,
  lockVariable: (p) => `锁 \`${p.name}\``,
  namedLock: (p) => `位于 ${p.address} 的 \`${p.name}\` 锁`,
  lockAtAddress: (p) => `位于 ${p.address} 的锁`,
};
