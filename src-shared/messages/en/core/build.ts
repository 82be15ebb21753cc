import type { Phrase } from '../../message';

type File = { file: string };
type Flag = { flag: string };
type LookAlike = { character: string; plain: string };
type Rejection = { who: Phrase; where: string; problem: Phrase };

/** Building a folder. */
export const build = {
  makeAbout: "build by the folder's own `make`, which runs the folder's code",

  noGcc: ({ gcc }: { gcc: string }) =>
    `${gcc} is not on PATH. Install it, or choose the bundled clang.`,
  noClang: ({ name, gcc }: { name: string; gcc: string }) =>
    `The bundled clang (${name}) is not installed. Reinstall Preempt Lab with its optional dependencies, or install ${gcc}.`,
  noMake:
    '`make` is not on PATH. Building by `make` needs it, RISC-V GCC, and every other program that the Makefile runs.',
  toolHung: ({ tool, seconds, file }: File & { tool: string; seconds: number }) =>
    `${tool} was stopped after ${seconds} s on ${file}. It seems to hang.`,
  toolSilent: ({ tool }: { tool: string }) => `${tool} failed without saying why.`,

  noSuchDefine: ({ name, value, home }: { name: string; value: number; home: string }) =>
    `Cannot set ${name} to ${value}: no file in os/ has a line "#define ${name} …". The handout expects it in ${home}.`,
  noSchedulerFile: ({ file }: File) => `Cannot turn the scheduler's logs off: there is no ${file}.`,
  noLinkerScript: ({ file }: File) =>
    `The build needs the linker script, ${file}, which is missing.`,
  listedButMissing: ({ file }: File) =>
    `The Makefile needs ${file}, but there is no such file. Create it, or take it out of the list.`,

  diskTooLarge: ({ mebibytes }: { mebibytes: number }) =>
    `\`FSSIZE\` and \`BSIZE\` give a disk that is larger than the limit of ${mebibytes} MiB.`,
  diskFull: ({ blocks }: { blocks: number }) =>
    `The files do not fit on the disk, which has ${blocks} blocks. Raise \`FSSIZE\` in kernel/param.h, or take programs out of \`UPROGS\`.`,
  tooFewInodes: ({ inodes }: { inodes: number }) =>
    `There are more files than the disk's ${inodes} inodes can hold. Raise \`NINODES\` in mkfs/mkfs.c.`,
  fileTooLarge: ({ name, bytes, limit }: { name: string; bytes: number; limit: number }) =>
    `${name} has ${bytes} bytes, and a file that is put on xv6's disk may have at most ${limit}.`,

  needsMake: ({ where, reason }: { where: string; reason: Phrase }) =>
    `This folder needs its own \`make\`. ${where}: ${reason}`,
  offerMake:
    "Your code may be right. If you trust this folder, add `--make`, which runs the folder's Makefile and scripts.",
  unreadLine: 'Only `make` itself can work out what this line does.',
  runsShell: ({ name }: { name: string }) =>
    `\`${name}\` comes from a shell command, or from a function that only \`make\` has.`,
  runsScript: ({ command }: { command: string }) =>
    `The Makefile runs \`${command}\`, and Preempt Lab does not run a folder's scripts.`,
  generatesSource: ({ file }: File) =>
    `The Makefile makes ${file} with a command of its own, which Preempt Lab does not run.`,
  unknownFlag: ({ flag }: Flag) =>
    `The Makefile passes \`${flag}\` to the compiler or the linker, and Preempt Lab does not pass that on.`,
  usesOutside: ({ path }: { path: string }) => `The Makefile uses ${path}, outside the folder.`,
  noObjects: "There is no `OBJS` list of the kernel's files.",
  unreadStubLine: ({ text }: { text: string }) =>
    `Preempt Lab reads this script without Perl, and cannot follow \`${text}\`. A system call is one line such as \`entry("name");\`.`,
  otherProgramTable:
    'This script embeds the user programs in a way that Preempt Lab does not know.',
  otherDiskFormat: "The disk's format is not one that Preempt Lab can write.",
  otherDiskField: ({ field }: { field: string }) =>
    `This mkfs sets \`${field}\`, which is not in the disk format that Preempt Lab writes.`,

  defineNotUsed: ({ flag }: Flag) =>
    `\`${flag}\` is in the Makefile, which is not handed in, and so is not used. The marker builds os/ with the course's Makefile. Put a \`#define\` in a header in os/ instead.`,
  flagNotUsed: ({ flag }: Flag) =>
    `\`${flag}\` is in the Makefile, which is not handed in, and so is not used. The marker builds os/ with the course's Makefile.`,
  fileNotBuilt: ({ file }: File) =>
    `${file} is not compiled. Your Makefile lists it, but the Makefile is not handed in, and the course's compiles only os/*.c, os/drivers/*.c and os/*.S. Move the file into os/.`,
  defineNotHandedIn: ({ flag }: Flag) =>
    `\`${flag}\` is in the Makefile, which is not handed in. If you added it, the marker's build will not have it. Put a \`#define\` in a header in os/ instead.`,
  markersMake: "The marker's `make`",
  foldersMake: "This folder's `make`",
  rejectsWarning: ({ who, where, problem }: Rejection) =>
    `${who} will reject ${where}, because GCC with \`-Werror\` treats this warning as an error: ${problem}`,
  rejectsCharacter: ({ who, where, problem }: Rejection) =>
    `${who} will reject ${where}, because GCC cannot read it. ${problem}`,

  nothingToHandIn: 'A hand-in holds report.pdf and os/, and an xv6 folder has no os/.',
  reportNotPdf: ({ file }: File) => `${file} does not look like a PDF file.`,
  packedAsUtf8: ({ file }: File) =>
    `${file} is packed as plain UTF-8, because GCC cannot read it as it is saved.`,
  handinNotBuilt: ({ reason }: { reason: Phrase }) =>
    `The hand-in was not built as a test. ${reason}`,
  handinDoesNotBuild: (facts: File & { where: string; problem: Phrase; warnings: Phrase[] }) =>
    [
      `${facts.file} was not written, because the kernel in it does not build. ${facts.where && `${facts.where}: `}${facts.problem}`,
      ...facts.warnings,
    ].join('\n'),

  fullWidth: ({ character, plain }: LookAlike) =>
    `This line has the full-width \`${character}\`, which a Chinese input method types. Code needs \`${plain}\`.`,
  typographic: ({ character, plain }: LookAlike) =>
    `This line has \`${character}\`, which comes from an input method or from pasted text. Code needs \`${plain}\`.`,
  noBreakSpace:
    'This line has a no-break space, which comes with text pasted from a web page or a PDF. Code needs an ordinary space.',
  fullWidthSpace:
    'This line has a full-width space, which a Chinese input method types. Code needs an ordinary space.',
  unusualSpace: ({ unicode }: { unicode: string }) =>
    `This line has a special space (${unicode}), which comes with pasted text. Code needs an ordinary space.`,
  invisibleCharacter: ({ unicode }: { unicode: string }) =>
    `This line has an invisible character (${unicode}), which comes with pasted text. Delete it.`,
  severalLookAlikes: ({ first, count }: { first: Phrase; count: number }) =>
    `${first} The line has ${count} characters to replace.`,
};
