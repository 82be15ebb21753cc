import { counted } from '../grammar';

type Value = { value: number };

/** Titles, settings, and what is said of a taught fault before its cause is asked for. */
export const assignments = {
  preemption: 'Preemption',
  workers: ({ value }: Value) => counted(value, 'worker', 'workers'),
  ticksPerSecond: ({ value }: Value) => `${value} ticks/s`,
  sleepTime: ({ value }: Value) => `${value} ms sleeps`,
  schedulerLogOff: 'scheduler logs off',

  takeTurns: 'Take turns',
  takeTurnsReached:
    'The workers take turns, and then the kernel panics. The handout expects this panic at checkpoint 1. In checkpoint 2 you find its cause.',
  noTurnsTitle: 'The workers do not take turns yet',
  noTurnsHappened:
    'A worker kept its CPU through timer ticks, while other workers were waiting to run.',
  noTurnsLook: 'Read what `kernel_trap`, in `os/trap.c`, does when a tick arrives.',
  nullPointerTitle: 'The kernel used a null pointer',
  nullPointerHappened: 'The kernel read or wrote through a null pointer, and that caused a trap.',
  nullPointerLook: 'Find the last tick before the trap on the timeline. What was that CPU doing?',
  refusedSwitchTitle: '`sched` refused to switch threads',
  refusedSwitchHappened: 'A check on the way into or out of a context switch failed.',
  refusedSwitchLook:
    'Read the check that printed the panic, and find every line that changes the value it tests.',

  finishOnOneCpu: 'Finish on one CPU',
  finishOnOneCpuReached:
    'The workers take turns, and the kernel reaches `init ends!`. Checkpoint 3 asks for the same under stress, many times in a row.',
  wrongModeTitle: 'A thread came back in a different state',
  wrongModeHappened:
    'A thread was preempted in S-mode. When it ran again, the CPU was not in the state that the thread had left.',
  wrongModeLook:
    'Read the panic report in the console. Then find, on the timeline, what ran on that CPU just before this thread came back.',

  surviveStress: 'Survive stress',
  wrongPlaceTitle: 'A thread did not go on from where it stopped',
  wrongPlaceHappened:
    'A thread was preempted at one instruction, and later went on from a different one.',
  wrongPlaceLook:
    'Follow this thread from its tick to its return from the trap. What decides where it goes on?',

  userMemory: 'User memory access',
  scheduling: 'Scheduling',
  passTest: ({ command }: { command: string }) => `Pass ${command}`,
};
