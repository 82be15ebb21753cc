import { NO_PID } from '../../../src-shared/trace/events';
import type { Evidence } from '../../../src-shared/trace/run';
import { TP } from '../../cpu/abi';
import type { Hart } from '../../cpu/hart';
import { Status } from '../../cpu/privileged';
import { type Address, formatAddress } from '../../image/address';
import { tellingPlace } from '../call-stack';
import { type Scene, toAddress } from '../scene';
import type { OpenTrap, Overwrite, Spot } from '../state';
import { describeRunner } from '../wording';
import { type Account, recordFinding } from './record';

/** An `sret` that is about to resume code which was interrupted in the kernel. */
interface Return {
  scene: Scene;
  hart: Hart;
  trap: OpenTrap;
  sret: Spot;
}

/** Compares what the `sret` is about to use with what was live when the interrupt came. */
export function witnessReturn(scene: Scene, hart: Hart, trap: OpenTrap, sret: Spot): void {
  const { state, kernel } = scene;
  // Without threads, or after a panic, a handler may return wherever it likes.
  if (kernel.switchAddress === null || state.panics.length > 0) return;
  // Two CPUs that share one identity also share stacks, so traps can no longer be paired.
  if (state.findings.has('wrong-tp')) return;
  const resumption = { scene, hart, trap, sret };
  const { mstatus, sepc } = hart.csr;
  const target = toAddress(sepc);
  const disturbed = trap.left !== null || trap.nested;

  const toUser = !(mstatus & Status.SPP);
  if (toUser ? disturbed || target === trap.pc : disturbed && !(mstatus & Status.SPIE)) {
    if (toUser) state.droppedToUserAt ??= sret.time;
    recordFinding(state, 'stale-sstatus', toUser, () => tellStaleSstatus(resumption, toUser));
  }

  // A handler that changes sepc undisturbed, to a value of its own, means to.
  if (target !== trap.pc && (disturbed || ownerOf(scene, target, trap))) {
    const { symbols } = kernel.elf;
    const harmful = symbols.functionAt(target) !== symbols.functionAt(trap.pc);
    recordFinding(state, 'stale-sepc', harmful, () => tellStaleSepc(resumption, target));
  }

  const tp = hart.getNumber(TP);
  const { homeTp } = state.cpus[hart.id];
  if (tp !== homeTp && trap.hart !== hart.id && tp === state.cpus[trap.hart].homeTp) {
    recordFinding(state, 'wrong-tp', true, () => tellWrongTp(resumption));
  }
}

function tellStaleSstatus(resumption: Return, toUser: boolean): Account {
  const { scene, hart, trap, sret } = resumption;
  const source = since(trap, scene.state.cpus[hart.id].sstatusSource);
  const bit = toUser ? 'SPP' : 'SPIE';
  const effect = toUser ? 'in user mode' : 'with interrupts off';
  const deed = source && describeClearing(scene, source, bit);
  return {
    title: toUser ? 'A kernel thread dropped to user mode' : 'A thread resumed with interrupts off',
    lead: scene.evidence(
      { ...sret, pc: trap.pc },
      `${describeRunner(trap)} was interrupted in ${scene.where(trap.pc)} but resumed ${effect}` +
        (deed ? `, because ${deed} in the meantime.` : `, because \`sstatus.${bit}\` was 0.`),
    ),
    advice:
      `\`sret\` acts on \`sstatus.${bit}\` as it is at that moment, and a CPU has only one ` +
      '`sstatus`. Follow its value from the trap to the return. What else runs on the CPU in between?',
    evidence: [
      ...story(resumption, `set \`sstatus.${bit}\` to 1`),
      ...(source ? [scene.evidence(source.spot, `${deed}.`)] : []),
      scene.evidence(
        sret,
        `${describeRunner(sret)}'s \`sret\` found ${bit} 0, and resumed it ${effect}.`,
      ),
    ],
  };
}

function describeClearing(scene: Scene, { by, spot }: Overwrite, bit: string): string {
  const who = describeRunner(spot);
  if (by === 'sret') return `${who}'s \`sret\` on CPU ${spot.cpu} cleared \`sstatus.${bit}\``;
  if (by === 'trap') return `${who}'s trap from user mode cleared \`sstatus.${bit}\``;
  return `${who} wrote a 0 to \`sstatus.${bit}\` in ${scene.where(spot.pc)}`;
}

function tellStaleSepc(resumption: Return, target: Address): Account {
  const { scene, hart, trap, sret } = resumption;
  const source = since(trap, scene.state.cpus[hart.id].sepcSource);
  const owner = source?.by === 'trap' ? source.spot : ownerOf(scene, target, trap);
  const [from, to] = describeApart(scene, trap.pc, target);
  const who = describeRunner(trap);
  const whose =
    owner?.inThread && owner.pid === NO_PID ? 'another thread' : owner && describeRunner(owner);
  const ownership = whose === who ? 'it had been at another trap' : `${whose} had been`;
  const write = source?.by === 'write' ? source.spot : trap.sepcWrite;

  const evidence = story(resumption, `set \`sepc\` to ${formatAddress(trap.pc)}`);
  if (owner) {
    const deed = `${whose} trapped in ${to}, which set CPU ${owner.cpu}'s \`sepc\` to ${formatAddress(target)}.`;
    evidence.push(scene.evidence(owner, deed));
  }
  if (write) {
    const deed = `${describeRunner(write)} wrote \`sepc\` in ${scene.where(write.pc)}, but not with ${who}'s own value.`;
    evidence.push(scene.evidence(write, deed));
  }
  evidence.push(scene.evidence(sret, `${who}'s \`sret\` on CPU ${sret.cpu} jumped to ${to}.`));
  return {
    title: 'A thread resumed at the wrong address',
    lead: scene.evidence(
      { ...sret, pc: trap.pc },
      `${who} was interrupted in ${from} but resumed in ${to}${owner ? `, where ${ownership}` : ''}.`,
    ),
    advice: trap.sepcWrite
      ? 'The handler does write `sepc`, but with the wrong value. When was that value read, and ' +
        'can another thread or CPU reach the place where it is kept?'
      : '`sret` jumps to `sepc` as it is at that moment, and every trap on a CPU overwrites it. ' +
        'Follow its value from the trap to the return.',
    evidence,
  };
}

function tellWrongTp(resumption: Return): Account {
  const { scene, trap, sret } = resumption;
  const who = describeRunner(trap);
  return {
    title: "A thread brought another CPU's `tp` with it",
    lead: scene.evidence(
      sret,
      `${who} was interrupted on CPU ${trap.cpu} and resumed on CPU ${sret.cpu}, but ` +
        `${scene.where(sret.pc)} gave it back its old \`tp\`. CPU ${sret.cpu} now takes itself ` +
        `for CPU ${trap.cpu}.`,
    ),
    advice:
      'The kernel finds out which CPU it is on from `tp`. Which of the saved registers belong to ' +
      'the thread, and which to the CPU?',
    evidence: [
      ...story(resumption, `found CPU ${trap.cpu}'s \`tp\``),
      scene.evidence(sret, `${who} ran \`sret\` on CPU ${sret.cpu} with that same \`tp\`.`),
    ],
  };
}

/** How every such fault begins: an interrupt, and a switch away from inside its handler. */
function story({ scene, trap }: Return, effect: string): Evidence[] {
  const who = describeRunner(trap);
  const what = trap.tick ? 'A timer tick' : 'A trap';
  const steps = [
    scene.evidence(trap, `${what} interrupted ${who} in ${scene.where(trap.pc)}, and ${effect}.`),
  ];
  if (trap.left) {
    const { spot, calls } = trap.left;
    const message = `${who} gave up CPU ${spot.cpu} inside the handler.`;
    steps.push(scene.evidence(spot, message, tellingPlace(scene.kernel, calls)));
  }
  return steps;
}

/** On the trap's own CPU, a change from before the trap was itself overwritten by it. */
function since(trap: OpenTrap, source: Overwrite | null): Overwrite | null {
  return source && (source.spot.cpu !== trap.cpu || source.spot.time > trap.time) ? source : null;
}

/** The latest other trap that struck at `address`. */
function ownerOf({ state }: Scene, address: Address, trap: OpenTrap): Spot | null {
  return state.recentTraps.findLast(({ pc, time }) => pc === address && time !== trap.time) ?? null;
}

/** Two instructions of one line are told apart by their addresses. */
function describeApart(scene: Scene, ...addresses: Address[]): string[] {
  const places = addresses.map((address) => scene.where(address));
  if (places[0] !== places[1]) return places;
  return places.map((place, index) => `${place} at ${formatAddress(addresses[index])}`);
}
