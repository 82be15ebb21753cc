import { TP } from '../../cpu/abi';
import type { Hart } from '../../cpu/hart';
import { Status } from '../../cpu/privileged';
import { type Address, toAddress } from '../../image/address';
import type { TrapReturn } from '../tracking/hooks';
import { type Moment, type OpenTrap, taskOn } from '../tracking/state';
import type { Detector, Probe } from './detector';
import { tellNestedReturn } from './nested-trap-accounts';
import {
  type Overwrite,
  type Resumption,
  tellStaleSepc,
  tellStaleSstatus,
  tellWrongTp,
} from './trap-witness-accounts';

const RECENT_TRAPS = 64;

interface State {
  /** By hart: what last changed each CSR that `sret` uses. */
  sepcSources: Overwrite[];
  sstatusSources: Overwrite[];
  /** The latest traps on any CPU, to tell whose a stale sepc was. */
  recentTraps: Moment[];
}

/** An interrupt taken in the kernel must return to the code and the state that it interrupted. */
export class TrapWitness implements Detector {
  state: State = { sepcSources: [], sstatusSources: [], recentTraps: [] };

  constructor(private readonly probe: Probe) {}

  trapOpening(hart: Hart, trap: OpenTrap): void {
    const { sepcSources, sstatusSources, recentTraps } = this.state;
    const moment = this.probe.tracker.moment(hart, trap.pc);
    if (recentTraps.push(moment) > RECENT_TRAPS) recentTraps.shift();
    sepcSources[hart.id] = { by: 'trap', moment };
    // A trap from the kernel leaves SPP as any kernel handler wants it.
    if (trap.fromUser) sstatusSources[hart.id] = sepcSources[hart.id];
  }

  returnStateWritten(hart: Hart, csr: 'sepc' | 'sstatus'): void {
    const { tracker } = this.probe;
    const { sepcSources, sstatusSources } = this.state;
    const moment = tracker.moment(hart);
    if (csr === 'sstatus') {
      sstatusSources[hart.id] = { by: 'write', moment };
      return;
    }
    const trap = taskOn(tracker.state.cpus[hart.id]).traps.at(-1);
    if (trap) trap.sepcWrite = moment;
    // Writing back what a trap has just left there overwrites nothing.
    const source = sepcSources[hart.id];
    if (source?.by === 'trap' && source.moment.pc === toAddress(hart.csr.sepc)) return;
    sepcSources[hart.id] = { by: 'write', moment };
  }

  trapReturning(hart: Hart, { trap, moment, toUser, fromMachine }: TrapReturn): void {
    if (trap?.interrupt && !trap.fromUser && !fromMachine) this.compare(hart, trap, moment);
    if (!toUser) this.state.sstatusSources[hart.id] = { by: 'sret', moment };
  }

  /** Compares what the `sret` is about to use with what was live when the interrupt came. */
  private compare(hart: Hart, trap: OpenTrap, sret: Moment): void {
    const { tracker, ending, findings } = this.probe;
    const { state, file } = tracker;
    // Without threads, or after a panic, a handler may return wherever it likes.
    if (file.switchAddress === null || ending.lastWords.state.panics.length > 0) return;
    // Two CPUs that share one identity also share stacks, so traps can no longer be paired.
    if (findings.has('wrong-tp') || findings.has('shared-cpu-number')) return;
    const resumption: Resumption = { tracker, trap, sret };
    const { mstatus, sepc } = hart.csr;
    const target = toAddress(sepc);
    const disturbed = trap.left !== null || trap.nested !== null;

    const toUser = !(mstatus & Status.SPP);
    if (wasOverwrittenByNested(trap) && (toUser || target !== trap.pc)) {
      if (toUser) state.droppedToUserAt ??= sret.time;
      findings.record('nested-trap', 'harm', () => tellNestedReturn(resumption, target, toUser));
      return;
    }
    if (toUser ? disturbed || target === trap.pc : disturbed && !(mstatus & Status.SPIE)) {
      if (toUser) state.droppedToUserAt ??= sret.time;
      findings.record('stale-sstatus', toUser ? 'harm' : 'error', () =>
        tellStaleSstatus(resumption, toUser, since(trap, this.state.sstatusSources[hart.id])),
      );
    }

    // A handler that changes sepc undisturbed, to a value of its own, means to.
    if (target !== trap.pc && (disturbed || this.trapAt(target, trap))) {
      const { symbols } = file.elf;
      const isElsewhere = symbols.functionAt(target) !== symbols.functionAt(trap.pc);
      findings.record('stale-sepc', isElsewhere ? 'harm' : 'error', () => {
        const source = since(trap, this.state.sepcSources[hart.id]);
        const owner = source?.by === 'trap' ? source.moment : this.trapAt(target, trap);
        const write = source?.by === 'write' ? source.moment : trap.sepcWrite;
        return tellStaleSepc(resumption, target, owner, write);
      });
    }

    const tp = hart.getNumber(TP);
    const isAway = trap.hart !== hart.id && tp !== state.cpus[hart.id].homeTp;
    if (isAway && tp === state.cpus[trap.hart].homeTp) {
      findings.record('wrong-tp', 'harm', () => tellWrongTp(resumption));
    }
  }

  /** The latest other trap that struck at `address`. */
  private trapAt(address: Address, trap: OpenTrap): Moment | null {
    const { recentTraps } = this.state;
    return recentTraps.findLast(({ pc, time }) => pc === address && time !== trap.time) ?? null;
  }
}

/** The handler had put its CSRs right, or had never left, before another trap came inside it. */
function wasOverwrittenByNested({ nested, left, sepcWrite }: OpenTrap): boolean {
  if (!nested) return false;
  return sepcWrite ? nested.time > sepcWrite.time : !left || left.time > nested.time;
}

/** On the trap's own CPU, a change from before the trap was itself overwritten by it. */
function since(trap: OpenTrap, source: Overwrite | undefined): Overwrite | null {
  const isLater = source && (source.moment.cpu !== trap.cpu || source.moment.time > trap.time);
  return isLater ? source : null;
}
