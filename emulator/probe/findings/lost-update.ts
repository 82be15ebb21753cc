import { counted } from '../../../src-shared/trace/time';
import type { ElfSymbol } from '../../image/symbols';
import type { Scene } from '../scene';
import type { Spot } from '../state';
import { describeRunner } from '../wording';
import type { StoreSearch } from './store-search';

/** The handout's figure, or a larger round one, only spares a replay: other totals are looked into. */
const INCREMENTS_PER_WORKER = 10_000;

function looksWhole(total: number, workers: number): boolean {
  return total > 0 && total % (workers * INCREMENTS_PER_WORKER) === 0;
}

/** Looks for a store that sets the printed counter back. Call when the run has ended. */
export function searchForLostUpdate(scene: Scene): StoreSearch | null {
  const { printedTotal: total, threadsSeen } = scene.state;
  if (total === null || looksWhole(total, threadsSeen - 1)) return null;
  const counter = findCounter(scene, total);
  if (!counter) return null;

  const name = `\`${counter.name}\``;
  let latest: Spot | null = null;
  return {
    kind: 'lost-update',
    ranges: [counter],
    judge(hart, { physicalAddress, before, after }) {
      if (physicalAddress !== counter.address) return null;
      const other = latest;
      const spot = (latest = scene.spot(hart));
      if (!other || after > before || after === 0n) return null;
      const who = describeRunner(spot);
      const lost = counted(Number(before - after) + 1, 'increment');
      return {
        title: 'An update to the shared counter was lost',
        lead: scene.evidence(
          spot,
          `${who} stored ${after} in ${name} in ${scene.where(spot.pc)} when it already held ` +
            `${before}, which undid ${lost}. Losses like this left the total at ${total}.`,
        ),
        advice:
          'An increment is a load and then a store, and without a lock or an atomic instruction ' +
          'another thread can count in between. This does not fail the run.',
        evidence: [
          scene.evidence(
            other,
            `${describeRunner(other)} raised ${name} to ${before}, after ${who} had loaded ${after - 1n}.`,
          ),
          scene.evidence(spot, `${who} added 1 to what it had loaded, and stored ${after}.`),
        ],
      };
    },
  };
}

/** The variable that holds the total, with its physical address. */
function findCounter({ kernel: { elf }, machine }: Scene, total: number): ElfSymbol | null {
  const holders = elf.symbols.variables.flatMap(({ name, address: linked, size }) => {
    const address = size === 4 || size === 8 ? elf.toPhysical(linked) : null;
    const holds = address !== null && machine.peekPhysical(address, 4) === BigInt(total);
    return holds ? [{ name, address, size }] : [];
  });
  return holders.find(({ name }) => name === 'count') ?? holders[0] ?? null;
}
