// Tracks the terminal's cursor and moves it in the fewest bytes. There are three ways to a cell: addressing it,
// going up or down and then along, or returning to the first column, feeding lines and then going along.
import type { Capabilities } from "../../terminal/capabilities.js";
import type { Expansion } from "../../terminal/parameters.js";
import { CountedSequence, IMPOSSIBLE } from "./counted-sequence.js";
import type { OutputBuffer } from "./output-buffer.js";

const LINE_FEED = "\n";
const MOST_LINE_FEEDS = 4;
/** In bytes, for a cell that is some way along a row. */
const SHORTEST_ADDRESS = 6;

enum Way {
  Address,
  Steps,
  Feeding,
}

/** Motion along the rows or along the columns: by a distance, or to a place. */
class Axis {
  readonly #back: CountedSequence;
  readonly #forward: CountedSequence;
  readonly #absolute: CountedSequence;

  constructor(back: CountedSequence, forward: CountedSequence, absolute: CountedSequence) {
    this.#back = back;
    this.#forward = forward;
    this.#absolute = absolute;
  }

  cost(from: number, to: number): number {
    return Math.min((to < from ? this.#back : this.#forward).cost(Math.abs(to - from)), this.#absolute.cost(to));
  }

  text(from: number, to: number): string {
    const relative = to < from ? this.#back : this.#forward;
    const distance = Math.abs(to - from);
    return relative.cost(distance) <= this.#absolute.cost(to) ? relative.text(distance) : this.#absolute.text(to);
  }
}

export class Cursor {
  /** Both are -1 while the position is unknown. */
  row = -1;
  col = -1;
  readonly #output: OutputBuffer;
  readonly #address: Expansion;
  /** ECMA-48 addressing is a part for the row and one for the column, and may leave out a parameter that is 1. */
  readonly #hasStandardAddress: boolean;
  readonly #rowPart = new CountedSequence(undefined, (row) => (row === 0 ? "\x1b[" : `\x1b[${+row + 1}`));
  readonly #colPart = new CountedSequence(undefined, (col) => (col === 0 ? "H" : `;${+col + 1}H`));
  readonly #carriageReturn: CountedSequence;
  readonly #lineFeeds: CountedSequence;
  readonly #right: CountedSequence;
  readonly #vertical: Axis;
  readonly #horizontal: Axis;
  #way = Way.Address;

  constructor(capabilities: Capabilities, address: Expansion, output: OutputBuffer) {
    const { up, down, right, scrollBackward, isAnsi } = capabilities;
    this.#output = output;
    this.#address = address;
    this.#hasStandardAddress = address(11, 122) === "\x1b[12;123H";
    this.#carriageReturn = new CountedSequence(capabilities.carriageReturn, undefined);
    // The tty may turn a line feed into CR LF, so it is used only in the first column, where that makes no difference.
    this.#lineFeeds = new CountedSequence(down === LINE_FEED ? down : undefined, undefined);
    this.#right = new CountedSequence(right === " " ? undefined : right, capabilities.rightBy);
    this.#vertical = new Axis(
      // Below the top row, a reverse index only moves the cursor, and it is a byte shorter.
      new CountedSequence(isAnsi && scrollBackward === "\x1bM" ? scrollBackward : up, capabilities.upBy),
      new CountedSequence(down?.includes(LINE_FEED) ? undefined : down, capabilities.downBy),
      new CountedSequence(undefined, capabilities.moveToRow),
    );
    this.#horizontal = new Axis(
      new CountedSequence(capabilities.left, capabilities.leftBy),
      this.#right,
      new CountedSequence(undefined, capabilities.moveToColumn),
    );
  }

  forget(): void {
    this.row = -1;
    this.col = -1;
  }

  /** The bytes that going right by `count` columns takes, at most. */
  costOfSkipping(count: number): number {
    return Math.min(this.#right.cost(count), 8);
  }

  /** Goes right along the row, if the terminal has a short way to. */
  skip(count: number): boolean {
    if (this.#right.cost(count) > SHORTEST_ADDRESS) return false;
    this.#output.add(this.#right.text(count));
    this.col += count;
    return true;
  }

  /** Weighs the ways to a cell, and leaves the best in `#way`. */
  costOfMove(row: number, col: number): number {
    const rowDistance = row - this.row;
    const colDistance = col - this.col;
    const byAddress = this.#hasStandardAddress
      ? this.#rowPart.cost(row) + this.#colPart.cost(col)
      : this.#address(row, col).length;
    this.#way = Way.Address;
    if (this.row < 0) return byAddress;

    const vertical = rowDistance === 0 ? 0 : this.#vertical.cost(this.row, row);
    const bySteps = vertical + (colDistance === 0 ? 0 : this.#horizontal.cost(this.col, col));
    const byFeeding =
      rowDistance > MOST_LINE_FEEDS
        ? IMPOSSIBLE
        : (this.col > 0 ? this.#carriageReturn.cost(1) : 0) +
          (rowDistance > 0 ? this.#lineFeeds.cost(rowDistance) : vertical) +
          (col > 0 ? this.#right.cost(col) : 0);
    if (byAddress < bySteps && byAddress < byFeeding) return byAddress;
    this.#way = bySteps <= byFeeding ? Way.Steps : Way.Feeding;
    return Math.min(bySteps, byFeeding);
  }

  moveTo(row: number, col: number): void {
    this.costOfMove(row, col);
    let vertical = "";
    let horizontal = "";
    if (this.#way === Way.Address) {
      vertical = this.#hasStandardAddress ? this.#rowPart.text(row) : this.#address(row, col);
      if (this.#hasStandardAddress) horizontal = this.#colPart.text(col);
    } else {
      const feeds = this.#way === Way.Feeding;
      if (feeds && this.col > 0) this.#output.add(this.#carriageReturn.text(1));
      if (feeds && row > this.row) vertical = this.#lineFeeds.text(row - this.row);
      else if (row !== this.row) vertical = this.#vertical.text(this.row, row);
      if (!feeds && col !== this.col) horizontal = this.#horizontal.text(this.col, col);
      else if (feeds && col > 0) horizontal = this.#right.text(col);
    }
    this.#output.add(vertical);
    this.#output.add(horizontal);
    this.row = row;
    this.col = col;
  }
}
