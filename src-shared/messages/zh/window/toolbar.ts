import type { toolbar as english } from '../../en/window/toolbar';

export const toolbar: typeof english = {
  runHint: '在一个 CPU 上运行',
  runSmpHint: ({ cpus }) => `在 ${cpus} 个 CPU 上运行`,
  stressHint: ({ count }) => `用 ${count} 个随机种子做压力测试`,
  exportHint: '导出时间线、控制台或这次运行',
  reportHint: '写报告',
  handinHint: '打包 handin.zip',
  layout: '布局',
  layouts: { running: '时间线', writing: '代码' },
  layoutHints: {
    running: '把窗口的大部分留给时间线',
    writing: '把窗口的大部分留给编辑器和调试器',
  },

  seed: '种子',
  seedHint: '随机种子相同，运行过程就完全相同',
  randomSeed: '随机选一个种子',
  badSeed: ({ most }) => `随机种子必须是 0 到 ${most} 之间的整数。`,

  settings: '内核设置',
  settingsNow: ({ values }) => `内核设置：${values}`,
  settingsHeading: '“运行”和“多核运行”使用的设置。你的文件不会被改动。',
  presets: {
    'as-written': '你的文件中的数值',
    lab: '作业说明中的初始数值',
    stress: '作业说明中的压力测试数值',
  },
  workersHeading: '只改变工作线程的数量',
};
