// Finds stretches of a row that have moved sideways, as when text is typed into a line, a view pans or a chart
// advances, and moves them by inserting and deleting characters. A probe from the middle of what has changed is
// looked for nearby; a hit is then grown both ways for as long as shifting saves more bytes than it spoils.
import { SPACE, UNKNOWN, UNSURE_WIDTH, WIDE_TAIL } from "../glyphs.js";
import type { Grid } from "../grid.js";
import { CountedSequence } from "./counted-sequence.js";
import type { Display } from "./display.js";
import { PLAIN_PEN } from "./pens.js";

const SHORTEST_STRETCH = 6;
const PROBE_COLS = 14;
const FARTHEST_SHIFT = 40;
/** Growing stops when the saving has fallen this far below its best. */
const TOLERATED_LOSS = 12;
/** Roughly the bytes that it takes to reach a column, and to change pens. */
const MOVE_COST = 4;
const PEN_COST = 4;

export class RowShifter {
  /** The shift to try first, in columns to the right: neighbouring rows tend to move together. */
  likelyShift = 1;
  readonly isAvailable: boolean;
  readonly insertCharacters: CountedSequence;
  readonly #deleteCharacters: CountedSequence;
  readonly #display: Display;
  readonly #wanted: Grid;
  readonly #shown: Grid;
  // What the last call of `#grow` found.
  #saving = 0;
  #savingToEdge = 0;

  constructor(display: Display, wanted: Grid) {
    const { insertCharacter, insertCharacters, deleteCharacter, deleteCharacters, enterInsertMode, exitInsertMode } =
      display.capabilities;
    this.#display = display;
    this.#wanted = wanted;
    this.#shown = display.shown;
    const inInsertMode =
      enterInsertMode && exitInsertMode && display.capabilities.left && !insertCharacter
        ? (count: number | string) =>
            enterInsertMode + " ".repeat(+count) + exitInsertMode + (display.capabilities.left as string).repeat(+count)
        : undefined;
    const single = insertCharacters?.(1) === "\x1b[1@" ? "\x1b[@" : enterInsertMode ? undefined : insertCharacter;
    this.insertCharacters = new CountedSequence(single, insertCharacters ?? inInsertMode);
    this.#deleteCharacters = new CountedSequence(deleteCharacter, deleteCharacters);
    this.isAvailable = this.insertCharacters.isAvailable && this.#deleteCharacters.isAvailable;
  }

  /** Shifts what it can among the columns from `start` up to `end`. Returns whether it shifted anything. */
  shift(row: number, start: number, end: number): boolean {
    const textEnd = Math.min(end, this.#wanted.tailStarts[row]);
    if (textEnd - start < SHORTEST_STRETCH || this.#shown.tailStarts[row] === 0) return false;
    return this.isAvailable && this.#search(row, start, textEnd, 2);
  }

  /** Probes the middle, and then either half, so that panels side by side can shift apart. */
  #search(row: number, start: number, end: number, depth: number): boolean {
    const base = row * this.#wanted.cols;
    const middle = Math.max(start, (start + end - PROBE_COLS) >> 1);
    const probe = this.#findProbe(base + middle, base + end) - base;
    const probeEnd = Math.min(probe + PROBE_COLS, end);
    const shift = probeEnd - probe < SHORTEST_STRETCH - 2 ? 0 : this.#findShift(row, probe, probeEnd);
    const hasShifted = shift !== 0 && this.#tryShift(row, probe, shift);
    if (depth === 1 || end - start < 4 * PROBE_COLS) return hasShifted;
    const hasShiftedLeft = this.#search(row, start, middle, depth - 1);
    return this.#search(row, middle + PROBE_COLS, end, depth - 1) || hasShiftedLeft || hasShifted;
  }

  /** The first index with a cell that has changed, or `end`. */
  #findProbe(index: number, end: number): number {
    while (index < end && this.#matches(index, 0)) index++;
    return index;
  }

  /** Whether the terminal has the frame's cell at `index`, `shift` columns to the left of where it is wanted. */
  #matches(index: number, shift: number): boolean {
    return (
      this.#wanted.glyphs[index] === this.#shown.glyphs[index - shift] &&
      this.#wanted.styles[index] === this.#shown.styles[index - shift]
    );
  }

  /** The nearest shift that brings the probe's cells into place; 0 if there is none. */
  #findShift(row: number, from: number, to: number): number {
    if (this.#probeFits(row, from, to, this.likelyShift)) return this.likelyShift;
    for (let distance = 1; distance <= FARTHEST_SHIFT; distance++) {
      if (this.#probeFits(row, from, to, -distance)) return -distance;
      if (this.#probeFits(row, from, to, distance)) return distance;
    }
    return 0;
  }

  #probeFits(row: number, from: number, to: number, shift: number): boolean {
    const { cols } = this.#wanted;
    if (from - shift < 0 || to - shift > cols) return false;
    for (let index = row * cols + from; index < row * cols + to; index++)
      if (!this.#matches(index, shift)) return false;
    return true;
  }

  #tryShift(row: number, probe: number, shift: number): boolean {
    const { cols } = this.#wanted;
    const count = Math.abs(shift);
    const from = this.#grow(row, probe - 1, -1, shift) + 1;
    const savingOnLeft = this.#saving;
    const to = this.#grow(row, probe, 1, shift);

    // One edit moves everything to its right; a second one, the other way, puts back what should not have moved.
    const opening = shift > 0 ? this.insertCharacters : this.#deleteCharacters;
    const closing = shift > 0 ? this.#deleteCharacters : this.insertCharacters;
    const closedSaving = this.#saving - MOVE_COST - closing.cost(count);
    const reachesEdge = this.#savingToEdge >= closedSaving;
    if (savingOnLeft + Math.max(this.#savingToEdge, closedSaving) <= opening.cost(count) + 1) return false;
    const left = Math.min(from, from - shift);
    const right = reachesEdge ? cols : Math.max(to, to - shift);
    if (!this.#canCut(row, left, right, shift)) return false;

    if (shift > 0 && right < cols) this.#edit(row, right - count, closing.text(count));
    this.#edit(row, left, opening.text(count));
    if (shift < 0 && right < cols) this.#edit(row, right - count, closing.text(count));
    this.#noteShifted(row, left, right, shift);
    this.likelyShift = shift;
    return true;
  }

  /**
   * Walks from `col` in a direction, adding up the bytes that shifting each cell saves, and returns the first column
   * beyond the stretch that saves most.
   */
  #grow(row: number, col: number, direction: number, shift: number): number {
    const { glyphs, styles, cols } = this.#wanted;
    const base = row * cols;
    const edge = direction > 0 ? Math.min(cols, cols + shift) : Math.max(-1, shift - 1);
    // Going left for no gain is worth it only to reach the first column, which is the cheapest to move to.
    const takesTies = direction < 0 && this.#display.cursor.row !== row;
    let saving = 0;
    let best = 0;
    let bestEnd = col;
    for (; col !== edge && saving > best - TOLERATED_LOSS; col += direction) {
      const index = base + col;
      const gain = +this.#matches(index, shift) - +this.#matches(index, 0);
      if (gain !== 0) {
        const changesPen = col > 0 && styles[index] !== styles[index - 1];
        saving += gain * ((glyphs[index] > 0x7f ? 2 : 1) + (changesPen ? PEN_COST : 0));
      }
      if (saving > best || (saving === best && takesTies)) {
        best = saving;
        bestEnd = col + direction;
      }
    }
    this.#saving = best;
    this.#savingToEdge = col === edge ? saving - this.#lossAtEdge(row, shift) : -TOLERATED_LOSS * cols;
    return bestEnd;
  }

  /** What it costs to restore the cells that a shift to the left blanks at the right edge. */
  #lossAtEdge(row: number, shift: number): number {
    const { glyphs, styles, cols } = this.#wanted;
    let loss = 0;
    for (let index = (row + 1) * cols + shift; index < (row + 1) * cols; index++) {
      if (this.#matches(index, 0) && (glyphs[index] !== SPACE || styles[index] !== PLAIN_PEN))
        loss += loss ? 1 : MOVE_COST;
    }
    return loss;
  }

  /** Edits must not split a wide glyph, nor move one that the terminal may have laid out differently. */
  #canCut(row: number, left: number, right: number, shift: number): boolean {
    const { glyphs, cols } = this.#shown;
    const base = row * cols;
    for (let index = base; index < base + cols; index++) if (glyphs[index] & UNSURE_WIDTH) return false;
    const lostEdge = shift > 0 ? right - shift : left - shift;
    const splits = (col: number) => col < cols && glyphs[base + col] === WIDE_TAIL;
    const insertsAtMargin = right - left <= Math.abs(shift);
    return !insertsAtMargin && !splits(left) && !splits(right) && !splits(lostEdge);
  }

  #edit(row: number, col: number, sequence: string): void {
    const display = this.#display;
    display.moveTo(row, col);
    if (!display.pens.canErase(display.pens.blankOf(display.pen))) display.setPen(PLAIN_PEN);
    display.output.add(sequence);
  }

  #noteShifted(row: number, left: number, right: number, shift: number): void {
    const shown = this.#shown;
    const { pen, pens } = this.#display;
    const base = row * shown.cols;
    const count = Math.abs(shift);
    const opened = base + (shift > 0 ? left : right - count);
    shown.copyCells(base + Math.max(left, left - shift), base + Math.max(left, left + shift), right - left - count);
    // Terminals differ on whether the cells that open up take the background colour.
    const glyph = pens.blankOf(pen) === PLAIN_PEN ? SPACE : UNKNOWN;
    for (let index = opened; index < opened + count; index++) {
      shown.glyphs[index] = glyph;
      shown.styles[index] = PLAIN_PEN;
    }
    shown.tailStarts[row] = Math.max(shown.tailStarts[row], right);
  }
}
