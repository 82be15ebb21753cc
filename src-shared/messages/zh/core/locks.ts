import type { locks as english } from '../../en/core/locks';

export const locks: typeof english = {
  cycleFault: 'CPU 互相等待对方的锁',
  cycleAdvice: '谁都要先拿到对方的锁才能释放自己的锁。每条路径按什么顺序获取它们？',
  neverReleasedFault: '有一把锁始终没有被释放',
  neverReleasedAdvice: '找到这把锁最后一次被获取的位置，看看从那里出发的每条路径是否都释放了它。',
};
