// A view that moves both up or down and sideways, like a map or a game's playfield, leaves no row or segment where
// a hash would find it. So a few rows of the frame are looked for among the terminal's cells nearby.
import type { Grid } from "../grid.js";
import { Backoff } from "./backoff.js";

const FARTHEST_ROWS = 4;
const FARTHEST_COLS = 12;
const PROBE_COLS = 24;
const SAMPLE_ROWS = 6;

export class PanFinder {
  /** The last pan that was found: the content came from this many rows lower, and has moved this far to the right. */
  rowOffset = 0;
  shift = 0;
  private readonly backoff = new Backoff(2, 16);
  private readonly wanted: Grid;
  private readonly shown: Grid;

  constructor(wanted: Grid, shown: Grid) {
    this.wanted = wanted;
    this.shown = shown;
  }

  /** Returns whether the rows from `top` up to `bottom` have moved diagonally. */
  find(top: number, bottom: number): boolean {
    const firstRow = top + FARTHEST_ROWS;
    const rowCount = bottom - FARTHEST_ROWS - firstRow;
    const { cols } = this.wanted;
    if (rowCount < 2 || cols < 2 * FARTHEST_COLS + PROBE_COLS) return false;
    if (!this.backoff.takeTurn()) return false;

    // A pan must explain three quarters of the change, and more than any shift along the rows does.
    let fewest = -1;
    let bestOffset = 0;
    for (const { offset, shift } of this.matchesOf(this.busiestProbe(firstRow, rowCount))) {
      if (fewest < 0) fewest = this.sampleMismatches(firstRow, rowCount, 0, SAMPLE_ROWS * cols) >> 2;
      const mismatches = this.sampleMismatches(firstRow, rowCount, offset * cols - shift, fewest + 1);
      if (mismatches > fewest || (mismatches === fewest && Math.abs(offset) >= Math.abs(bestOffset))) continue;
      fewest = mismatches;
      bestOffset = offset;
      this.shift = shift;
    }
    this.rowOffset = bestOffset;
    this.backoff.report(bestOffset !== 0);
    return bestOffset !== 0;
  }

  /** The places nearby, in other columns, where the terminal has the frame's cells from index `probe` on. */
  private matchesOf(probe: number): { offset: number; shift: number }[] {
    const { glyphs, styles, cols } = this.wanted;
    const { glyphs: shownGlyphs, styles: shownStyles } = this.shown;
    const matches = [];
    for (let offset = -FARTHEST_ROWS; offset <= FARTHEST_ROWS; offset++) {
      for (let shift = -FARTHEST_COLS; shift <= FARTHEST_COLS; shift++) {
        const distance = Math.imul(offset, cols) - shift;
        const end = probe + PROBE_COLS;
        let index = probe;
        while (
          index < end &&
          glyphs[index] === shownGlyphs[index + distance] &&
          styles[index] === shownStyles[index + distance]
        )
          index++;
        if (index === end && shift !== 0) matches.push({ offset, shift });
      }
    }
    return matches;
  }

  /** The index of the sample stretch that has changed most; off centre, where a game would keep its player. */
  private busiestProbe(firstRow: number, rowCount: number): number {
    const { cols } = this.wanted;
    const col = FARTHEST_COLS + ((cols - 2 * FARTHEST_COLS - PROBE_COLS) >> 2);
    let busiest = 0;
    let most = -1;
    for (let sample = 0; sample < SAMPLE_ROWS; sample++) {
      const index = (firstRow + Math.floor((sample * rowCount) / SAMPLE_ROWS)) * cols + col;
      const mismatches = this.mismatches(index, PROBE_COLS, 0, PROBE_COLS);
      if (mismatches <= most) continue;
      most = mismatches;
      busiest = index;
    }
    return busiest;
  }

  private sampleMismatches(firstRow: number, rowCount: number, distance: number, limit: number): number {
    const { cols } = this.wanted;
    let count = 0;
    for (let sample = 0; sample < SAMPLE_ROWS && count < limit; sample++) {
      const row = firstRow + Math.floor((sample * rowCount) / SAMPLE_ROWS);
      count += this.mismatches(row * cols + FARTHEST_COLS, cols - 2 * FARTHEST_COLS, distance, limit - count);
    }
    return count;
  }

  /** How many of the frame's cells from index `from` differ from the terminal's `distance` further on, up to `limit`. */
  private mismatches(from: number, length: number, distance: number, limit: number): number {
    const { glyphs, styles } = this.wanted;
    const { glyphs: shownGlyphs, styles: shownStyles } = this.shown;
    let count = 0;
    for (let index = from; index < from + length && count < limit; index++) {
      if (glyphs[index] !== shownGlyphs[index + distance] || styles[index] !== shownStyles[index + distance]) count++;
    }
    return count;
  }
}
