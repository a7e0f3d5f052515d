// Makes one row of the terminal match the frame, left to right, choosing by cost in bytes between skipping and
// reprinting what is already right, and between printing, repeating and erasing what is not.
import { CLUSTER, Feature, GLYPH_VALUE, Sequence, SPACE, UNSURE_WIDTH, WIDE, WIDE_TAIL } from "../protocol.js";
import {
  blankCell,
  Cells,
  cellOf,
  endOfDifferences,
  fillCells,
  firstDifference,
  glyphOf,
  glyphWidth,
  styleOf,
} from "./cells.js";
import { advance } from "./cursor.js";
import { forgetCells, moveTo, presentBlank, presentPen, setBlankPen, setPen } from "./display.js";
import { has } from "./features.js";
import { printCorner, printGlyph } from "./glyph-printer.js";
import { shown, wanted } from "./grid.js";
import { cols, rows } from "./host.js";
import {
  MOST_BYTES_PER_GLYPH,
  output,
  outputLength,
  reserve,
  sendCodePoint,
  setOutputLength,
  storeUtf8,
} from "./output.js";
import { blankOf, canErase } from "./pens.js";
import { shiftRow } from "./row-shifter.js";
import { costOf, lengthOf, send } from "./sequences.js";

/** A run shorter than this is never cheaper to repeat or erase than to print. */
const SHORTEST_RUN = 6;
/** Moving right takes at least three bytes for one column and four for more, on nearly every terminal. */
const WIDEST_REPRINT = 3;
const SKIP_COST = 4;

export function paintRow(row: i32): void {
  // One cell stands for all of the tails.
  const end = min(max(wanted.tailStarts[row], shown.tailStarts[row]) + 1, cols);
  const start = firstDifference(wanted.row(row), shown.row(row), 0, end);
  if (start === end || paintFrom(row, start)) shown.tailStarts[row] = wanted.tailStarts[row];
}

/** Paints a row whose first difference is at column `start`. Returns false if it could not be finished. */
function paintFrom(row: i32, start: i32): bool {
  const cells = wanted.row(row);
  const shownCells = shown.row(row);
  let limit = wanted.tailStarts[row];
  const erasesTail = limit < cols && canErase(wanted.tailStyle(row)) && has(Feature.ErasesToLineEnd);
  if (!erasesTail) {
    const cornerScrolls = row === rows - 1 && has(Feature.WrapsAtMargin) && !has(Feature.DelaysWrap);
    limit = cols - (!cornerScrolls ? 0 : glyphOf(cells[cols - 1]) === WIDE_TAIL ? 2 : 1);
  }

  for (let col = min(start, shiftRow(row, start)); col < limit; ) {
    const cell = cells[col];
    if (cell === shownCells[col]) {
      col = firstDifference(cells, shownCells, col + 1, limit);
      continue;
    }
    moveTo(row, col);
    if (isAwkward(glyphOf(cell))) {
      printGlyph(row, col);
      shownCells.copy(col, cells, col, glyphWidth(glyphOf(cell)));
      continue;
    }
    if (styleOf(cell) !== presentPen) setPen(penFor(cells, col, limit));
    col +=
      printText(cells, shownCells, col, limit, col) ||
      paintRun(cells, shownCells, col, limit) ||
      printText(cells, shownCells, col, limit, col + 1);
  }
  return finishRow(row, limit, erasesTail);
}

/** Such a glyph is left to the printer. @inline */
function isAwkward(glyph: i32): bool {
  return (glyph & (has(Feature.Utf8) ? CLUSTER | UNSURE_WIDTH : ~0x7f)) !== 0;
}

/**
 * Prints in the present pen from column `from`, through gaps that are cheaper to reprint than to skip, and up to what
 * looks like a run, if that starts at `firstRun` or later. Returns the cells covered.
 */
function printText(cells: Cells, shownCells: Cells, from: i32, limit: i32, firstRun: i32): i32 {
  reserve(MOST_BYTES_PER_GLYPH * (limit - from));
  const pen = presentPen;
  const blank = blankCell(presentBlank);
  let length = outputLength;
  let gap = 0;
  let col = from;
  for (; col < limit && gap <= WIDEST_REPRINT; col++) {
    const cell = cells[col];
    const glyph = glyphOf(cell);
    const isShown = cell === shownCells[col];
    // A gap that leads to a change stays, even if printing stops there.
    gap = select(gap, 0, isShown);
    if (!(i32(styleOf(cell) === pen) | i32(cell === blank))) break;
    if (glyph > 0x7f) {
      if (isShown || isAwkward(glyph)) break;
      length = storeUtf8(length, glyph & GLYPH_VALUE);
      shownCells[col] = cell;
      if (glyph & WIDE) shownCells[++col] = cellOf(WIDE_TAIL, pen);
      continue;
    }
    const last = col + SHORTEST_RUN - 1;
    const unlike = (cells[last] ^ cell) | (cells[col + 1] ^ cell) | (cells[col + 3] ^ cell) | u64(isShown);
    if (unlike === 0 && col >= firstRun && last < limit) {
      if (shownCells[last] !== cell || glyphOf(shownCells[last - 1]) !== glyph) break;
    }
    output[length++] = u8(glyph);
    shownCells[col] = cell;
    gap += i32(isShown);
  }
  setOutputLength(length - gap);
  advance(col - gap - from);
  return col - gap - from;
}

/** The pen for the cell at column `from`. A blank takes the present one if that suits, or else the next text's. */
function penFor(cells: Cells, from: i32, limit: i32): i32 {
  const cell = cells[from];
  if (glyphOf(cell) !== SPACE) return styleOf(cell);
  if (styleOf(cell) === presentBlank) return presentPen;
  let col = from;
  while (col < limit - 1 && cells[col] === cell) col++;
  return blankOf(styleOf(cells[col])) === styleOf(cell) ? styleOf(cells[col]) : styleOf(cell);
}

/** Repeats or erases the run of like cells at column `from`, if that pays. Returns how many cells it covered. */
function paintRun(cells: Cells, shownCells: Cells, from: i32, limit: i32): i32 {
  const cell = cells[from];
  const repeats = has(Feature.RepeatsCharacters);
  if (!repeats && (glyphOf(cell) !== SPACE || !canErase(styleOf(cell)))) return 0;

  let byPrinting = 0;
  let end = from;
  for (let col = from; col < limit; col++) {
    const isInRun = cells[col] === cell;
    if (cells[col] !== shownCells[col]) {
      byPrinting += min(col - end, SKIP_COST) + i32(isInRun);
      end = col + i32(isInRun);
    }
    if (!isInRun) break;
  }
  const count = end - from;
  const sequence = repeats ? Sequence.Repeat : Sequence.EraseCharacters;
  if (count < SHORTEST_RUN || byPrinting <= costOf(sequence, count) + (repeats ? 1 : SKIP_COST)) return 0;
  if (repeats) {
    sendCodePoint(glyphOf(cell));
    advance(count);
  }
  send(sequence, count);
  fillCells(shownCells, from, end, cell);
  return count;
}

/**
 * Paints what is left from `col` on: a tail to erase, the bottom-right corner, or nothing. Returns false if there is
 * no way to.
 */
function finishRow(row: i32, col: i32, erases: bool): bool {
  const cells = wanted.row(row);
  const shownCells = shown.row(row);
  const pen = wanted.tailStyle(row);
  const sameTail = erases && shown.tailStyle(row) === pen ? shown.tailStarts[row] : cols;
  const end = endOfDifferences(cells, shownCells, col, sameTail);
  if (end <= col) return true;

  if (erases) {
    moveTo(row, col);
    setBlankPen(pen);
    if (end < cols && end - col < lengthOf(Sequence.EraseToLineEnd)) {
      for (let count = col; count < end; count++) sendCodePoint(SPACE);
      advance(end - col);
    } else send(Sequence.EraseToLineEnd);
    fillCells(shownCells, col, end, blankCell(pen));
  } else if (printCorner(row, col)) {
    shownCells.copy(col, cells, col, end - col);
  } else {
    forgetCells(row, col, cols);
    return false;
  }
  return true;
}
