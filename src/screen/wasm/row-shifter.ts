// Finds stretches of a row that have moved sideways, as when text is typed into a line, a view pans or a chart
// advances, and moves them by inserting and deleting characters. A probe from the middle of what has changed is
// looked for nearby; a hit is then grown both ways for as long as shifting saves more bytes than it spoils.
import { Feature, PLAIN_PEN, Sequence, SPACE, UNKNOWN, UNSURE_WIDTH, WIDE_TAIL } from "../protocol.js";
import { Backoff } from "./backoff.js";
import { costOfCell, costOfDifferences } from "./cell-costs.js";
import { blankCell, Cells, cellOf, endOfDifferences, fillCells, firstDifference, glyphOf } from "./cells.js";
import { cursorRow } from "./cursor.js";
import { moveTo, presentBlank, setPen } from "./display.js";
import { has } from "./features.js";
import { hasUnsureWidths } from "./glyph-printer.js";
import { shown, wanted } from "./grid.js";
import { cols } from "./host.js";
import { nearestFirst } from "./move-finder.js";
import { canErase } from "./pens.js";
import { costOf, IMPOSSIBLE, send } from "./sequences.js";

const SHORTEST_STRETCH = 6;
const PROBE_COLS = 14;
const NARROWEST_SIDE = 2 * PROBE_COLS;
const FARTHEST_SHIFT = 40;
/** Growing stops when the saving has fallen this far below its best. */
const TOLERATED_LOSS = 12;
/** Roughly the bytes that it takes to reach a column. */
const MOVE_COST = 4;
/** A row that saves fewer bytes than this may have matched by chance. */
const WORTHWHILE_SAVING = 12;

/** The shift to try first, in columns to the right: neighbouring rows tend to move together. */
let likelyShift = 1;
// What the last call of `grow` found.
let grownSaving = 0;
let grownSavingToEdge = 0;
// The columns that the row's shifts have moved, and roughly the bytes that they have saved.
let shiftedLeft = 0;
let shiftedRight = 0;
let rowSaving = 0;
const backoff = new Backoff(8, 48);

export function expectShift(shift: i32): void {
  likelyShift = shift;
}

/** The first row that changes in a frame is always searched, as it may be the one being typed in. */
export function startShifting(): void {
  backoff.allowNext();
}

/** Shifts what it can of a row whose first difference is at `start`. Returns the first column that it has touched. */
export function shiftRow(row: i32, start: i32): i32 {
  if (!has(Feature.ShiftsCharacters) || !backoff.takeTurn() || shown.tailStarts[row] === 0) return cols;
  const end = endOfDifferences(wanted.row(row), shown.row(row), start, wanted.tailStarts[row]);
  if (end - start < SHORTEST_STRETCH) return cols;

  // The middle is probed, and then what is left on either side, so that panels side by side can shift apart.
  const middle = probeStart(start, end);
  shiftedLeft = cols;
  shiftedRight = rowSaving = 0;
  shiftPart(row, start, end);
  if (min(middle, shiftedLeft) - start >= NARROWEST_SIDE) shiftPart(row, start, min(middle, shiftedLeft));
  if (end - max(middle, shiftedRight) >= NARROWEST_SIDE) shiftPart(row, max(middle, shiftedRight), end);
  backoff.report(rowSaving >= WORTHWHILE_SAVING);
  return shiftedLeft;
}

function probeStart(start: i32, end: i32): i32 {
  return max(start, (start + end - PROBE_COLS) >> 1);
}

function shiftPart(row: i32, start: i32, end: i32): void {
  const from = firstDifference(wanted.row(row), shown.row(row), probeStart(start, end), end);
  const shift = findProbe(wanted.row(row), shown.row(row), from, min(from + PROBE_COLS, end));
  if (shift !== 0) tryShift(row, from, shift);
}

/** How far a row's cells from `from` up to `to` have moved along it; 0 if that is unknown. */
function findProbe(cells: Cells, shownCells: Cells, from: i32, to: i32): i32 {
  if (to - from < SHORTEST_STRETCH - 2) return 0;
  const middle = (from + to) >> 1;
  for (let turn = 0, shift = likelyShift; turn <= 2 * FARTHEST_SHIFT; shift = nearestFirst(++turn)) {
    if (from - shift < 0 || to - shift > cols) continue;
    const source = shownCells.from(-shift);
    const unlike = (cells[from] ^ source[from]) | (cells[middle] ^ source[middle]) | (cells[to - 1] ^ source[to - 1]);
    if (unlike === 0 && firstDifference(cells, source, from + 1, to) === to) return shift;
  }
  return 0;
}

function tryShift(row: i32, probe: i32, shift: i32): void {
  const count = abs(shift);
  const from = grow(row, probe - 1, -1, shift) + 1;
  const savingOnLeft = grownSaving;
  const to = grow(row, probe, 1, shift);

  // One edit moves everything to its right; a second one, the other way, puts back what should not have moved.
  const opening = shift > 0 ? Sequence.InsertCharacters : Sequence.DeleteCharacters;
  const closing = shift > 0 ? Sequence.DeleteCharacters : Sequence.InsertCharacters;
  const closedSaving = grownSaving - MOVE_COST - costOf(closing, count);
  const savingToEdge = grownSavingToEdge - lossAtEdge(row, shift);
  const saving = savingOnLeft + max(savingToEdge, closedSaving) - costOf(opening, count) - 1;
  const left = min(from, from - shift);
  const right = savingToEdge >= closedSaving ? cols : max(to, to - shift);
  if (saving <= 0 || !canCut(shown.row(row), left, right, shift)) return;

  // Deleting comes first, so that nothing is pushed off the edge.
  if (shift < 0) edit(row, left, opening, count);
  if (right < cols) edit(row, right - count, closing, count);
  if (shift > 0) edit(row, left, opening, count);
  noteShifted(row, left, right, shift);
  likelyShift = shift;
  shiftedLeft = min(shiftedLeft, left);
  shiftedRight = max(shiftedRight, right);
  rowSaving += saving;
}

/**
 * Walks from `col` in a direction, adding up the bytes that shifting each cell saves, and returns the first column
 * beyond the stretch that saves most.
 */
function grow(row: i32, col: i32, direction: i32, shift: i32): i32 {
  const cells = wanted.row(row);
  const shownCells = shown.row(row);
  const source = shownCells.from(-shift);
  const edge = direction > 0 ? min(cols, cols + shift) : max(-1, shift - 1);
  // Going left for no gain is worth it only to reach the first column, which is the cheapest to move to.
  const takesTies = direction < 0 && cursorRow !== row;
  let saving = 0;
  let best = 0;
  let bestEnd = col;
  while (col !== edge && saving > best - TOLERATED_LOSS) {
    if (cells[col] !== source[col]) {
      if (cells[col] === shownCells[col]) saving -= costOfCell(cells, col);
      col += direction;
      if (takesTies && saving === best) bestEnd = col;
      continue;
    }
    // Over a stretch that has moved whole, the saving only grows.
    const from = direction > 0 ? col : endOfDifferences(cells, source, edge + 1, col);
    const to = direction > 0 ? firstDifference(cells, source, col, edge) : col + 1;
    saving += costOfDifferences(cells, shownCells, from, to);
    col = direction > 0 ? to : from - 1;
    if (takesTies && saving >= best) bestEnd = col;
    else if (saving <= best) continue;
    else if (direction > 0) bestEnd = endOfDifferences(cells, shownCells, from, to);
    else bestEnd = firstDifference(cells, shownCells, from, to) - 1;
    best = saving;
  }
  grownSaving = best;
  grownSavingToEdge = saving - (col === edge ? 0 : IMPOSSIBLE);
  return bestEnd;
}

/** What it costs to restore the cells that a shift to the left blanks at the right edge. */
function lossAtEdge(row: i32, shift: i32): i32 {
  const cells = wanted.row(row);
  const shownCells = shown.row(row);
  let loss = 0;
  for (let col = cols + shift; col < cols; col++) {
    if (cells[col] === shownCells[col] && cells[col] !== blankCell(PLAIN_PEN)) loss += loss ? 1 : MOVE_COST;
  }
  return loss;
}

/** Edits must not split a wide glyph, nor move one that the terminal may have laid out differently. */
function canCut(cells: Cells, left: i32, right: i32, shift: i32): bool {
  const lostEdge = (shift > 0 ? right : left) - shift;
  if (right - left <= abs(shift) || glyphOf(cells[left]) === WIDE_TAIL) return false;
  if (glyphOf(cells[lostEdge]) === WIDE_TAIL || (right < cols && glyphOf(cells[right]) === WIDE_TAIL)) return false;
  for (let col = 0; hasUnsureWidths && col < cols; col++) if (glyphOf(cells[col]) & UNSURE_WIDTH) return false;
  return true;
}

function edit(row: i32, col: i32, sequence: Sequence, count: i32): void {
  moveTo(row, col);
  if (!canErase(presentBlank)) setPen(PLAIN_PEN);
  send(sequence, count);
}

function noteShifted(row: i32, left: i32, right: i32, shift: i32): void {
  const cells = shown.row(row);
  const count = abs(shift);
  const opened = shift > 0 ? left : right - count;
  cells.copy(max(left, left + shift), cells, max(left, left - shift), right - left - count);
  // Terminals differ on whether the cells that open up take the background colour.
  fillCells(cells, opened, opened + count, cellOf(presentBlank === PLAIN_PEN ? SPACE : UNKNOWN, PLAIN_PEN));
  shown.tailStarts[row] = max(shown.tailStarts[row], right);
}
