// Brings the frame up to date with the canvas, giving each cell its pen.
import { SPACE } from "../protocol.js";
import { blankCell, cellOf, fillCells, glyphOf, styleOf } from "./cells.js";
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
    const styles = i32x4.splat(style);
    // Four cells at once, for as long as the style lasts.
    for (; col + 4 <= tail; col += 4) {
      const first = source.vector(col);
      const second = source.vector(col + 2);
      if (v128.any_true(v128.xor(i32x4.shuffle(first, second, 1, 3, 5, 7), styles))) break;
      const glyphs = i32x4.shuffle(first, second, 0, 2, 4, 6);
      const chosen = v128.bitselect(i32x4.splat(blankPen), i32x4.splat(textPen), i32x4.eq(glyphs, i32x4.splat(SPACE)));
      cells.setVector(col, i32x4.shuffle(glyphs, chosen, 0, 4, 1, 5));
      cells.setVector(col + 2, i32x4.shuffle(glyphs, chosen, 2, 6, 3, 7));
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
