import { listed } from '../grammar';

type Path = { path: string };
type File = { file: string };
type Name = { name: string };

/** Opening folders and zips, and changing their files. */
export const workspace = {
  exampleName: 'Example kernel',
  needsName: 'The folder needs a name.',
  created: ({ stage, path }: Path & { stage: string }) =>
    `Created the practice kernel, at the stage ${stage}, in ${path}.`,
  practiceHandedIn:
    "This is Preempt Lab's practice kernel, not the course's code. The course expects your changes in its own kernel. Open the course's folder or its zip, make your changes there, and hand that in.",

  notFolder: ({ path }: Path) => `${path} is not a folder.`,
  notKernel: ({ path }: Path) =>
    `${path} is not a kernel folder: it has no os/ with C or assembly files in it, and no kernel/ and user/ as xv6 has.`,
  severalKernels: ({ path, names }: Path & { names: string[] }) =>
    `${path} holds several kernels (${names.join(', ')}). Choose one of them.`,
  tooManyFiles: ({ path, limit }: Path & { limit: number }) =>
    `${path} holds more than the limit of ${limit} files.`,
  tooLarge: ({ path, mebibytes }: Path & { mebibytes: number }) =>
    `${path} is larger than the limit of ${mebibytes} MiB.`,
  notOrdinaryFile: ({ path }: Path) => `${path} must be an ordinary file, and it is not.`,
  linkLeadsOut: ({ path }: Path) =>
    `${path} is a link that leads out of the folder. Put a copy in its place.`,
  notEmpty: ({ path }: Path) => `${path} already exists and is not empty. Choose another name.`,
  isElf: ({ name }: Name) => `${name} is a built ELF file. This needs a folder of sources.`,
  isZip: ({ path }: Path) =>
    `${path} is a zip. Unpack it first, or open it with \`preempt-lab open\`, which unpacks it.`,
  readOnlyExample: 'The example is read-only. Create a workspace first.',

  notSource: ({ file }: File) => `${file} is not a source file of this workspace.`,
  cannotEncode: ({ line, character }: { line: number; character: string }) =>
    `Line ${line} has "${character}", which this file's encoding cannot hold. Remove it, or convert the file to UTF-8 in another editor.`,
  awkwardName: ({ file }: File) =>
    `The name "${file}" would not work with \`make\` or on Windows. Use letters, digits, _ and -, as in os/my_lock.c.`,
  outsideSources: ({ file, folders }: File & { folders: string[] }) =>
    `${file} would not be a source file. Sources are in ${listed(folders.map((folder) => `${folder}/`))}, and are not hidden files, backups or the output of a build.`,
  notTextName: ({ file }: File) => `${file} needs an ending such as .c, .h or .S.`,
  nameTaken: ({ file }: File) => `${file} already exists. Nothing was changed.`,
  lastSource: ({ file }: File) =>
    `${file} is the last C or assembly file in its folder. Create another one first.`,
  noSuchDeletedFile: 'This deleted file is no longer kept. It may have been restored already.',

  unpacked: ({ name, path }: Name & Path) => `${name} was unpacked. Your files are in ${path}.`,
  copied: ({ name, path }: Name & Path) =>
    `A browser does not tell where a dropped folder is, so ${name} was copied to ${path}. Your edits go to that copy. To edit the original, use Open Folder.`,
  linksLeftOut: ({ name, example }: Name & { example: string }) =>
    `The symbolic links in ${name}, such as ${example}, were not unpacked.`,
  zipDamaged: ({ name }: Name) => `${name} is damaged, or is not a zip. Download it again.`,
  zipUnsupported: ({ name }: Name) =>
    `${name} has a password, or is packed in a way that Preempt Lab cannot read. Unpack it with another program, then open the folder.`,
  unpacksTooLarge: ({ name, mebibytes }: Name & { mebibytes: number }) =>
    `${name} would unpack to more than the limit of ${mebibytes} MiB.`,
  unsafePath: ({ name, path }: Name & Path) =>
    `${name} was not opened, because the path "${path}" in it could lead out of the new folder.`,
  holdsNoKernel: ({ name }: Name) =>
    `${name} holds no kernel: it has no os/ with C or assembly files in it, and no kernel/ and user/ as xv6 has.`,
  holdsSeveralKernels: ({ name, names }: Name & { names: string[] }) =>
    `${name} holds several kernels (${names.join(', ')}). Unpack it if it is a zip, then open one of them.`,
  dropTooLarge: ({ files, mebibytes }: { files: number; mebibytes: number }) =>
    `You can drop at most ${files} files or ${mebibytes} MiB on this page. Use Open Folder instead.`,
};
