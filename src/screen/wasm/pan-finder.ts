// A view that moves both up or down and sideways, like a map or a game's playfield, leaves no row or segment where
// a hash would find it. So a few rows of the frame are looked for among the terminal's cells nearby.
import { Backoff } from "./backoff.js";
import { shown, wanted } from "./grid.js";
import { cols } from "./host.js";

const FARTHEST_ROWS = 4;
const FARTHEST_COLS = 12;
const PROBE_COLS = 24;
const SAMPLE_ROWS = 6;

/** How far to the right the last pan that was found has moved the content. */
export let panShift = 0;
const backoff = new Backoff(2, 16);

/** How many rows lower the rows from `top` up to `bottom` came from, if they have moved diagonally; otherwise 0. */
export function findPan(top: i32, bottom: i32): i32 {
  const firstRow = top + FARTHEST_ROWS;
  const rowCount = bottom - FARTHEST_ROWS - firstRow;
  if (rowCount < 2 || cols < 2 * FARTHEST_COLS + PROBE_COLS || !backoff.takeTurn()) return 0;

  // A pan must explain three quarters of the change, and more than any shift along the rows does.
  const probe = busiestProbe(firstRow, rowCount);
  let fewest = -1;
  let bestOffset = 0;
  for (let offset = -FARTHEST_ROWS; offset <= FARTHEST_ROWS; offset++) {
    for (let shift = -FARTHEST_COLS; shift <= FARTHEST_COLS; shift++) {
      const distance = offset * cols - shift;
      if (shift === 0 || countMismatches(probe, PROBE_COLS, distance, 1) > 0) continue;
      if (fewest < 0) fewest = sampleMismatches(firstRow, rowCount, 0, SAMPLE_ROWS * cols) >> 2;
      const mismatches = sampleMismatches(firstRow, rowCount, distance, fewest + 1);
      if (mismatches > fewest || (mismatches === fewest && abs(offset) >= abs(bestOffset))) continue;
      fewest = mismatches;
      bestOffset = offset;
      panShift = shift;
    }
  }
  backoff.report(bestOffset !== 0);
  return bestOffset;
}

/** The index of the sample stretch that has changed most; off centre, where a game would keep its player. */
function busiestProbe(firstRow: i32, rowCount: i32): i32 {
  const col = FARTHEST_COLS + ((cols - 2 * FARTHEST_COLS - PROBE_COLS) >> 2);
  let busiest = 0;
  let most = -1;
  for (let sample = 0; sample < SAMPLE_ROWS; sample++) {
    const index = (firstRow + (sample * rowCount) / SAMPLE_ROWS) * cols + col;
    const mismatches = countMismatches(index, PROBE_COLS, 0, PROBE_COLS);
    if (mismatches <= most) continue;
    most = mismatches;
    busiest = index;
  }
  return busiest;
}

function sampleMismatches(firstRow: i32, rowCount: i32, distance: i32, limit: i32): i32 {
  let count = 0;
  for (let sample = 0; sample < SAMPLE_ROWS && count < limit; sample++) {
    const row = firstRow + (sample * rowCount) / SAMPLE_ROWS;
    count += countMismatches(row * cols + FARTHEST_COLS, cols - 2 * FARTHEST_COLS, distance, limit - count);
  }
  return count;
}

/** How many of the frame's cells from index `from` differ from the terminal's `distance` further on, up to `limit`. */
function countMismatches(from: i32, length: i32, distance: i32, limit: i32): i32 {
  const cells = wanted.cells.from(from);
  const shownCells = shown.cells.from(from + distance);
  let count = 0;
  for (let index = 0; index < length && count < limit; index++) count += i32(cells[index] !== shownCells[index]);
  return count;
}
