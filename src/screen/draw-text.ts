// Lays text out on one row of a canvas: clusters into cells, tabs into spaces, control characters into stand-ins.
import { clusterEnd, clusterWidth } from "../text/clusters.js";
import { codePointAt, traitsOf, UNPRINTABLE, unitsOf, WIDTH_BITS } from "../text/code-points.js";
import { standIn } from "../text/controls.js";
import { distanceToTabStop } from "../text/width.js";
import type { Canvas, Clip } from "./canvas.js";
import { glyphOfCodePoint, glyphWidth } from "./glyphs.js";
import { SPACE, WIDE_TAIL } from "./protocol.js";

const TAB = 0x09;

/**
 * Draws `text` from a position that may lie outside `clip`, with tab stops counted from column `origin`.
 * Returns the column after the text, or the right edge if the text reaches it.
 */
export function drawText(
  canvas: Canvas,
  clip: Clip,
  origin: number,
  row: number,
  col: number,
  text: string,
  style: number,
): number {
  const right = Math.min(clip.right, canvas.cols);
  if (col >= right) return col;
  // On a row that is out of sight the text is only measured, as if all of it lay left of the clip.
  const left = row >= clip.top && row < clip.bottom && row < canvas.rows ? clip.left : right;
  let index = 0;
  if (col >= left) {
    const end = canvas.putSimple(row, col, right, text, style);
    if (end >= 0) return end;
    const count = canvas.countStored();
    if (count > 0) {
      // The last character may be the base of a cluster, so it is drawn again.
      index = count - 1;
      col = ~end - glyphWidth(glyphOfCodePoint(text.charCodeAt(index)));
    }
  }

  while (index < text.length && col < right) {
    const codePoint = codePointAt(text, index);
    const traits = traitsOf(codePoint);
    const start = index;
    index = clusterEnd(text, start);
    if (traits & UNPRINTABLE) {
      const isTab = codePoint === TAB && canvas.tabWidth > 0;
      const tabCols = isTab ? Math.min(distanceToTabStop(col - origin, canvas.tabWidth), right - col) : 0;
      col = drawText(canvas, clip, origin, row, col, isTab ? " ".repeat(tabCols) : standIn(codePoint), style);
    } else if ((traits & WIDTH_BITS) === 0) {
      if (start === 0 && col > left) addMarks(canvas, row, col - 1, text.slice(0, index));
    } else {
      const isSingle = index === start + unitsOf(codePoint);
      const glyph = isSingle ? glyphOfCodePoint(codePoint) : canvas.glyphTable.glyphOf(text.slice(start, index));
      const end = col + glyphWidth(glyph);
      if (col >= left && end <= right) canvas.put(row, col, glyph, style);
      else if (end > left && left < right) canvas.put(row, Math.max(col, left), SPACE, style);
      col = end;
    }
  }
  return Math.min(col, right);
}

/** Marks that start a text join the cell before it, so that text can be drawn a code point at a time. */
function addMarks(canvas: Canvas, row: number, col: number, marks: string): void {
  const baseCol = canvas.glyphAt(row, col) === WIDE_TAIL ? col - 1 : col;
  const base = canvas.glyphAt(row, baseCol);
  const baseText = canvas.glyphTable.textOf(base);
  const cluster = baseText + marks;
  // A blank or a cell that has the marks already would gather more with every frame; a wider one would shift the row.
  if (base === SPACE || baseText.endsWith(marks) || clusterWidth(cluster) !== glyphWidth(base)) return;
  canvas.put(row, baseCol, canvas.glyphTable.glyphOf(cluster), canvas.styleAt(row, baseCol));
}
