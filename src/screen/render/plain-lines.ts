import type { Canvas } from "../canvas.js";
import { lineFallbackOf } from "../line-glyphs.js";

/** The canvas as lines of unstyled text: all that can be shown on a terminal that cannot move its cursor. */
export function plainLines(canvas: Canvas, isUtf8: boolean, lineEnd: string): string {
  const lineAt = (row: number) =>
    Array.from({ length: canvas.cols }, (_, col) => canvas.glyphTable.textOf(canvas.glyphAt(row, col))).join("");
  const lines = Array.from({ length: canvas.rows }, (_, row) => lineAt(row).trimEnd());
  const text = lines.join(lineEnd).trimEnd();
  const printable = isUtf8 ? text : text.replace(/[^\0-~]/gu, (character) => lineFallbackOf(character)?.ascii ?? "?");
  return printable && printable + lineEnd;
}
