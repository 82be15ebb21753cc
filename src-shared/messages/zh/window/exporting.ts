import { formatCount } from '../../../trace/time';
import type { exporting as english } from '../../en/window/exporting';

export const exporting: typeof english = {
  title: '导出',
  what: '内容',
  kinds: {
    timeline: { label: '时间线', detail: '一张图' },
    console: { label: '控制台', detail: '图片或文本' },
    trace: { label: '跟踪文件', detail: '供 Perfetto 使用' },
    run: { label: '运行', detail: '可在这里重新打开' },
  },
  format: '格式',
  plainText: '文本',
  size: '尺寸',
  extent: '泳道范围',
  extents: {
    opening: '其中几轮',
    visible: '与屏幕一致',
    whole: '整次运行',
    measured: 'A 到 B',
  },
  colours: '配色',
  light: '浅色',
  dark: '深色',
  figureTitle: '标题',
  figureTitleHint: '调度时间线',
  preview: ({ title }) => `预览：${title}`,

  consoleText: '控制台的全部内容，纯文本',
  consoleTextHint: ({ lines }) => `共 ${formatCount(lines)} 行，不含颜色代码。`,
  trace: 'Chrome JSON 格式的跟踪文件',
  traceHint: ({ slices }) => `包含 ${formatCount(slices)} 个时间片及其标记，可以用 Perfetto 打开。`,
  run: '整次运行，保存为一个文件',
  runHint: '不需要源代码就能在 Preempt Lab 中重新打开，换一台电脑也可以。',

  caption: '图注',
  captionHint: '写在报告里的图注',
  pin: '加入报告',
  pinned: '已加入报告',
  copy: '复制',
  save: '保存',
};
