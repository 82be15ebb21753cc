import type { Block } from './region';

/** One block, or a loop of them. Control enters a loop at its head. */
export interface Piece {
  head: Block;
  members: Set<Block>;
  /** A loop's pieces, the head's first; null for a lone block. */
  body: Piece[] | null;
}

/**
 * Orders blocks so that every jump goes forwards or back to the head of an enclosing loop, which is
 * all that WebAssembly can express. Loops are the strongly connected components (Tarjan's method);
 * with the edges to its head cut, a loop is ordered in the same way.
 */
export function structure(members: Set<Block>, loopHead?: Block): Piece[] {
  const pieces: Piece[] = [];
  const stack: Block[] = [];
  const depths = new Map<Block, number>();
  const edges = ({ successors }: Block): Block[] =>
    successors.filter((next) => next !== loopHead && members.has(next));

  /** Returns the lowest depth on the stack that the block can reach. */
  function visit(block: Block): number {
    const known = depths.get(block);
    if (known !== undefined) return known;
    const depth = stack.push(block) - 1;
    depths.set(block, depth);
    const reach = Math.min(depth, ...edges(block).map(visit));
    if (reach < depth) return reach;

    const component = new Set(stack.splice(depth));
    for (const member of component) depths.set(member, Infinity);
    const loops = component.size > 1 || edges(block).includes(block);
    pieces.push({
      head: block,
      members: component,
      body: loops ? structure(component, block) : null,
    });
    return Infinity;
  }

  for (const block of members) visit(block);
  return pieces.reverse();
}
