/** The shapes of folder that can be opened, and which of their files are sources. */
export interface Layout {
  name: 'kernel-only' | 'with-programs' | 'xv6';
  /** Everything in these folders is a source, unless it is generated. */
  folders: string[];
  /** Single files outside those folders. */
  files: string[];
  /** What `make` leaves among the sources. */
  generated: RegExp | null;
  /** Where `make` puts the kernel's ELF. */
  kernelFile: string;
}

/** The course's first assignment, and our practice kernel. */
export const KERNEL_ONLY: Layout = {
  name: 'kernel-only',
  folders: ['os'],
  files: ['Makefile'],
  generated: null,
  kernelFile: 'build/kernel',
};

/** The course's later labs, whose user programs are embedded in the kernel. */
export const WITH_PROGRAMS: Layout = {
  name: 'with-programs',
  folders: ['os', 'user'],
  files: ['Makefile', 'scripts/pack.py'],
  generated: /^(user\/(build|target)(\/|$)|os\/link_app\.S$)/,
  kernelFile: 'build/kernel',
};

/** MIT's xv6, whose user programs are on a disk. */
export const XV6: Layout = {
  name: 'xv6',
  folders: ['kernel', 'user', 'mkfs', 'conf'],
  files: ['Makefile'],
  generated: /^(kernel\/kernel|mkfs\/mkfs(\.exe)?|user\/(_[^/.]*|initcode))$|\.(asm|sym|out|img)$/,
  kernelFile: 'kernel/kernel',
};

/** Hidden files, editors' backups and object files. */
export const LITTER =
  /^\.|^#.*#$|~$|\.(o|d|swp|bak|orig|tmp)$|^(Thumbs\.db|desktop\.ini|__MACOSX)$/i;

/** `namesIn` lists a folder such as `user/src`, and gives nothing for one that does not exist. */
export function detectLayout(namesIn: (folder: string) => string[]): Layout | null {
  const holdsCode = (folder: string): boolean =>
    namesIn(folder).some((name) => /\.[cS]$/.test(name));
  if (holdsCode('os')) return holdsCode('user/src') ? WITH_PROGRAMS : KERNEL_ONLY;
  return holdsCode('kernel') && holdsCode('user') ? XV6 : null;
}

/** The layout of files that are listed by their paths, or null if they are no kernel. */
export function layoutOfPaths(paths: readonly string[]): Layout | null {
  return detectLayout((folder) =>
    paths
      .filter((path) => path.startsWith(`${folder}/`))
      .map((path) => path.slice(folder.length + 1).split('/')[0]),
  );
}

export function layoutOf(sources: ReadonlyMap<string, unknown>): Layout {
  return layoutOfPaths([...sources.keys()]) ?? KERNEL_ONLY;
}

/** Whether a file at this path would be read as a source. */
export function isSourcePath({ folders, files, generated }: Layout, path: string): boolean {
  const parts = path.split('/');
  if (parts.some((part) => part === '' || LITTER.test(part)) || generated?.test(path)) return false;
  return files.includes(path) || (parts.length > 1 && folders.includes(parts[0]));
}
