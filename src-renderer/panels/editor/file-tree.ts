export interface TreeRow {
  path: string;
  name: string;
  depth: number;
  isFolder: boolean;
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** With its last slash, so that a name can follow. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** The rows of the file tree from the top down, with folders before files as in VS Code. */
export function rowsOf(
  files: string[],
  isOpen: (folder: string) => boolean,
  parent = '',
): TreeRow[] {
  const depth = parent.split('/').length - 1;
  const inside = files.filter((file) => file.startsWith(parent));
  const deeper = inside.filter((file) => folderOf(file) !== parent);
  const folders = new Set(
    deeper.map((file) => file.slice(0, file.indexOf('/', parent.length) + 1)),
  );
  return [
    ...[...folders].flatMap((path) => [
      { path, name: nameOf(path.slice(0, -1)), depth, isFolder: true },
      ...(isOpen(path) ? rowsOf(deeper, isOpen, path) : []),
    ]),
    ...inside
      .filter((file) => folderOf(file) === parent)
      .map((path) => ({ path, name: nameOf(path), depth, isFolder: false })),
  ];
}
