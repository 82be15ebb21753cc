import { message } from '../../../src-shared/messages/message';
import type { GuestTime } from '../../../src-shared/trace/events';
import { A7 } from '../../cpu/abi';
import { NEVER } from '../../cpu/csr/state';
import type { Hart } from '../../cpu/hart';
import { Interrupt } from '../../cpu/privileged';
import { SIE, type Site, STIMECMP } from '../layout/instruction-sites';
import { stackOf, tellingPlace } from '../tracking/call-stack';
import { actionEvidence, actorOf, evidenceAt, type EvidenceFacts } from '../tracking/evidence';
import { TIMER_BIT } from '../tracking/interrupt-tracker';
import type { Action } from '../tracking/state';
import type { Detector, Probe } from './detector';

/** A thread has waited this long for a CPU whose timer cannot interrupt it. */
const LONGEST_WAIT = 10e6;
const CALLERS = 5;
/** The two SBI extensions that set the timer. */
const SET_TIMER_CALLS = [0, 0x54494d45];

interface TimerHistory {
  /** The check at which the timer was first seen to be off. */
  offSince: GuestTime | null;
  lastSet: Action | null;
  lastEnableWrite: Action | null;
}

/** In a kernel that is meant to end by itself, a CPU that runs a thread has its timer set and enabled. */
export class TimerOff implements Detector {
  /** By hart. */
  state: TimerHistory[];

  constructor(private readonly probe: Probe) {
    const { machine, file, isDetailed } = probe.tracker;
    this.state = machine.harts.map(() => ({
      offSince: null,
      lastSet: null,
      lastEnableWrite: null,
    }));
    if (!isDetailed) return;
    const record = (
      sites: Site[],
      field: 'lastSet' | 'lastEnableWrite',
      applies: (hart: Hart) => boolean = () => true,
    ): void => {
      for (const { physical } of sites) {
        const note = (hart: Hart): void => {
          if (applies(hart)) this.state[hart.id][field] = probe.tracker.action(hart);
        };
        machine.addBreakpoint(physical, note, { maySkip: true });
      }
    };
    record(file.sites.writesOf(SIE), 'lastEnableWrite');
    record(file.sites.writesOf(STIMECMP), 'lastSet');
    record(file.sites.environmentCalls, 'lastSet', (hart) =>
      SET_TIMER_CALLS.includes(hart.getNumber(A7)),
    );
  }

  checked(): void {
    const { tracker, ending, findings } = this.probe;
    if (
      findings.has('timer-off') ||
      findings.firstHarm < Infinity ||
      ending.lastWords.state.closing
    )
      return;
    const { machine, state } = tracker;
    const [waiter] = state.roundRobin.waiting;
    for (const hart of machine.harts) {
      const history = this.state[hart.id];
      const trouble =
        state.cpus[hart.id].thread && ending.hangs.isMeantToEnd ? troubleOf(hart) : null;
      history.offSince = trouble ? (history.offSince ?? machine.time) : null;
      if (
        !trouble ||
        !waiter ||
        machine.time - Math.max(history.offSince!, waiter[1].since) < LONGEST_WAIT
      )
        continue;
      if ((state.cpus[hart.id].lastTick?.time ?? 0) < history.offSince!)
        return this.report(hart, trouble, waiter[0]);
      history.offSince = machine.time;
    }
  }

  private report(hart: Hart, trouble: Trouble, waiter: number): void {
    const { tracker, findings } = this.probe;
    findings.askForDetails();
    const { lastSet, lastEnableWrite } = this.state[hart.id];
    const now = tracker.tracedAction(hart);
    const at = tellingPlace(tracker.file, now.calls);
    // The timer is set through several small helpers, so the usual few callers would say little.
    const tell = (
      action: Action | null,
      code: 'interrupts.setTimer' | 'interrupts.wroteSie',
    ): EvidenceFacts[] => {
      if (!action) return [];
      const places = stackOf(tracker.file, action.calls).slice(0, CALLERS);
      return [actionEvidence(tracker, action, ({ who }) => message(code, { who, places }))];
    };
    const evidence = [
      ...tell(lastSet, 'interrupts.setTimer'),
      ...tell(lastEnableWrite, 'interrupts.wroteSie'),
    ];
    const kept = message('interrupts.keptWithoutTicks', { who: actorOf(now), at, waiter });
    const sentences = [message(`interrupts.${trouble}`, { cpu: now.cpu }), kept];
    findings.record('timer-off', 'error', () => ({
      fault: message(`interrupts.${trouble}Fault`),
      lead: evidenceAt(tracker, now, message('endings.sentences', { sentences }), at),
      advice: message('interrupts.timerOffAdvice'),
      evidence: [...evidence, evidenceAt(tracker, now, kept, at)],
    }));
  }
}

type Trouble = 'timerDisabled' | 'timerNotSet';

function troubleOf({ csr, pendingInterrupts }: Hart): Trouble | null {
  if (pendingInterrupts & TIMER_BIT) return csr.mie & TIMER_BIT ? null : 'timerDisabled';
  // Firmware may keep the supervisor's timer in the machine's own.
  const isWithFirmware = (csr.mie & (1 << Interrupt.MachineTimer)) !== 0;
  return csr.stimecmp === NEVER && !isWithFirmware ? 'timerNotSet' : null;
}
