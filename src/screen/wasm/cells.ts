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
  const pair = i64x2.splat(cell);
  for (; from + 2 <= to; from += 2) cells.setVector(from, pair);
  if (from < to) cells[from] = cell;
}

/** The first index from `from` on at which the two differ, or else `to`. */
export function firstDifference(one: Cells, other: Cells, from: i32, to: i32): i32 {
  for (; from + 4 <= to; from += 4) {
    const left = v128.xor(one.vector(from), other.vector(from));
    if (v128.any_true(v128.or(left, v128.xor(one.vector(from + 2), other.vector(from + 2))))) break;
  }
  while (from < to && one[from] === other[from]) from++;
  return from;
}

/** The index after the last one below `to` at which the two differ, or else `from`. */
export function endOfDifferences(one: Cells, other: Cells, from: i32, to: i32): i32 {
  while (to - 2 >= from && !v128.any_true(v128.xor(one.vector(to - 2), other.vector(to - 2)))) to -= 2;
  while (to > from && one[to - 1] === other[to - 1]) to--;
  return to;
}
