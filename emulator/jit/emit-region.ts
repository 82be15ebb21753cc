import { SINK, TLB_TABLE_BYTES } from '../cpu/layout';
import { Access } from '../cpu/privileged';
import { emitBlock, type Transfers } from './emit-block';
import { Local, Mode, REGION_LOCALS, Slot } from './frame';
import type { FunctionSource } from './module';
import type { Block, Region } from './region';
import { BAIL_OUT, fetch32, REFUND_BITS, save64, Site } from './site';
import { type Piece, structure } from './structure';
import * as wasm from './wasm';
import { type Code, get, i32, i64, type Label, set } from './wasm';

/** An outer loop keeps its registers in locals only if about this many could stay in the host's. */
const HOST_REGISTERS = 10;
const TOP: Label = Symbol('top');
const EXIT: Label = Symbol('exit');

/** A label in scope: the start of a piece still to come, or the top of an enclosing loop. */
interface Destination {
  label: Label;
  piece: Piece;
  backwards: boolean;
}

/** Lays a region's blocks out as one function. */
export class RegionEmitter implements Transfers {
  /** Where the dispatcher may enter. Loop heads are among them, for a turn can end anywhere. */
  readonly entries: Set<Block>;
  /** Blocks reached by way of `Local.Target`: entries, and those that a jump into a loop seeks. */
  private readonly sought: Set<Block>;
  private readonly destinations: Destination[] = [];
  private readonly site: Site;
  private readonly pieces: Piece[];

  constructor(
    private readonly region: Region,
    mode: Mode,
  ) {
    this.site = new Site(region.base, mode);
    this.pieces = structure(new Set(region.blocks.values()));
    this.entries = new Set([...region.entries, ...loopHeads(this.pieces)]);
    this.sought = new Set(this.entries);
  }

  emit(): FunctionSource {
    const findTlbs = [
      set(Local.LoadTlb, fetch32(Slot.DataBank)),
      set(Local.StoreTlb, i32.add(get(Local.LoadTlb), i32.const(Access.Store * TLB_TABLE_BYTES))),
    ];
    const run = [
      wasm.block(EXIT, wasm.loop(TOP, this.emitPieces(this.pieces, 0, EXIT))),
      save64(Slot.Pc, get(Local.A)),
      wasm.leave(get(Local.Budget)),
    ];
    const place = get(Local.Offset);
    const fromBase = i64.extendS(i32.shrS(place, i32.const(REFUND_BITS)));
    const refund = i32.and(place, i32.const((1 << REFUND_BITS) - 1));
    const body = [
      this.site.mode === Mode.Paged ? findTlbs : [],
      set(Local.Offset, wasm.block(BAIL_OUT, run, wasm.I32)),
      save64(Slot.Pc, i64.add(i64.const(this.region.base), fromBase)),
      i32.xor(i32.add(get(Local.Budget), refund), i32.const(-1)),
    ];
    return { parameters: 2, locals: REGION_LOCALS, body };
  }

  readonly jump = (pc: number): Code => {
    const target = this.region.blocks.get(pc);
    if (!target) return [set(Local.A, i64.const(pc)), wasm.branch(EXIT)];
    const { label, piece } = this.destinations.findLast(({ piece, backwards }) =>
      backwards ? piece.head === target : piece.members.has(target),
    )!;
    if (piece.head === target) return wasm.branch(label);
    this.sought.add(target);
    return [set(Local.Target, i32.const(target.id)), wasm.branch(label)];
  };

  /** A block's id follows from its pc, so a linked region can look any pc up among its own. */
  readonly goAnywhere = (): Code => {
    const { base, linked } = this.region;
    if (!linked) return wasm.branch(EXIT);
    const fromBase = i64.sub(get(Local.A), i64.const(base));
    return [
      set(Local.Target, i32.shrU(i32.wrap(fromBase), i32.const(1))),
      wasm.when(i64.ltU(fromBase, i64.const(2 ** 31)), wasm.branch(TOP), wasm.branch(EXIT)),
    ];
  };

  /**
   * `kept` has a bit for each register that stays in its local all through these pieces. Control
   * goes to the piece that holds the block it seeks; failing that, to `otherwise` or the first.
   */
  private emitPieces(pieces: Piece[], kept: number, otherwise?: Label): Code {
    const ahead = pieces.map((piece) => ({ piece, label: Symbol(), backwards: false }));
    this.destinations.push(...ahead.toReversed());
    let code = this.emitDispatch(ahead, otherwise);
    for (const { piece, label } of ahead) {
      this.destinations.pop();
      this.site.inLocals = kept;
      const own = piece.body ? this.emitLoop(piece, piece.body) : this.emitLoneBlock(piece.head);
      code = [wasm.block(label, code), own];
    }
    return code;
  }

  private emitDispatch(ahead: Destination[], otherwise?: Label): Code {
    const labels: Label[] = [];
    for (const { piece, label } of ahead.slice(otherwise ? 0 : 1)) {
      for (const block of piece.members) if (this.sought.has(block)) labels[block.id] = label;
    }
    if (labels.length === 0) return [];
    const dispatch = wasm.branchBy(get(Local.Target), labels, otherwise ?? ahead[0].label);
    return otherwise ? dispatch : wasm.when(get(Local.Target), dispatch);
  }

  private emitLoop(piece: Piece, body: Piece[]): Code {
    const inputs = registersRead(piece.members);
    const keepsInputs = inputs.size <= HOST_REGISTERS || body.every((inner) => !inner.body);
    const preparation = keepsInputs ? this.site.need(...inputs) : [];
    const label = Symbol();
    this.destinations.push({ piece, label, backwards: true });
    const code = this.emitPieces(body, this.site.inLocals);
    this.destinations.pop();
    return [preparation, wasm.loop(label, code)];
  }

  private emitLoneBlock(block: Block): Code {
    const arrival = this.sought.has(block) ? set(Local.Target, i32.const(0)) : [];
    return [arrival, emitBlock(this.site, block, this)];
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
