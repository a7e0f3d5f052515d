import type { Canvas } from "../canvas.js";
import { lineFallbackOf } from "../line-glyphs.js";

/** The canvas as lines of unstyled text: all that can be shown on a terminal that cannot move its cursor. */
export function plainLines({ grid, glyphTable }: Canvas, isUtf8: boolean, lineEnd: string): string {
  const lines = Array.from({ length: grid.rows }, (_, row) => {
    const glyphs = grid.glyphs.subarray(row * grid.cols, (row + 1) * grid.cols);
    return Array.from(glyphs, (glyph) => glyphTable.textOf(glyph))
      .join("")
      .trimEnd();
  });
  const text = lines.join(lineEnd).trimEnd();
  const printable = isUtf8 ? text : text.replace(/[^\0-~]/gu, (character) => lineFallbackOf(character)?.ascii ?? "?");
  return printable && printable + lineEnd;
}
