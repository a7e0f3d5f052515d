// Roughly the bytes that printing cells takes.
import { Cells, cellOf, glyphOf, styleOf } from "./cells.js";
import { sumOfLanes } from "./span.js";

const PEN_COST = 4;

export function costOfCell(cells: Cells, col: i32): i32 {
  const changesPen = col > 0 && styleOf(cells[col]) !== styleOf(cells[col - 1]);
  return 1 + i32(glyphOf(cells[col]) > 0x7f) + (changesPen ? PEN_COST : 0);
}

/** The sum of `costOfCell` over the cells from `from` up to `to` that are not shown. */
export function costOfDifferences(cells: Cells, shownCells: Cells, from: i32, to: i32): i32 {
  let sum = 0;
  if (ASC_FEATURE_SIMD) {
    // Lanes take turns: a glyph, and then its pen.
    const leastCosts = i64x2.splat(cellOf(1, PEN_COST));
    const lastAscii = i64x2.splat(cellOf(0x7f, i32.MAX_VALUE));
    const pensOnly = i64x2.splat(cellOf(0, -1));
    let sums = i32x4.splat(0);
    for (; to - 2 > from; to -= 2) {
      const pair = cells.vector(to - 2);
      const keepsPen = v128.and(i32x4.eq(pair, cells.vector(to - 3)), pensOnly);
      const costs = i32x4.sub(v128.andnot(leastCosts, keepsPen), i32x4.gt_s(pair, lastAscii));
      sums = i32x4.add(sums, v128.andnot(costs, i64x2.eq(pair, shownCells.vector(to - 2))));
    }
    sum = sumOfLanes(sums);
  }
  for (let col = from; col < to; col++) if (cells[col] !== shownCells[col]) sum += costOfCell(cells, col);
  return sum;
}
