import { formatCount } from '../../../trace/time';
import type { debug as english } from '../../en/window/debug';

type Change = Omit<Parameters<typeof english.writes.byTrap>[0], 'trap'>;

function effectOf({ expression, before, after }: Change): string {
  return before === after
    ? `写入 \`${expression}\`，其值仍为 ${after}`
    : `把 \`${expression}\` 从 ${before} 改为 ${after}`;
}

function placeOf({ cpu, pid }: Change): string {
  return pid === null ? `CPU ${cpu}` : `CPU ${cpu}，pid ${pid}`;
}

export const debug: typeof english = {
  title: '调试器',
  emptyTitle: '在任意时刻停下',
  emptyText:
    '点击时间线上的某个时刻或控制台中的某一行；也可以点击行号设置断点，再按 F5。之后就能向前、向后单步执行。',
  emptyTextWithoutSources: '点击时间线上的某个时刻或控制台中的某一行，之后就能向前、向后单步执行。',
  replaying: '正在重放这次运行…',
  reading: '正在读取…',
  failedTitle: '无法显示这一时刻',
  backwards: '反向执行',
  forwards: '正向执行',
  lineNotInRun: '这次运行的代码里没有这一行。请先重新运行内核。',
  inAnswer: '这段代码位于含有答案的文件中。打开该文件即可查看。',

  commands: {
    toggleBreakpoint: '设置或移除断点',
    editCondition: '设置条件断点',
    nextHit: '下一次命中断点',
    previousHit: '上一次命中断点',
    over: '单步跳过',
    into: '单步进入',
    out: '单步跳出',
    backOver: '反向单步跳过',
    backInto: '反向单步进入',
    backOut: '反向单步跳出',
    runToLine: '正向运行到此行',
    runBackToLine: '反向运行到此行',
    leave: '停止调试',
  },
  machineSteps: {
    previousEvent: '上一个事件',
    previousInstruction: '上一条指令',
    nextInstruction: '下一条指令',
    nextEvent: '下一个事件',
  },
  machineStepHints: {
    previousEvent: '此 CPU 上一次陷入、陷入返回或上下文切换',
    previousInstruction: '此 CPU 的上一条指令',
    nextInstruction: '此 CPU 的下一条指令',
    nextEvent: '此 CPU 下一次陷入、陷入返回或上下文切换',
  },

  sections: {
    stack: '调用栈',
    variables: '变量',
    watch: '监视',
    csrs: 'CSR',
    locks: '持有的锁',
    threads: 'CPU 与线程',
    breakpoints: '断点',
    registers: '寄存器',
    disassembly: '反汇编',
    memory: '内存',
    pageTable: '页表',
  },
  frames: '各层调用，最内层在前',
  inlined: '内联',
  switchedOut: '已换出',
  mode: '特权级',
  inMode: ({ mode }) => `${mode} 模式`,
  cpuStates: { waiting: '在 wfi 中等待', off: '未启动' },
  cpus: '各 CPU',
  threads: '线程状态',
  nextInstruction: '下一条指令',
  runsNext: '接下来执行这一行',
  inThisCall: '这一行的调用尚未返回',
  noLocals: '这里没有局部变量。',
  globals: '本文件的全局变量',
  noLocks: '没有 CPU 持有锁。',
  was: ({ value }) => `上次停下时是 ${value}`,
  showMore: ({ count }) => `显示更多（还有 ${formatCount(count)} 项）`,

  actions: {
    lastWrite: ({ expression }) => `谁写了 ${expression}？`,
    lane: ({ expression }) => `在时间线上显示 ${expression}`,
    watch: ({ expression }) => `监视 ${expression}`,
    memory: ({ expression }) => `查看 ${expression} 的内存`,
  },

  writes: {
    byInstruction: (change) =>
      `下一条指令（\`${change.where}\` 中的 \`${change.instruction}\`）将${effectOf(change)}（${placeOf(change)}）。`,
    byTrap: (change) =>
      `即将发生的陷入（${change.trap}）将${effectOf(change)}（${placeOf(change)}）。`,
    none: ({ expression }) => `在这一时刻之前，\`${expression}\` 从未被写过。`,
    earlier: '更早的一次写入',
    back: '回到提问的位置',
  },

  watch: {
    add: '要监视的表达式',
    example: '添加表达式，例如 p->state',
    edit: ({ expression }) => `修改 ${expression}`,
    remove: ({ expression }) => `不再监视 ${expression}`,
  },

  breakpoints: {
    one: '断点',
    none: '点击行号即可设置断点。',
    noneToGoTo: '请先设置断点：点击行号，或按 F9。',
    hits: ({ count }) => `命中 ${formatCount(count)} 次`,
    hitsSoFar: ({ count }) => `目前命中 ${formatCount(count)} 次`,
    searching: '正在查找…',
    edited: '重新运行后，此断点才会生效。',
    when: ({ condition }) => `条件：${condition}`,
    stopsAt: ({ line }) => `实际停在第 ${line} 行`,
    conditionLabel: ({ line }) => `在第 ${line} 行停下的条件`,
    conditionExample: '$pid == 3 && sstatus.SPP == 0',
    set: '设置',
    enable: ({ place }) => `启用 ${place} 的断点`,
    edit: ({ place }) => `修改 ${place} 的条件`,
    remove: ({ place }) => `移除 ${place} 的断点`,
    removeAll: '全部移除',
  },

  sources: {
    edited: '此文件在这次运行之后有改动。改动过的行不会被标出。',
    lineEdited: ({ line }) => `运行停在原来的第 ${line} 行，但这一行后来改动过，因此没有标出。`,
    unknown: '这次运行是用另一份源代码构建的，因此不标出任何一行。',
    showEdits: '显示改动',
    hideEdits: '隐藏改动',
    runAgain: '重新运行',
  },

  disassembly: { field: '其他函数或地址', list: '指令' },
  memory: {
    field: '地址或指针',
    contents: '内存内容',
    words: '按 64 位字显示',
    more: '显示更多',
    unreadable: '?? 表示该字节没有映射，或者属于某个设备。',
  },
  pageTable: {
    field: '虚拟地址或指针',
    off: '分页未开启，因此地址不经过转换。',
    root: ({ root }) => `根页表位于 \`${root}\`。`,
    level: '级',
    index: '索引',
    flags: '标志位',
    entryAt: ({ address }) => `此页表项位于 ${address}`,
  },
};
