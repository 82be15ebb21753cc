import { Frame, SINK, TLB_TABLE_BYTES } from '../../cpu/layout';
import { Access } from '../../cpu/privileged';
import { active, fetch32, Local, Mode, save64 } from '../emit/slots';
import * as wasm from '../wasm/code';
import { type Code, I32, i32, i64, type Label, set } from '../wasm/code';
import type { FunctionSource } from '../wasm/module';
import { emitBlock } from './emit-block';
import type { Step } from './explore';
import type { Block, Region } from './region';
import { BAIL_OUT, EXIT, LOAD_TABLE, REFUND_BITS, REGION_LOCALS, Site, STORE_TABLE } from './site';
import { type Piece, structure } from './structure';

/** An outer loop keeps its registers in locals only if about this many could stay in the host's. */
const HOST_REGISTERS = 10;
/** The id of the block being made for, while on the way into a loop; otherwise 0. */
const SOUGHT = Local.Where;

/** A label in scope: the start of a piece still to come, or the top of an enclosing loop. */
interface Destination {
  label: Label;
  piece: Piece;
  backwards: boolean;
  /** For each jump to it so far, the registers that were in locals there. */
  arrivals: number[];
}

/** Lays a region's blocks out as one function. */
export class RegionEmitter {
  /** Where the dispatcher may enter. Loop heads are among them, for a turn can end anywhere. */
  readonly entries: Set<Block>;
  /** Blocks reached by way of SOUGHT: entries, and those that a jump into a loop seeks. */
  private readonly sought: Set<Block>;
  private readonly destinations: Destination[] = [];
  private readonly site: Site;
  private readonly pieces: Piece[];

  constructor(
    private readonly region: Region,
    mode: Mode,
  ) {
    this.site = new Site(region.start, mode);
    this.pieces = structure(new Set(region.blocks.values()));
    const ownHeads = loopHeads(this.pieces).filter(({ steps }) => steps[0].isOwn);
    this.entries = new Set([...region.entries, ...ownHeads]);
    this.sought = new Set(this.entries);
  }

  emit(): FunctionSource {
    const findTables = [
      set(LOAD_TABLE, fetch32(active(Frame.DataBank))),
      set(STORE_TABLE, wasm.plus(LOAD_TABLE, Access.Store * TLB_TABLE_BYTES)),
    ];
    const run = [
      wasm.block(EXIT, [this.emitPieces(this.pieces, 0), wasm.UNREACHABLE]),
      save64(active(Frame.ExactPc), Local.A),
      wasm.leave(Local.Budget),
    ];
    const place = Local.Offset;
    const fromStart = i64.extendS(i32.shrS(place, i32.const(REFUND_BITS)));
    const refund = wasm.masked(place, (1 << REFUND_BITS) - 1);
    const body = [
      this.site.mode === Mode.Paged ? findTables : [],
      set(place, wasm.block(BAIL_OUT, run, I32)),
      save64(active(Frame.ExactPc), i64.add(i64.const(this.region.start), fromStart)),
      i32.xor(i32.add(Local.Budget, refund), i32.const(-1)),
    ];
    return { parameters: [I32, I32], result: I32, locals: REGION_LOCALS, body };
  }

  private readonly jump = (step: Step): Code => {
    const target = this.region.blocks.get(step)!;
    const { label, piece, arrivals } = this.destinations.findLast(({ piece, backwards }) =>
      backwards ? piece.head === target : piece.members.has(target),
    )!;
    arrivals.push(this.site.inLocals);
    if (piece.head === target) return wasm.branch(label);
    this.sought.add(target);
    return [set(SOUGHT, i32.const(target.id)), wasm.branch(label)];
  };

  /**
   * `kept` has a bit for each register that stays in its local all through these pieces. Control
   * goes to the piece that holds the block it seeks, or else to the first.
   */
  private emitPieces(pieces: Piece[], kept: number): Code {
    const ahead = pieces.map((piece): Destination => ({
      piece,
      label: Symbol(),
      backwards: false,
      arrivals: [],
    }));
    this.destinations.push(...ahead.toReversed());
    let code = this.emitDispatch(ahead);
    for (const { piece, label, arrivals } of ahead) {
      this.destinations.pop();
      const hasOneWayIn = arrivals.length === 1 && !piece.body && !this.sought.has(piece.head);
      this.site.inLocals = hasOneWayIn ? arrivals[0] : kept;
      const own = piece.body ? this.emitLoop(piece, piece.body) : this.emitLoneBlock(piece.head);
      code = [wasm.block(label, code), own];
    }
    return code;
  }

  private emitDispatch(ahead: Destination[]): Code {
    const labels: Label[] = [];
    for (const { piece, label } of ahead.slice(1)) {
      for (const block of piece.members) if (this.sought.has(block)) labels[block.id] = label;
    }
    if (labels.length === 0) return [];
    return wasm.unless(i32.eqz(SOUGHT), wasm.branchBy(SOUGHT, labels, ahead[0].label));
  }

  private emitLoop(piece: Piece, body: Piece[]): Code {
    const inputs = registersRead(piece.members);
    const keepsInputs = inputs.size <= HOST_REGISTERS || body.every((inner) => !inner.body);
    const preparation = keepsInputs ? this.site.need(...inputs) : [];
    const label = Symbol();
    this.destinations.push({ piece, label, backwards: true, arrivals: [] });
    const code = this.emitPieces(body, this.site.inLocals);
    this.destinations.pop();
    return [preparation, wasm.loop(label, code)];
  }

  private emitLoneBlock(block: Block): Code {
    const arrival = this.sought.has(block) ? set(SOUGHT, i32.const(0)) : [];
    return [arrival, emitBlock(this.site, block, this.jump)];
  }
}

function loopHeads(pieces: Piece[]): Block[] {
  return pieces.flatMap(({ head, body }) => (body ? [head, ...loopHeads(body)] : []));
}

/** The registers that some block reads before it has written them. */
function registersRead(blocks: Set<Block>): Set<number> {
  const read = new Set<number>();
  for (const { steps } of blocks) {
    const known = new Set([0, SINK]);
    for (const { instruction } of steps) {
      if (!known.has(instruction.rs1)) read.add(instruction.rs1);
      if (!known.has(instruction.rs2)) read.add(instruction.rs2);
      known.add(instruction.rd);
    }
  }
  return read;
}
