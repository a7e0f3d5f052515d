// Finds stretches of a row that have moved sideways, as when text is typed into a line, a view pans or a chart
// advances, and moves them by inserting and deleting characters. A probe from the middle of what has changed is
// looked for nearby; a hit is then grown both ways for as long as shifting saves more bytes than it spoils.
import { SPACE, UNKNOWN, UNSURE_WIDTH, WIDE_TAIL } from "../glyphs.js";
import type { Grid } from "../grid.js";
import { Backoff } from "./backoff.js";
import { CountedSequence, IMPOSSIBLE } from "./counted-sequence.js";
import type { Display } from "./display.js";
import { nearestFirst } from "./move-finder.js";
import { PLAIN_PEN } from "./pens.js";

const SHORTEST_STRETCH = 6;
const PROBE_COLS = 14;
const NARROWEST_SIDE = 2 * PROBE_COLS;
const FARTHEST_SHIFT = 40;
/** Growing stops when the saving has fallen this far below its best. */
const TOLERATED_LOSS = 12;
/** Roughly the bytes that it takes to reach a column, and to change pens. */
const MOVE_COST = 4;
const PEN_COST = 4;
/** A row that saves fewer bytes than this may have matched by chance. */
const WORTHWHILE_SAVING = 12;

enum Side {
  Middle,
  Left,
  Right,
}

export class RowShifter {
  /** The shift to try first, in columns to the right: neighbouring rows tend to move together. */
  likelyShift = 1;
  readonly isAvailable: boolean;
  readonly insertCharacters: CountedSequence;
  private readonly deleteCharacters: CountedSequence;
  private readonly display: Display;
  private readonly wanted: Grid;
  private readonly shown: Grid;
  // What the last call of `grow` found.
  private saving = 0;
  private savingToEdge = 0;
  // The columns that the last shift has moved, and roughly the bytes that the row's shifts have saved.
  private left = 0;
  private right = 0;
  private rowSaving = 0;
  private readonly backoff = new Backoff(8, 48);

  constructor(display: Display, wanted: Grid) {
    const { insertCharacter, insertCharacters, deleteCharacter, deleteCharacters, enterInsertMode, exitInsertMode } =
      display.capabilities;
    this.display = display;
    this.wanted = wanted;
    this.shown = display.shown;
    const inInsertMode =
      enterInsertMode && exitInsertMode && display.capabilities.left && !insertCharacter
        ? (count: number | string) =>
            enterInsertMode + " ".repeat(+count) + exitInsertMode + (display.capabilities.left as string).repeat(+count)
        : undefined;
    const single = insertCharacters?.(1) === "\x1b[1@" ? "\x1b[@" : enterInsertMode ? undefined : insertCharacter;
    this.insertCharacters = new CountedSequence(single, insertCharacters ?? inInsertMode);
    this.deleteCharacters = new CountedSequence(deleteCharacter, deleteCharacters);
    this.isAvailable = this.insertCharacters.isAvailable && this.deleteCharacters.isAvailable;
  }

  /** The first row that changes in a frame is always searched, as it may be the one being typed in. */
  startFrame(): void {
    this.backoff.allowNext();
  }

  /** Whether the next row that differs is worth a search. */
  takeTurn(): boolean {
    return this.isAvailable && this.backoff.takeTurn();
  }

  /** Shifts what it can of a row whose first difference is at `start`. Returns the first column that it has touched. */
  shift(row: number, start: number): number {
    const { glyphs, styles, cols, tailStarts } = this.wanted;
    const { glyphs: shownGlyphs, styles: shownStyles, tailStarts: shownTailStarts } = this.shown;
    const base = row * cols;
    const first = base + start;
    let end = base + tailStarts[row];
    if (shownTailStarts[row] === 0) return cols;
    while (end > first && glyphs[end - 1] === shownGlyphs[end - 1] && styles[end - 1] === shownStyles[end - 1]) end--;
    if (end - first < SHORTEST_STRETCH) return cols;

    // The middle is probed, and then what is left on either side, so that panels side by side can shift apart.
    let touched = cols;
    let leftEnd = Math.max(first, (first + end - PROBE_COLS) >> 1);
    let rightStart = leftEnd;
    this.rowSaving = 0;
    for (let side = Side.Middle; side <= Side.Right; side++) {
      const partStart = side === Side.Right ? rightStart : first;
      const limit = side === Side.Left ? leftEnd : end;
      if (limit - partStart < (side === Side.Middle ? 0 : NARROWEST_SIDE)) continue;
      let from = Math.max(partStart, (partStart + limit - PROBE_COLS) >> 1);
      while (from < limit && glyphs[from] === shownGlyphs[from] && styles[from] === shownStyles[from]) from++;
      const shift = this.findProbe(base, from, Math.min(from + PROBE_COLS, limit));
      if (shift === 0 || !this.tryShift(row, from - base, shift)) continue;
      touched = Math.min(touched, this.left);
      leftEnd = Math.min(leftEnd, base + this.left);
      rightStart = Math.max(rightStart, base + this.right);
    }
    this.backoff.report(this.rowSaving >= WORTHWHILE_SAVING);
    return touched;
  }

  /** How far the frame's cells from index `from` up to `to` have moved along the row at `base`; 0 if that is unknown. */
  private findProbe(base: number, from: number, to: number): number {
    const { glyphs, styles, cols } = this.wanted;
    const { glyphs: shownGlyphs, styles: shownStyles } = this.shown;
    if (to - from < SHORTEST_STRETCH - 2) return 0;
    for (let turn = 0, shift = this.likelyShift; turn <= 2 * FARTHEST_SHIFT; shift = nearestFirst(++turn)) {
      if (from - shift < base || to - shift > base + cols) continue;
      let index = from;
      while (index < to && glyphs[index] === shownGlyphs[index - shift] && styles[index] === shownStyles[index - shift])
        index++;
      if (index === to) return shift;
    }
    return 0;
  }

  private tryShift(row: number, probe: number, shift: number): boolean {
    const { cols } = this.wanted;
    const count = Math.abs(shift);
    const from = this.grow(row, probe - 1, -1, shift) + 1;
    const savingOnLeft = this.saving;
    const to = this.grow(row, probe, 1, shift);

    // One edit moves everything to its right; a second one, the other way, puts back what should not have moved.
    const insertion = this.insertCharacters.text(count);
    const deletion = this.deleteCharacters.text(count);
    const closedSaving = this.saving - MOVE_COST - (shift > 0 ? deletion : insertion).length;
    const savingToEdge = this.savingToEdge - this.lossAtEdge(row, shift);
    const reachesEdge = savingToEdge >= closedSaving;
    const saving = savingOnLeft + Math.max(savingToEdge, closedSaving) - (shift > 0 ? insertion : deletion).length - 1;
    if (saving <= 0) return false;
    const left = Math.min(from, from - shift);
    const right = Math.max(reachesEdge ? cols : 0, to, to - shift);
    if (!this.canCut(row, left, right, shift)) return false;

    // Deleting comes first, so that nothing is pushed off the edge.
    const closing = right - count;
    for (let step = 0; step < 2; step++) {
      const opens = (step === 0) === shift < 0;
      if (right < cols || opens) this.edit(row, opens ? left : closing, step === 0 ? deletion : insertion);
    }
    this.noteShifted(row, left, right, shift);
    this.likelyShift = shift;
    this.left = left;
    this.right = right;
    this.rowSaving += saving;
    return true;
  }

  /**
   * Walks from `col` in a direction, adding up the bytes that shifting each cell saves, and returns the first column
   * beyond the stretch that saves most.
   */
  private grow(row: number, col: number, direction: number, shift: number): number {
    const { glyphs, styles, cols } = this.wanted;
    const { glyphs: shownGlyphs, styles: shownStyles } = this.shown;
    const base = row * cols;
    const edge = direction > 0 ? Math.min(cols, cols + shift) : Math.max(-1, shift - 1);
    // Going left for no gain is worth it only to reach the first column, which is the cheapest to move to.
    const takesTies = direction < 0 && this.display.cursor.row !== row;
    let saving = 0;
    let best = 0;
    let bestEnd = col;
    for (; col !== edge && saving > best - TOLERATED_LOSS; col += direction) {
      const index = base + col;
      const glyph = glyphs[index];
      const pen = styles[index];
      const isRight = glyph === shownGlyphs[index] && pen === shownStyles[index];
      if (isRight !== (glyph === shownGlyphs[index - shift] && pen === shownStyles[index - shift])) {
        const cost = (glyph > 0x7f ? 2 : 1) + (col > 0 && pen !== styles[index - 1] ? PEN_COST : 0);
        saving += (isRight ? -1 : 1) * cost;
      }
      if (saving > best || (saving === best && takesTies)) {
        best = saving;
        bestEnd = col + direction;
      }
    }
    this.saving = best;
    this.savingToEdge = saving - (col === edge ? 0 : IMPOSSIBLE);
    return bestEnd;
  }

  /** What it costs to restore the cells that a shift to the left blanks at the right edge. */
  private lossAtEdge(row: number, shift: number): number {
    const { glyphs, styles, cols } = this.wanted;
    const { glyphs: shownGlyphs, styles: shownStyles } = this.shown;
    let loss = 0;
    for (let index = (row + 1) * cols + shift; index < (row + 1) * cols; index++) {
      const isRight = glyphs[index] === shownGlyphs[index] && styles[index] === shownStyles[index];
      if (isRight && (glyphs[index] !== SPACE || styles[index] !== PLAIN_PEN)) loss += loss ? 1 : MOVE_COST;
    }
    return loss;
  }

  /** Edits must not split a wide glyph, nor move one that the terminal may have laid out differently. */
  private canCut(row: number, left: number, right: number, shift: number): boolean {
    const { glyphs, cols } = this.shown;
    const base = row * cols;
    const lostEdge = (shift > 0 ? right : left) - shift;
    if (right - left <= Math.abs(shift) || glyphs[base + left] === WIDE_TAIL) return false;
    if (glyphs[base + lostEdge] === WIDE_TAIL || (right < cols && glyphs[base + right] === WIDE_TAIL)) return false;
    return !this.display.hasUnsureWidths || !glyphs.subarray(base, base + cols).some((glyph) => glyph & UNSURE_WIDTH);
  }

  private edit(row: number, col: number, sequence: string): void {
    const display = this.display;
    display.moveTo(row, col);
    if (!display.pens.canErase(display.pens.blankOf(display.pen))) display.setPen(PLAIN_PEN);
    display.output.add(sequence);
  }

  private noteShifted(row: number, left: number, right: number, shift: number): void {
    const shown = this.shown;
    const { pen, pens } = this.display;
    const base = row * shown.cols;
    const count = Math.abs(shift);
    const opened = base + left + (shift > 0 ? 0 : 1) * (right - count - left);
    shown.copyCells(base + Math.max(left, left - shift), base + Math.max(left, left + shift), right - left - count);
    // Terminals differ on whether the cells that open up take the background colour.
    shown.fillCells(opened, opened + count, pens.blankOf(pen) === PLAIN_PEN ? SPACE : UNKNOWN, PLAIN_PEN);
    shown.tailStarts[row] = Math.max(shown.tailStarts[row], right);
  }
}
