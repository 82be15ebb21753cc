import { SINK, TLB_TABLE_BYTES } from '../cpu/layout';
import { Access } from '../cpu/privileged';
import { emitBlock, emitExit } from './emit-block';
import { Local, Mode, REGION_LOCALS, Slot } from './frame';
import type { Block, Region } from './region';
import { type Piece, structure } from './structure';
import { type FunctionSource, I32, i32, i64, Op, VOID } from './wasm';
import { REFUND_BITS, Writer } from './writer';

/** An outer loop keeps its registers in locals only if about this many could stay in the host's. */
const HOST_REGISTERS = 10;

/** An open label: the start of a piece still to come, or the top of an enclosing loop. */
interface Destination {
  label: number;
  piece: Piece;
  backwards: boolean;
}

/** Lays a region's blocks out as one function. */
export class RegionEmitter {
  /** Where the dispatcher may enter. Loop heads are among them, for a turn can end anywhere. */
  readonly entries: Set<Block>;
  /** Blocks reached by way of `Local.Target`: entries, and those that a jump into a loop seeks. */
  private readonly sought: Set<Block>;
  private readonly destinations: Destination[] = [];
  private readonly w: Writer;
  private readonly pieces: Piece[];

  constructor(
    private readonly region: Region,
    mode: Mode,
  ) {
    this.w = new Writer(region.start, mode);
    this.pieces = structure(new Set(region.blocks.values()));
    this.entries = new Set([...region.entries, ...loopHeads(this.pieces)]);
    this.sought = new Set(this.entries);
  }

  emit(): FunctionSource {
    const { w } = this;
    if (w.mode === Mode.Paged) {
      w.fetch(i32.load, Slot.DataBank).tee(Local.LoadTlb);
      w.int32(Access.Store * TLB_TABLE_BYTES)
        .op(i32.add)
        .set(Local.StoreTlb);
    }
    w.open(Op.block, I32);
    this.emitPieces(this.pieces, 0, false);
    w.op(Op.unreachable).close().set(Local.Offset);

    w.save(Slot.Pc, () => {
      w.get(Local.Offset).int32(REFUND_BITS).op(i32.shrS, i64.extendS).int64(w.start).op(i64.add);
    });
    w.get(Local.Offset)
      .int32((1 << REFUND_BITS) - 1)
      .op(i32.and);
    w.get(Local.Budget).op(i32.add).int32(-1).op(i32.xor);
    return { parameters: 2, locals: REGION_LOCALS, body: w };
  }

  /** `kept` has a bit for each register that stays in its local all through these pieces. */
  private emitPieces(pieces: Piece[], kept: number, inLoop: boolean): void {
    const { w } = this;
    const ahead = pieces
      .toReversed()
      .map((piece) => ({ piece, label: w.open(Op.block, VOID), backwards: false }));
    this.destinations.push(...ahead);
    this.emitDispatch(ahead, inLoop);
    for (const piece of pieces) {
      w.close();
      this.destinations.pop();
      w.inLocals = kept;
      if (piece.body) this.emitLoop(piece, piece.body);
      else this.emitLoneBlock(piece.head);
    }
  }

  /** Sends control on towards the block that it seeks, which by default is in the first piece. */
  private emitDispatch(ahead: Destination[], inLoop: boolean): void {
    const { w } = this;
    const first = ahead.at(-1)!.label;
    const labels: number[] = [];
    for (const { piece, label } of ahead.slice(0, -1)) {
      for (const block of piece.members) if (this.sought.has(block)) labels[block.id] = label;
    }
    if (labels.length === 0) return;
    if (inLoop) w.get(Local.Target).op(i32.eqz, Op.brIf).label(first);
    w.get(Local.Target).op(Op.brTable).unsigned(labels.length);
    for (const label of labels) w.label(label ?? first);
    w.label(first);
  }

  private emitLoop(piece: Piece, body: Piece[]): void {
    const { w } = this;
    const inputs = registersRead(piece.members);
    if (inputs.size <= HOST_REGISTERS || body.every((inner) => !inner.body)) {
      for (const register of inputs) w.need(register);
    }
    this.destinations.push({ piece, label: w.open(Op.loop, VOID), backwards: true });
    this.emitPieces(body, w.inLocals, true);
    this.destinations.pop();
    w.close();
  }

  private emitLoneBlock(block: Block): void {
    if (this.sought.has(block)) this.w.int32(0).set(Local.Target);
    emitBlock(this.w, block, (pc) => this.emitJump(pc));
  }

  private emitJump(pc: number): void {
    const { w } = this;
    const target = this.region.blocks.get(pc);
    if (!target) return emitExit(w, () => w.int64(pc));
    const { label, piece } = this.destinations.findLast(({ piece, backwards }) =>
      backwards ? piece.head === target : piece.members.has(target),
    )!;
    if (piece.head !== target) {
      this.sought.add(target);
      w.int32(target.id).set(Local.Target);
    }
    w.branch(label);
  }
}

function loopHeads(pieces: Piece[]): Block[] {
  return pieces.flatMap(({ head, body }) => (body ? [head, ...loopHeads(body)] : []));
}

/** The registers that some block reads before it has written them. */
function registersRead(blocks: Set<Block>): Set<number> {
  const read = new Set<number>();
  for (const { code } of blocks) {
    const known = new Set([0, SINK]);
    for (const { instruction } of code) {
      for (const source of [instruction.rs1, instruction.rs2]) {
        if (!known.has(source)) read.add(source);
      }
      known.add(instruction.rd);
    }
  }
  return read;
}
