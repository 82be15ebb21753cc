type Cells = Float64Array | Int32Array | Int8Array;
export type CellType = new (length: number) => Cells;

/** An append-only list of numbers in one typed array. */
export class Column {
  length = 0;
  private cells: Cells;

  constructor(private readonly type: CellType) {
    this.cells = new type(0);
  }

  at(index: number): number {
    return this.cells[index];
  }

  set(index: number, value: number): void {
    this.cells[index] = value;
  }

  push(value: number): void {
    if (this.length === this.cells.length) {
      // Growing by a sixteenth wastes little memory, and copying is cheap.
      const cells = new this.type(this.length + (this.length >> 4) + 8);
      cells.set(this.cells);
      this.cells = cells;
    }
    this.cells[this.length++] = value;
  }

  /** In a sorted column, how many values are less than `value`. */
  countBelow(value: number): number {
    return this.countWhile((cell) => cell < value);
  }

  /** In a sorted column, how many values are at most `value`. */
  countThrough(value: number): number {
    return this.countWhile((cell) => cell <= value);
  }

  private countWhile(holds: (cell: number) => boolean): number {
    let low = 0;
    let high = this.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (holds(this.cells[middle])) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
