import type { debugging as english } from '../../en/core/debugging';

export const debugging: typeof english = {
  optimisedOut: '已被优化掉',
  unreadable: (p) => `${p.address} 处没有映射到内存。`,
  registerLost: (p) => `\`${p.name}\` 在这个栈帧中的值没有被保存。`,
  needsCpu: (p) => `\`${p.name}\` 属于某个 CPU，而这个线程现在不在 CPU 上。`,
  noSuchFrame: '此刻没有这个栈帧。',
  pagingOff: '未开启分页',

  unknownName: (p) => `这里找不到 \`${p.name}\`。不能使用宏。`,
  noSuchMember: (p) => `\`${p.type}\` 没有成员 \`${p.name}\`。`,
  unexpectedToken: (p) => `这里不应出现 \`${p.token}\`。`,
  expressionTooLong: '表达式太长了。',
  expressionEndsEarly: '表达式不完整。',
  changesState: (p) => `\`${p.token}\` 会改变这次运行，所以不能使用。比较请写 \`==\`。`,
  noCalls: '这里不能调用函数，因为那会改变这次运行。',
  notANumber: (p) => `这里需要整数或指针，得到的却是 \`${p.type}\`。`,
  cannotFollow: (p) => `\`${p.type}\` 没有说明它指向什么。请先转换类型，例如 \`*(int *)address\`。`,
  hasNoAddress: '这个值不在内存中，所以没有地址。',
  divisionByZero: '表达式中有除以零的运算。',

  walkNotCanonical: '这不是 Sv39 地址：第 39 至 63 位必须都等于第 38 位。',
  walkOutsideRam: '下一级页表不在内存中。',
  walkNotValid: '最后一个页表项的 V 位是 0，所以这个地址没有被映射。',
  walkBadEntry:
    '最后一个页表项不合法：它有 W 而没有 R，或设置了保留位，或是未对齐的大页，或在第 0 级却不是叶子项。',

  lineHasNoCode: '在这次运行中，这一行以及文件中之后的各行都没有代码。',
  conditionFailed: (p) => `无法判断条件时，断点也算命中：${p.why}`,
  reachedTooOften: (p) =>
    `这一行执行了超过 ${p.most.toLocaleString('zh')} 次，搜索到此为止。请选择循环之外的行。`,
  noLaterLine: '在运行结束之前，这个线程没有再执行到这个函数或其调用者的其他行。',
  noEarlierLine: '没有更早的行可以回退。',
  noLaterHit: '从这里到运行结束，没有命中任何断点。',
  noEarlierHit: '在此刻之前没有命中任何断点。',

  notAVariable: '只能追踪变量、变量的一部分或 CSR 随时间的变化。',
  changesByItself: (p) => `\`${p.name}\` 不经写入也会变化，所以无法追踪。`,
  cannotWatchSize: (p) =>
    `这个值有 ${p.size} 字节，只能追踪 1 至 ${p.most} 字节。请选择一个成员或元素。`,
  callRunsTooLong: '这次调用运行得太久，无法找到变量是在哪里赋值的。',
  cancelled: '搜索已取消。',
};
