// Changes the canvas. Callers have clipped what they ask for. Drawing compares as it stores, so a row that is drawn
// again with the same content costs the next refresh nothing.
import { SPACE, WIDE, WIDE_TAIL } from "../protocol.js";
import { blankCell, cellOf, fillCells, glyphOf, glyphWidth, styleOf } from "./cells.js";
import { dirtyRows, drawn } from "./grid.js";
import { cols } from "./host.js";

export function put(row: i32, col: i32, glyph: i32, style: i32): void {
  const cells = drawn.row(row);
  if (cells[col] === cellOf(glyph, style)) return;
  cells[col] = cellOf(glyph, style);
  if (glyph & WIDE) cells[col + 1] = cellOf(WIDE_TAIL, style);
  noteChange(row, col, col + glyphWidth(glyph));
}

/** A wide glyph is repeated from `left`, and a column that is left over gets a space. */
export function fillRow(row: i32, left: i32, right: i32, glyph: i32, style: i32): void {
  if (glyph === SPACE && right === cols) eraseToRowEnd(row, left, style);
  else if (!(glyph & WIDE)) fillSpan(row, left, right, glyph, style);
  else for (let col = left; col < right; col += 2) put(row, col, col + 1 < right ? glyph : SPACE, style);
}

/** A wide glyph that an edge cuts is restyled whole. */
export function restyleRow(row: i32, left: i32, right: i32, style: i32): void {
  const cells = drawn.row(row);
  const start = glyphOf(cells[left]) === WIDE_TAIL ? left - 1 : left;
  const end = glyphOf(cells[right - 1]) & WIDE ? right + 1 : right;
  for (let col = start; col < end; col++) cells[col] = cellOf(glyphOf(cells[col]), style);
  drawn.tailStarts[row] = max(drawn.tailStarts[row], end === cols ? start : end);
  dirtyRows[row] = true;
}

/** Gives a row the cells that row `source` has in the same columns. */
export function copyRow(row: i32, left: i32, right: i32, source: i32): void {
  drawn.row(row).copy(left, drawn.row(source), left, right - left);
  noteCopied(row, left, right);
}

/** Follows a copy into the canvas, which may have cut wide glyphs at its ends. */
export function noteCopied(row: i32, left: i32, right: i32): void {
  const cells = drawn.row(row);
  if (glyphOf(cells[left]) === WIDE_TAIL) cells[left] = blankCell(styleOf(cells[left]));
  if (glyphOf(cells[right - 1]) & WIDE) cells[right - 1] = blankCell(styleOf(cells[right - 1]));
  noteChange(row, left, right);
}

/** Marks a row dirty, and blanks the halves of wide glyphs that the change has left on either side. */
export function noteChange(row: i32, from: i32, to: i32): void {
  const cells = drawn.row(row);
  if (from > 0 && glyphOf(cells[from - 1]) & WIDE) cells[from - 1] = blankCell(styleOf(cells[from - 1]));
  if (to < cols && glyphOf(cells[to]) === WIDE_TAIL) cells[to] = blankCell(styleOf(cells[to]));
  drawn.tailStarts[row] = max(drawn.tailStarts[row], to);
  dirtyRows[row] = true;
}

function eraseToRowEnd(row: i32, col: i32, style: i32): void {
  const end = drawn.tailStyle(row) === style ? drawn.tailStarts[row] : cols;
  if (col >= end) return;
  fillSpan(row, col, end, SPACE, style);
  drawn.tailStarts[row] = col;
}

function fillSpan(row: i32, from: i32, to: i32, glyph: i32, style: i32): void {
  const cells = drawn.row(row);
  const cell = cellOf(glyph, style);
  let start = from;
  if (ASC_FEATURE_SIMD) {
    while (start + 2 <= to && !v128.any_true(v128.xor(cells.vector(start), i64x2.splat(cell)))) start += 2;
  }
  while (start < to && cells[start] === cell) start++;
  if (start === to) return;
  fillCells(cells, start, to, cell);
  noteChange(row, from, to);
}
