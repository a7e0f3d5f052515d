import { SPACE, WIDE } from "../protocol.js";
import { Span } from "./span.js";

/** A glyph in the low half. The high half is a style id on the canvas, and a pen in the frame and on the terminal. */
export type Cell = u64;
export type Cells = Span<Cell>;

/** @inline */
export function cellOf(glyph: i32, style: i32): Cell {
  return u64(u32(glyph)) | (u64(u32(style)) << 32);
}

/** @inline */
export function blankCell(style: i32): Cell {
  return cellOf(SPACE, style);
}

/** @inline */
export function glyphOf(cell: Cell): i32 {
  return i32(cell);
}

/** @inline */
export function styleOf(cell: Cell): i32 {
  return i32(cell >> 32);
}

/** @inline */
export function glyphWidth(glyph: i32): i32 {
  return glyph & WIDE ? 2 : 1;
}

export function fillCells(cells: Cells, from: i32, to: i32, cell: Cell): void {
  if (ASC_FEATURE_SIMD) for (; from + 2 <= to; from += 2) cells.setVector(from, i64x2.splat(cell));
  for (; from < to; from++) cells[from] = cell;
}

/** The first index from `from` on at which the two differ, or else `to`. */
export function firstDifference(one: Cells, other: Cells, from: i32, to: i32): i32 {
  if (ASC_FEATURE_SIMD) while (from + 4 <= to && !differInFour(one, other, from)) from += 4;
  while (from < to && one[from] === other[from]) from++;
  return from;
}

/** The index after the last one below `to` at which the two differ, or else `from`. */
export function endOfDifferences(one: Cells, other: Cells, from: i32, to: i32): i32 {
  if (ASC_FEATURE_SIMD) while (to - 4 >= from && !differInFour(one, other, to - 4)) to -= 4;
  while (to > from && one[to - 1] === other[to - 1]) to--;
  return to;
}

/** @inline */
function differInFour(one: Cells, other: Cells, index: i32): bool {
  const first = v128.xor(one.vector(index), other.vector(index));
  return v128.any_true(v128.or(first, v128.xor(one.vector(index + 2), other.vector(index + 2))));
}
