import type { workspaces as english } from '../../en/window/workspaces';

export const workspaces: typeof english = {
  menu: ({ name }) => `工作区：${name}`,
  example: '示例内核',
  openExample: '打开示例',
  recent: '最近打开',

  welcome: {
    title: '从课程的代码开始',
    text: '打开课程发给你的文件夹或 zip 文件，也可以把它拖到这个窗口里。你要提交的就是这份代码。',
    practice: '还没有课程的代码？我们的练习内核步骤相同，但课程不会给它评分。',
    exampleTitle: '你现在看到的是什么',
    exampleText:
      '这是一个已经完成的内核。每次时钟中断时，CPU 都会转给下一个等待的线程。控制台末尾的 panic 是它正常停止的方式。',
    tryTitle: '可以试一试',
    tries: [
      '把鼠标移到一个时间片上，跟踪它的线程。',
      '滚动滚轮，放大查看一次上下文切换。',
      '双击某个时刻，查看寄存器。',
      '在工具栏中选择压力测试数值，再运行一次。',
    ],
  },
  elf: {
    title: '已构建的内核',
    text: '它会按构建时的原样运行。要编辑、检查和提交，请打开它的源代码文件夹。',
  },
  noAssignment: {
    title: '不属于任何作业的内核',
    text: '这个文件夹不是 Preempt Lab 认识的作业，所以没有检查点、报告和提交包。',
    tries: [
      '点击“运行”或“多核运行”，构建并启动内核。',
      '如果它有 shell，可以在控制台中输入命令。',
      '点击“停止”，查看这次运行的结果。',
      '在时间线上双击某个时刻，开始调试。',
    ],
  },

  drop: {
    title: '把课程的文件夹或 zip 文件拖到这里',
    inPlace: '文件夹会在原处打开。zip 文件会解压到它旁边。',
    asCopy:
      '浏览器无法知道拖入的文件夹在哪里，所以 Preempt Lab 打开的是它的副本。要直接在原文件夹中工作，请使用“打开文件夹”。',
  },

  make: {
    title: '用这个文件夹自己的 make 来构建吗？',
    risk: '`make` 会执行这个文件夹中的命令和脚本。它们可以读取、修改或删除你的任何文件。只有在你信任这个文件夹的来源时才允许。',
    scope: '你需要装有 `make` 和 Makefile 用到的工具。你的选择在关闭这个文件夹之前一直有效。',
    allow: '运行 make',
  },

  create: {
    title: '新建练习内核',
    text: '这会新建一个文件夹，里面是我们的练习内核的副本。它的步骤和作业相同，但它不是课程的代码，请不要提交它。',
    name: '名称',
    location: '位置',
    chooseFolder: '选择一个文件夹',
    browse: '浏览…',
    startFrom: '起点',
    stages: {
      starter: { label: '从头开始', detail: '不含任何答案' },
      checkpoint1: { label: '检查点 1', detail: '含第一个答案' },
      checkpoint2: { label: '检查点 2', detail: '含前两个答案' },
      solution: { label: '完整解答', detail: '含全部答案' },
    },
    submit: '创建',
  },

  chooser: {
    titles: {
      workspace: '打开内核文件夹',
      archive: '打开 zip 文件',
      elf: '打开已构建的内核（ELF）',
      'parent-folder': '选择位置',
      'saved-run': '打开已保存的运行',
    },
    home: '主文件夹',
    up: '上一级文件夹',
    path: '路径',
    entries: '此文件夹中的内容',
    kernel: '内核',
    noFolders: '这里没有文件夹。',
    noFiles: '这里没有文件夹，也没有这类文件。',
    choose: '选择',
    open: '打开',
  },
};
