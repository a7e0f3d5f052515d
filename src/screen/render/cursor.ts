// Tracks the terminal's cursor and moves it in few bytes. There are three ways to a cell: addressing it, going up or
// down and then along, or returning to the first column, feeding lines and then going along.
import type { Capabilities } from "../../terminal/capabilities.js";
import type { Size } from "../../terminal/device.js";
import type { Expansion } from "../../terminal/parameters.js";
import { CountedSequence } from "./counted-sequence.js";
import type { OutputBuffer } from "./output-buffer.js";

const LINE_FEED = "\n";
const MOST_LINE_FEEDS = 4;
/** In bytes, for a cell that is some way along a row. */
const SHORTEST_ADDRESS = 6;
/** Stands for a motion that the terminal does not have, being longer than any address. */
const NO_WAY = "?".repeat(256);

/** The parts of a move. Each has a sequence for every place, or for every distance forward or back. */
enum Part {
  RowAddress,
  ColAddress,
  Vertical,
  Horizontal,
  /** To the first column of a row that is some distance down. */
  Feeding,
  Count,
}

function motion(back: CountedSequence, forward: CountedSequence, distance: number): string {
  if (distance === 0) return "";
  return (distance < 0 ? back : forward).text(Math.abs(distance)) || NO_WAY;
}

function partMakers(capabilities: Capabilities): ((count: number) => string)[] {
  const { up, down, right, scrollBackward, isAnsi, carriageReturn = NO_WAY } = capabilities;
  // Below the top row, a reverse index only moves the cursor, and it is a byte shorter.
  const upward = new CountedSequence(isAnsi && scrollBackward === "\x1bM" ? scrollBackward : up, capabilities.upBy);
  const downward = new CountedSequence(down?.includes(LINE_FEED) ? undefined : down, capabilities.downBy);
  const leftward = new CountedSequence(capabilities.left, capabilities.leftBy);
  const rightward = new CountedSequence(right === " " ? undefined : right, capabilities.rightBy);
  // The tty may turn a line feed into CR LF, so it is used only in the first column, where that makes no difference.
  const feeds = (rows: number) => down === LINE_FEED && rows > 0 && rows <= MOST_LINE_FEEDS;
  return [
    (row) => (row === 0 ? "\x1b[" : `\x1b[${row + 1}`),
    (col) => (col === 0 ? "H" : `;${col + 1}H`),
    (rows) => motion(upward, downward, rows),
    (cols) => motion(leftward, rightward, cols),
    (rows) => carriageReturn + (feeds(rows) ? LINE_FEED.repeat(rows) : motion(upward, downward, rows)),
  ];
}

export class Cursor {
  /** Both are -1 while the position is unknown. */
  row = -1;
  col = -1;
  private readonly output: OutputBuffer;
  /** Undefined for ECMA-48 addressing, which is a part for the row and one for the column. */
  private readonly otherAddress: Expansion | undefined;
  private readonly makers: ((count: number) => string)[];
  /** The parts that have been needed so far, at `origin + count * Part.Count + part`. */
  private readonly parts: (string | undefined)[];
  private readonly origin: number;

  constructor(capabilities: Capabilities, address: Expansion, output: OutputBuffer, { rows, cols }: Size) {
    this.output = output;
    this.otherAddress = address(11, 122) === "\x1b[12;123H" ? undefined : address;
    this.makers = partMakers(capabilities);
    this.origin = (Math.max(rows, cols) + 1) * Part.Count;
    this.parts = new Array(2 * this.origin).fill(undefined);
  }

  forget(): void {
    this.row = -1;
    this.col = -1;
  }

  /** The lookups and the copying are written out, which keeps this too long for V8 to compile again inside each of its callers. */
  moveTo(row: number, col: number): void {
    const parts = this.parts;
    const origin = this.origin;
    const down = row - this.row;
    const along = col - this.col;
    let first = parts[origin + down * Part.Count + Part.Vertical] ?? this.learn(Part.Vertical, down);
    let second = parts[origin + along * Part.Count + Part.Horizontal] ?? this.learn(Part.Horizontal, along);
    // Nothing beats going right along the row.
    if (down !== 0 || along < 0 || second.length > SHORTEST_ADDRESS) {
      const feeding = parts[origin + down * Part.Count + Part.Feeding] ?? this.learn(Part.Feeding, down);
      const fromStart = parts[origin + col * Part.Count + Part.Horizontal] ?? this.learn(Part.Horizontal, col);
      let toRow = parts[origin + row * Part.Count + Part.RowAddress] ?? this.learn(Part.RowAddress, row);
      let toCol = parts[origin + col * Part.Count + Part.ColAddress] ?? this.learn(Part.ColAddress, col);
      if (this.otherAddress) {
        toRow = this.otherAddress(row, col);
        toCol = "";
      }
      if (feeding.length + fromStart.length < first.length + second.length) {
        first = feeding;
        second = fromStart;
      }
      if (toRow.length + toCol.length < first.length + second.length || this.row < 0) {
        first = toRow;
        second = toCol;
      }
    }
    const { output } = this;
    const bytes = output.reserve(first.length + second.length);
    for (let index = 0; index < first.length; index++) bytes[output.length++] = first.charCodeAt(index);
    for (let index = 0; index < second.length; index++) bytes[output.length++] = second.charCodeAt(index);
    this.row = row;
    this.col = col;
  }

  private learn(part: Part, count: number): string {
    const sequence = this.makers[part](count);
    this.parts[this.origin + count * Part.Count + part] = sequence;
    return sequence;
  }
}
