import type { history as english } from '../../en/window/history';

export const history: typeof english = {
  title: '运行历史',
  choose: '查看之前的运行',
  none: '你的运行会列在这里',
  when: ({ time, now }) => {
    const isToday = new Date(time).toDateString() === new Date(now).toDateString();
    const day = isToday ? {} : ({ day: 'numeric', month: 'short' } as const);
    return new Date(time).toLocaleString('zh-CN', { ...day, hour: '2-digit', minute: '2-digit' });
  },
  nothingReached: '尚未达到检查点',
  reached: ({ number }) => `已达到检查点 ${number}`,
  outcomes: {
    finished: '运行完毕',
    idle: '等待输入',
    panic: '发生 panic',
    hang: '卡死',
    shutdown: '已关机',
    limit: '达到上限',
    stopped: '已停止',
  },
};
