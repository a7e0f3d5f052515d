// Brings the frame up to date with the canvas, giving each cell its pen.
import { SPACE } from "../protocol.js";
import { blankCell, Cells, cellOf, fillCells, glyphOf, styleOf } from "./cells.js";
import { drawn, wanted } from "./grid.js";
import { cols } from "./host.js";
import { pensOf } from "./pens.js";

export function resolveRow(row: i32): void {
  const source = drawn.row(row);
  const cells = wanted.row(row);
  const tailCell = blankCell(pensOf(drawn.tailStyle(row)).blank);
  const oldTail = cells[cols - 1] === tailCell ? wanted.tailStarts[row] : cols;
  let tail = drawn.tailStarts[row];
  for (let col = 0; col < tail; ) {
    const style = styleOf(source[col]);
    const pens = pensOf(style);
    const blankPen = pens.blank;
    const textPen = pens.text;
    if (ASC_FEATURE_SIMD) {
      while (col + 4 <= tail && resolveFour(source.from(col), cells.from(col), style, blankPen, textPen)) col += 4;
    }
    for (; col < tail && styleOf(source[col]) === style; col++) {
      const glyph = glyphOf(source[col]);
      cells[col] = cellOf(glyph, select(blankPen, textPen, glyph === SPACE));
    }
  }
  fillCells(cells, tail, oldTail, tailCell);
  // The tail may start sooner than on the canvas, since blanks of several styles can look alike.
  while (tail > 0 && cells[tail - 1] === tailCell) tail--;
  wanted.tailStarts[row] = tail;
}

/** Returns false, and stores nothing, unless all four cells have this style. @inline */
function resolveFour(source: Cells, cells: Cells, style: i32, blankPen: i32, textPen: i32): bool {
  const first = source.vector(0);
  const second = source.vector(2);
  if (v128.any_true(v128.xor(i32x4.shuffle(first, second, 1, 3, 5, 7), i32x4.splat(style)))) return false;
  const glyphs = i32x4.shuffle(first, second, 0, 2, 4, 6);
  const pens = v128.bitselect(i32x4.splat(blankPen), i32x4.splat(textPen), i32x4.eq(glyphs, i32x4.splat(SPACE)));
  cells.setVector(0, i32x4.shuffle(glyphs, pens, 0, 4, 1, 5));
  cells.setVector(2, i32x4.shuffle(glyphs, pens, 2, 6, 3, 7));
  return true;
}
