// Turns one frame into the next with relative motions alone, since where the frame lies on the screen is not known.
// Each row ends in a real line break: a terminal that rewraps can then split rows, but never joins them.
import type { Capabilities } from "../terminal/capabilities.js";
import { disputedWidth } from "../text/clusters.js";
import { type Cell, type CellEncoder, type Row, widthOf } from "./cells.js";
import type { Frame } from "./layout.js";

/** The column after writing the last one, where terminals disagree. */
const UNKNOWN = -1;

const sameCell = (a: Cell | undefined, b: Cell | undefined) => a?.text === b?.text && a?.look === b?.look;
const isDisputed = ({ text }: Cell) => text > "~" && disputedWidth(text) > 0;

export function canPaint({ up, right, eraseToLineEnd, eraseToScreenEnd }: Capabilities): boolean {
  return Boolean(up && right && eraseToLineEnd && eraseToScreenEnd);
}

export class FramePainter {
  readonly #capabilities: Capabilities;
  readonly #encoder: CellEncoder;
  #rows: readonly Row[] = [];
  #row = 0;
  #col = 0;

  constructor(capabilities: Capabilities, encoder: CellEncoder) {
    this.#capabilities = capabilities;
    this.#encoder = encoder;
  }

  /** The bytes that show `frame`. */
  paint({ rows, cursor }: Frame, cols: number): string {
    let bytes = rows.map((row, index) => this.#paintRow(index, this.#rows[index] ?? [], row, cols)).join("");
    if (rows.length < this.#rows.length) bytes += this.#moveTo(rows.length, 0) + this.#capabilities.eraseToScreenEnd;
    this.#rows = rows;
    return bytes + this.#moveTo(cursor.row, cursor.col);
  }

  /** Removes the frame, and leaves the cursor where it began. */
  erase(): string {
    const bytes = this.#moveTo(0, 0) + this.#eraseFromHere();
    this.forget();
    return bytes;
  }

  /** Says that the cursor is at the start of an empty row. */
  forget(): void {
    this.#rows = [];
    this.#row = this.#col = 0;
  }

  get frame(): Frame {
    return { rows: this.#rows, cursor: { row: this.#row, col: Math.max(0, this.#col) } };
  }

  /** Like `erase`, after something else has put the cursor `row` rows below the frame's start. */
  eraseFrom(row: number): string {
    this.#row = row;
    this.#col = UNKNOWN;
    return this.erase();
  }

  /** tmux takes erasing from the screen's first cell for a clear, and would copy the frame to its scrollback. */
  #eraseFromHere(): string {
    const { eraseToLineEnd, eraseToScreenEnd } = this.#capabilities;
    return `${eraseToLineEnd} ${eraseToScreenEnd}\r${eraseToLineEnd}`;
  }

  #paintRow(index: number, before: Row, after: Row, cols: number): string {
    let start = 0;
    while (start < after.length && sameCell(before[start], after[start])) start++;
    if (start === after.length && start === before.length) return "";
    const growth = widthOf(after) - widthOf(before);
    let end = after.length;
    const shift = before.length - after.length;
    while (growth === 0 && end > start && end + shift > start && sameCell(before[end + shift - 1], after[end - 1]))
      end--;
    let bytes = this.#moveTo(index, widthOf(after.slice(0, start)));
    // What a disputed cluster covers is not known, so the rest of its row is erased and drawn again.
    const isUnsure = before.slice(start).some(isDisputed) || after.slice(start, end).some(isDisputed);
    if (isUnsure) bytes += this.#capabilities.eraseToLineEnd + this.#writeWarily(after.slice(start), cols);
    else bytes += this.#write(after.slice(start, end), cols);
    return growth < 0 && !isUnsure ? bytes + this.#capabilities.eraseToLineEnd : bytes;
  }

  #write(cells: Row, cols: number): string {
    this.#col += widthOf(cells);
    if (this.#col >= cols) this.#col = UNKNOWN;
    return this.#encoder.encode(cells);
  }

  /** Keeps a cluster that the terminal measures otherwise from moving its neighbours or wrapping the row. */
  #writeWarily(cells: Row, cols: number): string {
    const { disableWrap = "", enableWrap = "" } = this.#capabilities;
    const written = cells.map((cell) => {
      const bytes = this.#write([cell], cols);
      const col = this.#col;
      if (!isDisputed(cell)) return bytes;
      this.#col = UNKNOWN;
      return disableWrap + bytes + enableWrap + (col === UNKNOWN ? "" : this.#moveTo(this.#row, col));
    });
    return written.join("");
  }

  #moveTo(row: number, col: number): string {
    const { up = "", upBy, left, leftBy, right = "", rightBy } = this.#capabilities;
    const steps = (count: number, one: string, many: ((count: number) => string) | undefined) => {
      const atOnce = count > 1 ? many?.(count) : undefined;
      return atOnce && atOnce.length < one.length * count ? atOnce : one.repeat(count);
    };
    // A line feed makes room at the bottom of the screen, as no other motion does.
    const startsAfresh = row > this.#row || this.#col === UNKNOWN || (col < this.#col && (col === 0 || !left));
    const from = startsAfresh ? 0 : this.#col;
    const vertical = row > this.#row ? "\n".repeat(row - this.#row) : steps(this.#row - row, up, upBy);
    const horizontal = col < from ? steps(from - col, left ?? "", leftBy) : steps(col - from, right, rightBy);
    this.#row = row;
    this.#col = col;
    return (startsAfresh ? "\r" : "") + vertical + horizontal;
  }
}
