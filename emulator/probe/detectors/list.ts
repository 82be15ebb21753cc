import { Deadlock } from './deadlock';
import type { Detector, Probe } from './detector';
import { LostUpdate } from './lost-update';
import { NoPreemption } from './no-preemption';
import { NullProc } from './null-proc';
import { SchedInTrap } from './sched-in-trap';
import { StackOverflow } from './stack-overflow';
import { TimerNotRearmed } from './timer-not-rearmed';
import { TrapWitness } from './trap-witness';

/** They hear of each event in this order. */
export const DETECTORS: (new (probe: Probe) => Detector)[] = [
  StackOverflow,
  TrapWitness,
  NullProc,
  SchedInTrap,
  TimerNotRearmed,
  Deadlock,
  NoPreemption,
  LostUpdate,
];
