import type { workspace as english } from '../../en/core/workspace';
import { listed } from '../grammar';

export const workspace: typeof english = {
  exampleName: '示例内核',
  needsName: '请给文件夹起一个名字。',
  created: ({ stage, path }) => `已在 ${path} 创建练习内核（阶段：${stage}）。`,
  practiceHandedIn:
    '这是 Preempt Lab 的练习内核，不是课程的代码。课程要求你修改它自己的内核。请打开课程的文件夹或压缩包，在那里完成修改后再提交。',

  notFolder: ({ path }) => `${path} 不是文件夹。`,
  notKernel: ({ path }) =>
    `${path} 不是内核文件夹：其中没有包含 C 或汇编文件的 os/，也没有 xv6 那样的 kernel/ 和 user/。`,
  severalKernels: ({ path, names }) =>
    `${path} 中有多个内核（${names.join('、')}）。请选择其中一个。`,
  tooManyFiles: ({ path, limit }) => `${path} 中的文件超过了 ${limit} 个的上限。`,
  tooLarge: ({ path, mebibytes }) => `${path} 超过了 ${mebibytes} MiB 的上限。`,
  notOrdinaryFile: ({ path }) => `${path} 必须是普通文件，但它不是。`,
  linkLeadsOut: ({ path }) => `${path} 是指向文件夹之外的链接。请用一份副本替换它。`,
  notEmpty: ({ path }) => `${path} 已存在且不为空。请换一个名字。`,
  isElf: ({ name }) => `${name} 是已构建的 ELF 文件。此操作需要源代码文件夹。`,
  isZip: ({ path }) => `${path} 是压缩包。请先解压，或用 \`preempt-lab open\` 打开（会自动解压）。`,
  readOnlyExample: '示例是只读的。请先创建工作区。',

  notSource: ({ file }) => `${file} 不是此工作区的源文件。`,
  cannotEncode: ({ line, character }) =>
    `第 ${line} 行有“${character}”，此文件的编码无法保存它。请删除它，或用其他编辑器把文件转换为 UTF-8。`,
  awkwardName: ({ file }) =>
    `名字“${file}”在 \`make\` 中或 Windows 上无法使用。请使用字母、数字、_ 和 -，例如 os/my_lock.c。`,
  outsideSources: ({ file, folders }) =>
    `${file} 不会被当作源文件。源文件应位于 ${listed(folders.map((folder) => `${folder}/`))} 中，且不能是隐藏文件、备份或构建产物。`,
  notTextName: ({ file }) => `${file} 需要 .c、.h 或 .S 之类的扩展名。`,
  nameTaken: ({ file }) => `${file} 已存在。没有做任何更改。`,
  lastSource: ({ file }) => `${file} 是所在文件夹中最后一个 C 或汇编文件。请先新建另一个。`,
  noSuchDeletedFile: '这个已删除的文件已不在保留列表中。它可能已经被恢复。',

  unpacked: ({ name, path }) => `已解压 ${name}。你的文件在 ${path}。`,
  copied: ({ name, path }) =>
    `浏览器不会告知拖入的文件夹在哪里，所以 ${name} 被复制到了 ${path}。你的修改会保存在这份副本中。如需编辑原文件夹，请使用“打开文件夹”。`,
  linksLeftOut: ({ name, example }) => `${name} 中的符号链接（例如 ${example}）没有解压。`,
  zipDamaged: ({ name }) => `${name} 已损坏，或者不是 zip 文件。请重新下载。`,
  zipUnsupported: ({ name }) =>
    `${name} 设有密码，或使用了 Preempt Lab 无法读取的压缩方式。请用其他程序解压，再打开文件夹。`,
  unpacksTooLarge: ({ name, mebibytes }) => `${name} 解压后会超过 ${mebibytes} MiB 的上限。`,
  unsafePath: ({ name, path }) => `没有打开 ${name}，因为其中的路径“${path}”可能指向新文件夹之外。`,
  holdsNoKernel: ({ name }) =>
    `${name} 中没有内核：其中没有包含 C 或汇编文件的 os/，也没有 xv6 那样的 kernel/ 和 user/。`,
  holdsSeveralKernels: ({ name, names }) =>
    `${name} 中有多个内核（${names.join('、')}）。如果它是压缩包，请先解压，再打开其中一个。`,
  dropTooLarge: ({ files, mebibytes }) =>
    `拖入此页面的内容最多为 ${files} 个文件或 ${mebibytes} MiB。请改用“打开文件夹”。`,
};
