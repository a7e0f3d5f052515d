// Prints single glyphs, and knows the places where that is not as simple as sending them: a terminal without UTF-8,
// a glyph whose width terminals disagree on, and the bottom-right corner.
import { disputedWidth } from "../../text/clusters.js";
import { codePointAt, unitsOf } from "../../text/code-points.js";
import { CLUSTER, GLYPH_VALUE, type GlyphTable, glyphWidth, SPACE, UNSURE_WIDTH, WIDE_TAIL } from "../glyphs.js";
import type { Grid } from "../grid.js";
import { lineFallbackOf } from "../line-glyphs.js";
import type { CountedSequence } from "./counted-sequence.js";
import type { Display } from "./display.js";

export class GlyphPrinter {
  /** Without UTF-8, code points below 256 are bytes of the terminal's own character set rather than unknowns. */
  sendsEightBit = false;
  private readonly display: Display;
  private readonly wanted: Grid;
  private readonly glyphTable: GlyphTable;
  private readonly insertCharacters: CountedSequence;

  constructor(display: Display, wanted: Grid, glyphTable: GlyphTable, insertCharacters: CountedSequence) {
    this.display = display;
    this.wanted = wanted;
    this.glyphTable = glyphTable;
    this.insertCharacters = insertCharacters;
  }

  /** Prints the frame's glyph for a cell, at the cursor. */
  print(row: number, col: number): void {
    const display = this.display;
    const index = row * this.wanted.cols + col;
    const glyph = this.wanted.glyphs[index];
    const pen = this.wanted.styles[index];
    if (glyph > 0x7f && !display.capabilities.isUtf8) this.printWithoutUnicode(glyph, pen);
    else {
      display.setPen(pen);
      if (glyph & UNSURE_WIDTH) {
        this.printUnsure(row, col, glyph);
        return;
      }
      if (glyph & CLUSTER) this.send(this.glyphTable.textOf(glyph));
      else display.output.addUtf8(glyph & GLYPH_VALUE);
    }
    display.advance(glyphWidth(glyph));
  }

  /**
   * Prints the last glyph of the last row on a terminal that would scroll if that were done plainly.
   * Returns false if there is no way to, in which case the cell is left blank.
   */
  printCorner(row: number, col: number): boolean {
    const display = this.display;
    const { disableWrap, enableWrap, eraseToLineEnd } = display.capabilities;
    const { glyphs, cols } = this.wanted;
    const base = row * cols;
    if (disableWrap && enableWrap) {
      display.moveTo(row, col);
      display.output.add(disableWrap);
      this.print(row, col);
      display.output.add(enableWrap);
      return true;
    }
    const before = col > 0 && glyphs[base + col - 1] === WIDE_TAIL ? col - 2 : col - 1;
    if (
      before < 0 ||
      !this.insertCharacters.isAvailable ||
      (glyphs[base + before] | glyphs[base + col]) & UNSURE_WIDTH
    ) {
      display.moveTo(row, col);
      display.output.add(eraseToLineEnd ?? "");
      return false;
    }
    // So it is printed one place early, and its left neighbour is inserted to push it into place.
    display.moveTo(row, before);
    this.print(row, col);
    display.moveTo(row, before);
    display.output.add(this.insertCharacters.text(col - before));
    this.print(row, before);
    return true;
  }

  private send(text: string): void {
    for (let index = 0; index < text.length; index += unitsOf(codePointAt(text, index))) {
      this.display.output.addUtf8(codePointAt(text, index));
    }
  }

  /** Whether the terminal makes the glyph narrower or wider than we do, the rest of the row comes out right. */
  private printUnsure(row: number, col: number, glyph: number): void {
    const display = this.display;
    const { output, shown, capabilities } = display;
    const { wrapsAtMargin, delaysWrap, isXtermLike } = capabilities;
    // The entries for tmux and screen leave out these two, which both understand.
    const { disableWrap = isXtermLike && "\x1b[?7l", enableWrap = isXtermLike && "\x1b[?7h" } = capabilities;
    const index = row * shown.cols + col;
    const text = this.glyphTable.textOf(glyph);
    const end = col + glyphWidth(glyph);
    const farthest = col + disputedWidth(text);

    const pen = display.pen;
    const hasBlankRightHalf = () =>
      shown.glyphs[index + 1] === SPACE && shown.styles[index + 1] === display.pens.blankOf(pen);
    if (end > col + 1 && !hasBlankRightHalf()) {
      output.add("  ");
      display.advance(2);
      display.moveTo(row, col);
      display.setPen(pen);
    }
    if (!wrapsAtMargin || farthest <= (delaysWrap ? shown.cols : Math.max(shown.cols - 1, end))) {
      this.send(text);
    } else if (disableWrap && enableWrap) {
      output.add(disableWrap);
      this.send(text);
      output.add(enableWrap);
    } else {
      output.addUtf8(codePointAt(text, 0));
    }
    display.cursor.forget();
    display.hasUnsureWidths = true;
    if (farthest > end) display.forgetCells(row, end, Math.min(farthest + 1, shown.cols));
  }

  private printWithoutUnicode(glyph: number, pen: number): void {
    const display = this.display;
    const { lineDrawing, enterLineDrawing } = display.capabilities;
    const codePoint = codePointAt(this.glyphTable.textOf(glyph), 0);
    const isByte = codePoint < (this.sendsEightBit ? 0x100 : 0x80);
    const fallback = isByte ? undefined : lineFallbackOf(String.fromCodePoint(codePoint));
    const lineByte = fallback && lineDrawing.get(fallback.letter);
    display.setPen(lineByte && enterLineDrawing ? display.pens.withLineDrawing(pen) : pen);
    const text = isByte ? String.fromCharCode(codePoint) : (lineByte ?? fallback?.ascii ?? "?");
    display.output.add(text.padEnd(glyphWidth(glyph), "?"));
  }
}
