type Port = { port: number };
type OnCpu = { hart: number; cpu: number };

export const gdb = {
  about: 'start a kernel stopped at power-on, and let gdb debug it, forwards and backwards',
  portAbout: 'the port for gdb, on this computer only; 0 picks a free one',
  elfAbout: 'also write the built kernel to this file, such as build/kernel',

  listening: (p: Port) => `Waiting for gdb on port ${p.port}.`,
  howToConnect: (p: Port & { elf: string }) =>
    `In another terminal, in the kernel's folder, run: gdb-multiarch "${p.elf}" -ex "target remote 127.0.0.1:${p.port}"`,
  userPrograms: (p: { folder: string }) =>
    `The user programs are in ${p.folder}. Load one with gdb's \`add-symbol-file\`.`,
  portTaken: (p: Port) =>
    `Port ${p.port} is in use. End the program that uses it, or choose another with --port.`,
  cannotListen: (p: Port & { code: string }) =>
    `Port ${p.port} cannot be opened (${p.code}). Choose another with --port.`,
  wouldOverwrite: (p: { path: string }) =>
    `${p.path} exists and is not an ELF file, so --elf does not replace it.`,

  hartOff: (p: { hart: number }) => `hart ${p.hart}, not started`,
  hartInKernel: (p: OnCpu) => `hart ${p.hart}, CPU ${p.cpu}`,
  hartInThread: (p: OnCpu & { pid: number }) => `hart ${p.hart}, CPU ${p.cpu}, pid ${p.pid}`,
  ended: (p: { reason: string }) =>
    `${p.reason}\nThe run has ended. You can still look at it, and go backwards.`,
  time: (p: { seconds: string }) => `The guest time is ${p.seconds} s.`,
  monitorHelp:
    '`monitor time` shows the guest time. `monitor goto SECONDS` goes to a guest time; follow it with `maintenance flush register-cache` and `maintenance flush dcache`.',
};
