import type { Evidence } from '../../../src-shared/trace/run';
import type { Hart } from '../../cpu/hart';
import { callerPlaces, tellingPlace } from '../call-stack';
import { fatalPanic } from '../console';
import type { Scene } from '../scene';
import { flowOn, type Panic, type Spot } from '../state';
import { describeCause, describePlace, describeRunner } from '../wording';
import { type Account, recordFinding, wasDerailed } from './record';

// A wrong `inkernel_trap` does harm only where the kernel checks it, so a finding needs a panic.

const SCHED_REFUSED = /in kernel trap context/;
const NAMES_THE_COUNT = /nested|inkernel_trap/i;

/** Call as an interrupt returns. A CPU that leaves its last trap should count none. */
export function witnessTrapCount(scene: Scene, hart: Hart, sret: Spot): void {
  const cpu = scene.state.cpus[hart.id];
  if (flowOn(cpu).traps.length > 0) return;
  const count = trapCountOf(scene, hart);
  cpu.miscount = count ? { sret, count } : null;
}

export function findSchedInTrap(scene: Scene): void {
  const { state } = scene;
  const panic = fatalPanic(state.panics);
  if (!panic || wasDerailed(state, panic.spot.time)) return;
  const { traps, message, complaint } = panic;
  if (traps.some(({ interrupt }) => !interrupt)) return;

  const refused = SCHED_REFUSED.test(message);
  const slip = findSlip(scene, panic);
  const saysSo = NAMES_THE_COUNT.test(`${complaint} ${message}`) && traps.length <= 1;
  if (!refused && !slip && !saysSo) return;
  recordFinding(state, 'sched-in-trap', true, () =>
    refused && traps.length > 0 && !slip
      ? tellRefusal(scene, panic)
      : tellMiscount(scene, panic, slip),
  );
}

/** Where the count was seen to be wrong, in the trap that panicked or in the one before it. */
function findSlip(scene: Scene, panic: Panic): Evidence | null {
  const { state, machine, kernel } = scene;
  if (panic.traps.length !== 1) return null;
  const [{ left }] = panic.traps;
  if (left) {
    const count = trapCountOf(scene, machine.harts[panic.hart]);
    const yielder = tellingPlace(kernel, left.calls);
    const byHandler = callerPlaces(kernel, panic.calls)[0].function === yielder.function;
    if (!byHandler || count === null || count === 1) return null;
    const message =
      `${describeRunner(left.spot)} gave up its CPU inside the handler. Once it was back, ` +
      `\`inkernel_trap\` was ${count}, though one trap was still open.`;
    return scene.evidence(left.spot, message, yielder);
  }
  const { miscount } = state.cpus[panic.hart];
  if (!miscount) return null;
  const { sret, count } = miscount;
  const message = `${describeRunner(sret)} returned from its trap, and left \`inkernel_trap\` at ${count} instead of 0.`;
  return scene.evidence(sret, message);
}

function trapCountOf(scene: Scene, hart: Hart): number | null {
  const layout = scene.kernel.trapCountLayout;
  if (!layout) return null;
  const { cpus, stride, offset, size } = layout;
  const value = scene.machine.peek(hart, cpus + scene.cpuNumber(hart) * stride + offset, size);
  return value === null ? null : Number(BigInt.asIntN(8 * size, value));
}

function tellRefusal(scene: Scene, panic: Panic): Account {
  const { spot } = panic;
  const place = tellingPlace(scene.kernel, panic.calls);
  return {
    title: 'The scheduler was called from inside a trap',
    lead: scene.evidence(
      spot,
      `${describeRunner(spot)} tried to give up CPU ${spot.cpu} in ${describePlace(place)} while ` +
        '`inkernel_trap` still said that the CPU was inside a trap, so `sched` panicked.',
      place,
    ),
    advice:
      '`inkernel_trap` counts the handlers that a CPU is inside. Is the CPU still inside this ' +
      'one while another thread runs on it?',
    evidence: story(scene, panic),
  };
}

function tellMiscount(scene: Scene, panic: Panic, slip: Evidence | null): Account {
  const { spot } = panic;
  const place = tellingPlace(scene.kernel, panic.calls);
  return {
    title: 'The count of open traps went wrong',
    lead: scene.evidence(
      spot,
      `${describeRunner(spot)} found that CPU ${spot.cpu}'s \`inkernel_trap\` did not match the ` +
        `traps that the CPU was really in, and panicked in ${describePlace(place)}.`,
      place,
    ),
    advice:
      'Follow `inkernel_trap` from the start of the handler to its end, across `yield`. The ' +
      'thread may come back on another CPU, which has a count of its own.',
    evidence: [...(slip ? [slip] : []), ...story(scene, panic)],
  };
}

function story(scene: Scene, { spot, traps, message, complaint, calls }: Panic): Evidence[] {
  const who = describeRunner(spot);
  return [
    ...traps.map((open) =>
      scene.evidence(
        open,
        `${who} took ${describeCause(open.cause, true)} in ${scene.where(open.pc)}.`,
      ),
    ),
    scene.evidence(
      spot,
      `The kernel panicked: \`${complaint ?? message}\`.`,
      callerPlaces(scene.kernel, calls)[0],
    ),
  ];
}
