import { ClobberedRegister } from './clobbered-register';
import { Deadlock } from './deadlock';
import type { Detector, Probe } from './detector';
import { InterruptsInHandler } from './interrupts-in-handler';
import { InterruptsOff } from './interrupts-off';
import { InterruptsUnderLock } from './interrupts-under-lock';
import { LockAcrossSwitch } from './lock-across-switch';
import { LockOrder } from './lock-order';
import { LockPairing } from './lock-pairing';
import { LostUpdate } from './lost-update';
import { MachineNotices } from './machine-notices';
import { NoPreemption } from './no-preemption';
import { NullProc } from './null-proc';
import { PushBalance } from './push-balance';
import { SchedInTrap } from './sched-in-trap';
import { SharedCpuNumber } from './shared-cpu-number';
import { StackOverflow } from './stack-overflow';
import { StrandedThread } from './stranded-thread';
import { TimerNotRearmed } from './timer-not-rearmed';
import { TimerOff } from './timer-off';
import { TrapWitness } from './trap-witness';
import { UnexplainedHang } from './unexplained-hang';
import { UnexplainedPanic } from './unexplained-panic';

/** They hear of each event in this order. Of two findings at one instruction, the earlier leads. */
export const DETECTORS: (new (probe: Probe) => Detector)[] = [
  SharedCpuNumber,
  StackOverflow,
  TrapWitness,
  ClobberedRegister,
  LockPairing,
  LockAcrossSwitch,
  InterruptsUnderLock,
  PushBalance,
  LockOrder,
  NullProc,
  InterruptsInHandler,
  SchedInTrap,
  TimerNotRearmed,
  TimerOff,
  InterruptsOff,
  Deadlock,
  StrandedThread,
  NoPreemption,
  LostUpdate,
  MachineNotices,
  UnexplainedPanic,
  UnexplainedHang,
];
