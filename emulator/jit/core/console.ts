// Sends a console byte without leaving WebAssembly. quiet-uart.ts is the host's side.

import { UART } from '../../devices/memory-map';
import { CONSOLE_BYTE_NANOSECONDS, POLLS_OF_A_READER } from '../../devices/uart';
import {
  fetch32,
  fetch64,
  fetchDouble,
  Local,
  QUIET_BYTES_AT,
  save32,
  save64,
  saveDouble,
  Slot,
} from '../emit/slots';
import { type Code, f64, i32, i64, masked, plus, set, when } from '../wasm/code';

const NEWLINE = 0x0a;

/** Runs `then` if it has sent the byte, and otherwise does nothing. */
export function sendQuietly(address: Code, value: Code, then: Code): Code {
  const sent = fetch32(Slot.QuietSent);
  const isAllowed = [
    i32.ltU(sent, fetch32(Slot.QuietRoom)),
    i32.eq(fetch32(Slot.Hart), fetch32(Slot.QuietSender)),
    i32.ne(masked(i32.wrap(value), 0xff), i32.const(NEWLINE)),
    i64.ltU(fetch64(Slot.QuietReads), i64.const(POLLS_OF_A_READER)),
  ].reduce(i32.and);
  const send = [
    i64.store8(plus(sent, QUIET_BYTES_AT), value),
    save32(Slot.QuietSent, plus(sent, 1)),
    save64(Slot.QuietReads, i64.const(0)),
  ];
  return when(i64.eq(address, i64.const(UART.base)), when(isAllowed, [send, stall(), then]));
}

/** The byte takes time that the budget did not allow for, so this step becomes the budget's last. */
function stall(): Code {
  const dropped = plus(Local.Budget, -1);
  const time = i32.sub(
    i32.const(CONSOLE_BYTE_NANOSECONDS),
    i32.mul(dropped, fetch32(Slot.StepCost)),
  );
  return [
    saveDouble(Slot.ClockAtLimit, f64.add(fetchDouble(Slot.ClockAtLimit), f64.fromI32(time))),
    saveDouble(Slot.StepsAtLimit, f64.sub(fetchDouble(Slot.StepsAtLimit), f64.fromI32(dropped))),
    save64(Slot.Interpreted, i64.sub(fetch64(Slot.Interpreted), i64.extendU(dropped))),
    set(Local.Budget, i32.const(1)),
  ];
}
