/** A number is one 32-bit cell, and strings are NUL-terminated. */
type Value = string | string[] | number | number[];

export interface TreeNode {
  [name: string]: Value | TreeNode;
}

const MAGIC = 0xd00d_feed;
const Token = { BeginNode: 1, EndNode: 2, Property: 3, End: 9 } as const;
const HEADER_BYTES = 40;
const NO_RESERVATIONS = new Array<number>(16).fill(0);
const [VERSION, OLDEST_COMPATIBLE_VERSION] = [17, 16];

/** Encodes a device tree as a blob. */
export function flatten(root: TreeNode): Uint8Array {
  const structure: number[] = [];
  const names: number[] = [];
  const emit = (bytes: number[]): void => {
    structure.push(...bytes);
    while (structure.length % 4 !== 0) structure.push(0);
  };

  function emitNode(nodeName: string, node: TreeNode): void {
    emit(encode(Token.BeginNode).concat(encode(nodeName)));
    const children: [string, TreeNode][] = [];
    for (const [name, value] of Object.entries(node)) {
      if (typeof value === 'object' && !Array.isArray(value)) {
        children.push([name, value]);
        continue;
      }
      const bytes = encode(value);
      emit(encode([Token.Property, bytes.length, names.length]).concat(bytes));
      names.push(...encode(name));
    }
    for (const [name, child] of children) emitNode(name, child);
    emit(encode(Token.EndNode));
  }
  emitNode('', root);
  emit(encode(Token.End));

  const structureAt = HEADER_BYTES + NO_RESERVATIONS.length;
  const namesAt = structureAt + structure.length;
  const layout = [namesAt + names.length, structureAt, namesAt, HEADER_BYTES];
  const versions = [VERSION, OLDEST_COMPATIBLE_VERSION];
  const header = encode([MAGIC, ...layout, ...versions, 0, names.length, structure.length]);
  return Uint8Array.from([...header, ...NO_RESERVATIONS, ...structure, ...names]);
}

function encode(value: Value): number[] {
  if (Array.isArray(value)) return value.flatMap(encode);
  if (typeof value === 'string') return [...value, '\0'].map((letter) => letter.charCodeAt(0));
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);
}
