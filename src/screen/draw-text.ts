// Lays text out on one row of a canvas: clusters into cells, tabs into spaces, control characters into stand-ins.
import { clusterEnd, clusterWidth } from "../text/clusters.js";
import { codePointAt, traitsOf, UNPRINTABLE, unitsOf, WIDTH_BITS } from "../text/code-points.js";
import { standIn } from "../text/controls.js";
import { distanceToTabStop } from "../text/width.js";
import type { Canvas, Clip } from "./canvas.js";
import type { Engine } from "./engine/engine.js";
import { glyphOfCodePoint, glyphWidth } from "./glyphs.js";
import { SPACE, WIDE_TAIL } from "./protocol.js";

const TAB = 0x09;
const FIRST_SURROGATE = 0xd800;
const MOST_BYTES_PER_UNIT = 3;

/** Simple text is all in sight up to the right edge, and has one printable UTF-16 unit to a glyph. */
export enum Accepts {
  AnyText,
  SimpleText,
  /** The same in a byte string, whose characters are the bytes of UTF-8. */
  SimpleUtf8,
}

/**
 * Draws `text` from a position that may lie outside `clip`, with tab stops counted from column `origin`. Returns the
 * column after the text, or the right edge if the text reaches it. For a text that it does not accept, it returns a
 * negative number, and may have drawn the start.
 *
 * Every kind of text shares this one function, which is too long for V8 to compile again inside each of its callers.
 */
export function drawText(
  canvas: Canvas,
  clip: Clip,
  origin: number,
  row: number,
  col: number,
  text: string,
  style: number,
  accepts = Accepts.AnyText,
): number {
  const { length } = text;
  const right = Math.min(clip.right, canvas.cols);
  // On a row that is out of sight the text is only measured, as if all of it lay left of the clip.
  const left = row >= clip.top && row < clip.bottom && row < canvas.rows ? clip.left : right;
  if (accepts !== Accepts.AnyText && (col < left || col >= right)) return -1;
  if (col >= right) return col;
  let index = 0;
  /** The engine has the units from `index` up to this. */
  let copied = 0;
  while (index < length && col < right) {
    if (col >= left && (index === 0 || text.charCodeAt(index) < FIRST_SURROGATE)) {
      // The engine stores simple text. One character more than fits tells it that the last has no marks.
      const { units, calls } = canvas.engine as Engine;
      const enough = index + (right - col + 1) * (accepts === Accepts.SimpleUtf8 ? MOST_BYTES_PER_UNIT : 1);
      const count = Math.min(enough, length);
      if (count <= units.length) {
        copied = copyUnits(text, units, copied, count);
        if (accepts === Accepts.SimpleUtf8) return calls.putUtf8(row, col, right, count, style);
        const end = calls.putText(row, col, right, index, count, style);
        if (end >= 0 || accepts === Accepts.SimpleText) return end;
        if (~end > col) {
          // The last character may be the base of a cluster, so it is drawn again.
          index = calls.getStoppedIndex() - 1;
          col = ~end - glyphWidth(glyphOfCodePoint(text.charCodeAt(index)));
        }
      }
    }
    const codePoint = codePointAt(text, index);
    const traits = traitsOf(codePoint);
    const start = index;
    index = clusterEnd(text, start);
    if (traits & UNPRINTABLE) {
      const isTab = codePoint === TAB && canvas.tabWidth > 0;
      const tabCols = isTab ? Math.min(distanceToTabStop(col - origin, canvas.tabWidth), right - col) : 0;
      col = drawText(canvas, clip, origin, row, col, isTab ? " ".repeat(tabCols) : standIn(codePoint), style);
      copied = index;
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

/** Apart, because V8 optimises a function this small much sooner. Returns the index after what has been copied. */
function copyUnits(text: string, units: Uint16Array, index: number, end: number): number {
  for (; index < end; index++) units[index] = text.charCodeAt(index);
  return index;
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
