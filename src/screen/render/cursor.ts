// Tracks the terminal's cursor and moves it in the fewest bytes. There are three ways to a cell: addressing it,
// going up or down and then along, or returning to the first column, feeding lines and then going along.
import type { Capabilities } from "../../terminal/capabilities.js";
import type { Expansion } from "../../terminal/parameters.js";
import { CountedSequence, IMPOSSIBLE } from "./counted-sequence.js";
import type { OutputBuffer } from "./output-buffer.js";

const LINE_FEED = "\n";

function digitsIn(value: number): number {
  return value < 10 ? 1 : value < 100 ? 2 : value < 1000 ? 3 : String(value).length;
}

export class Cursor {
  /** Both are -1 while the position is unknown. */
  row = -1;
  col = -1;
  readonly #output: OutputBuffer;
  readonly #address: Expansion;
  /** ECMA-48 addressing can be written without the expansion, and may leave out a parameter that is 1. */
  readonly #hasStandardAddress: boolean;
  readonly #carriageReturn: CountedSequence;
  readonly #lineFeeds: CountedSequence;
  readonly #up: CountedSequence;
  readonly #down: CountedSequence;
  readonly #left: CountedSequence;
  readonly #right: CountedSequence;
  readonly #toRow: CountedSequence;
  readonly #toColumn: CountedSequence;

  constructor(capabilities: Capabilities, address: Expansion, output: OutputBuffer) {
    const { up, down, right, scrollBackward, isAnsi } = capabilities;
    this.#output = output;
    this.#address = address;
    this.#hasStandardAddress = address(11, 122) === "\x1b[12;123H";
    this.#carriageReturn = new CountedSequence(capabilities.carriageReturn, undefined);
    // The tty may turn a line feed into CR LF, so it is used only in the first column, where that makes no difference.
    this.#lineFeeds = new CountedSequence(down === LINE_FEED ? down : undefined, undefined);
    this.#down = new CountedSequence(down?.includes(LINE_FEED) ? undefined : down, capabilities.downBy);
    // Below the top row, a reverse index only moves the cursor, and it is a byte shorter.
    this.#up = new CountedSequence(isAnsi && scrollBackward === "\x1bM" ? scrollBackward : up, capabilities.upBy);
    this.#left = new CountedSequence(capabilities.left, capabilities.leftBy);
    this.#right = new CountedSequence(right === " " ? undefined : right, capabilities.rightBy);
    this.#toRow = new CountedSequence(undefined, capabilities.moveToRow);
    this.#toColumn = new CountedSequence(undefined, capabilities.moveToColumn);
  }

  forget(): void {
    this.row = -1;
    this.col = -1;
  }

  /** The bytes that going right by `count` columns takes, at most. */
  costOfSkipping(count: number): number {
    return Math.min(this.#right.cost(count), 8);
  }

  costOfMove(row: number, col: number): number {
    return Math.min(this.#costOfAddress(row, col), this.#costOfSteps(row, col), this.#costOfFeeding(row, col));
  }

  moveTo(row: number, col: number): void {
    const bySteps = this.#costOfSteps(row, col);
    const byFeeding = this.#costOfFeeding(row, col);
    if (this.#costOfAddress(row, col) < Math.min(bySteps, byFeeding)) {
      this.#sendAddress(row, col);
    } else if (bySteps <= byFeeding) {
      if (row !== this.row) this.#step(this.row, row, this.#up, this.#down, this.#toRow);
      if (col !== this.col) this.#step(this.col, col, this.#left, this.#right, this.#toColumn);
    } else {
      if (this.col > 0) this.#output.add(this.#carriageReturn.text(1));
      if (row > this.row) this.#output.add(this.#lineFeeds.text(row - this.row));
      else if (row < this.row) this.#step(this.row, row, this.#up, this.#down, this.#toRow);
      if (col > 0) this.#output.add(this.#right.text(col));
    }
    this.row = row;
    this.col = col;
  }

  #costOfAddress(row: number, col: number): number {
    if (!this.#hasStandardAddress) return this.#address(row, col).length;
    return 3 + (row > 0 ? digitsIn(row + 1) : 0) + (col > 0 ? 1 + digitsIn(col + 1) : 0);
  }

  #sendAddress(row: number, col: number): void {
    const output = this.#output;
    if (!this.#hasStandardAddress) {
      output.add(this.#address(row, col));
      return;
    }
    output.add("\x1b[");
    if (row > 0) output.addDecimal(row + 1);
    if (col > 0) {
      output.add(";");
      output.addDecimal(col + 1);
    }
    output.add("H");
  }

  #costOfSteps(row: number, col: number): number {
    if (this.row < 0) return IMPOSSIBLE;
    return (
      costOfStep(this.row, row, this.#up, this.#down, this.#toRow) +
      costOfStep(this.col, col, this.#left, this.#right, this.#toColumn)
    );
  }

  #costOfFeeding(row: number, col: number): number {
    const distance = row - this.row;
    if (this.row < 0 || distance > 4) return IMPOSSIBLE;
    return (
      (this.col > 0 ? this.#carriageReturn.cost(1) : 0) +
      (distance > 0 ? this.#lineFeeds.cost(distance) : costOfStep(this.row, row, this.#up, this.#down, this.#toRow)) +
      (col > 0 ? this.#right.cost(col) : 0)
    );
  }

  #step(from: number, to: number, back: CountedSequence, forward: CountedSequence, absolute: CountedSequence): void {
    const relative = to < from ? back : forward;
    const distance = Math.abs(to - from);
    this.#output.add(relative.cost(distance) <= absolute.cost(to) ? relative.text(distance) : absolute.text(to));
  }
}

function costOfStep(
  from: number,
  to: number,
  back: CountedSequence,
  forward: CountedSequence,
  absolute: CountedSequence,
) {
  if (from === to) return 0;
  return Math.min((to < from ? back : forward).cost(Math.abs(to - from)), absolute.cost(to));
}
