import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { globSync } from 'tinyglobby';

/** Each kind of project, by paths that it has. */
const KINDS = {
  labKernels: ['os/nommu_init.c', 'Makefile'],
  laterLabs: ['os/kernel.ld', 'user/src/sh.c'],
  xv6: ['kernel/virtio_disk.c', 'user/usertests.c'],
  riscvTests: ['isa/rv64ui', 'env/p'],
};

/** The projects in the user's folder, or up to two levels below it, by kind. */
export function findProjects(root = process.env.OUTSIDE_FOLDER) {
  const below = globSync(['*', '*/*'], {
    cwd: root,
    onlyDirectories: true,
    expandDirectories: false,
  });
  const folders = ['.', ...below.sort()].map((folder) => join(root, folder));
  const withAll = (paths) =>
    folders
      .filter((folder) => paths.every((path) => existsSync(join(folder, path))))
      .map((path) => ({ path, name: relative(root, path) || '.' }));
  return Object.fromEntries(Object.entries(KINDS).map(([kind, paths]) => [kind, withAll(paths)]));
}
