import { NO_PID } from '../../trace/events';
import type { Actor, SourcePlace } from '../../trace/run';
import type { Place } from '../en/naming';
import { isOneLine, sourceOf } from '../source-place';

export function place(at: Place): string {
  if (!at) return '一个不可能的地址';
  const source = sourceOf(at);
  return at.function ? `\`${at.function}\`（${source}）` : `\`${source}\` `;
}

export function placeApart(at: Place, other: Place): string {
  return at && isOneLine(at, other) ? `${place(at)}的 ${at.address} 处` : place(at);
}

export function trail([first, ...callers]: SourcePlace[]): string {
  if (callers.length === 0) return place(first);
  return `${place(first)}［调用者依次为 ${callers.map(place).join('、')}］`;
}

export function actor({ pid, cpu, inThread }: Actor): string {
  if (pid !== NO_PID) return `pid ${pid} `;
  return inThread ? '某个线程' : `CPU ${cpu} 的调度器`;
}

export function actorOrCpu(who: Actor): string {
  return who.inThread ? actor(who) : `CPU ${who.cpu} `;
}

export function actorOnCpu(who: Actor): string {
  return who.inThread ? `CPU ${who.cpu} 上的 ${actor(who)}` : `CPU ${who.cpu} `;
}

const EXCEPTIONS: Record<number, string | undefined> = {
  0: '指令地址未对齐异常',
  1: '指令访问异常',
  2: '非法指令异常',
  3: '断点异常',
  4: '读地址未对齐异常',
  5: '读访问异常',
  6: '写地址未对齐异常',
  7: '写访问异常',
  8: '系统调用',
  9: '固件调用',
  11: '来自 M 模式的环境调用',
  12: '取指缺页异常',
  13: '读缺页异常',
  15: '写缺页异常',
};
const INTERRUPTS = ['软件中断', '时钟中断', '外部中断'];

export function trapName(cause: number, interrupt: boolean): string {
  return (interrupt ? INTERRUPTS[cause >> 2] : EXCEPTIONS[cause]) ?? `原因号为 ${cause} 的陷入`;
}
