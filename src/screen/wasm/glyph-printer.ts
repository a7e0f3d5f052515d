// Prints single glyphs, and knows the places where that is not as simple as sending them: a terminal without UTF-8,
// a glyph whose width terminals disagree on, and the bottom-right corner.
import { CLUSTER, Feature, GLYPH_VALUE, Sequence, SPACE, UNSURE_WIDTH, WIDE_TAIL } from "../protocol.js";
import { blankCell, glyphOf, glyphWidth, styleOf } from "./cells.js";
import { advance, forgetCursor } from "./cursor.js";
import { forgetCells, moveTo, presentBlank, presentPen, setPen } from "./display.js";
import { has } from "./features.js";
import { shown, wanted } from "./grid.js";
import { cols, disputedWidthOf, penForGlyph } from "./host.js";
import { sendCodePoint } from "./output.js";
import { lengthOf, send, sendAfresh } from "./sequences.js";

/** A glyph whose width terminals disagree on has been printed. */
export let hasUnsureWidths = false;

/** Prints the frame's glyph for a cell, at the cursor. */
export function printGlyph(row: i32, col: i32): void {
  const glyph = glyphOf(wanted.row(row)[col]);
  const pen = styleOf(wanted.row(row)[col]);
  if (glyph > 0x7f && !has(Feature.Utf8)) {
    setPen(penForGlyph(glyph, pen));
    sendGlyph(glyph);
  } else {
    setPen(pen);
    if (glyph & UNSURE_WIDTH) {
      printUnsure(row, col, glyph);
      return;
    }
    if (glyph & CLUSTER) sendGlyph(glyph);
    else sendCodePoint(glyph & GLYPH_VALUE);
  }
  advance(glyphWidth(glyph));
}

/**
 * Prints the last glyph of the last row on a terminal that would scroll if that were done plainly.
 * Returns false if there is no way to, in which case the cell is left blank.
 */
export function printCorner(row: i32, col: i32): bool {
  const cells = wanted.row(row);
  if (has(Feature.SwitchesWrap)) {
    moveTo(row, col);
    send(Sequence.DisableWrap);
    printGlyph(row, col);
    send(Sequence.EnableWrap);
    return true;
  }
  const before = col > 0 && glyphOf(cells[col - 1]) === WIDE_TAIL ? col - 2 : col - 1;
  if (
    before < 0 ||
    lengthOf(Sequence.InsertCharacters, 1) === 0 ||
    glyphOf(cells[before] | cells[col]) & UNSURE_WIDTH
  ) {
    moveTo(row, col);
    send(Sequence.EraseToLineEnd);
    return false;
  }
  // So it is printed one place early, and its left neighbour is inserted to push it into place.
  moveTo(row, before);
  printGlyph(row, col);
  moveTo(row, before);
  send(Sequence.InsertCharacters, col - before);
  printGlyph(row, before);
  return true;
}

/** A cluster's id may be reclaimed and given to another, so its spelling is not remembered. */
function sendGlyph(glyph: i32): void {
  if (glyph & CLUSTER) sendAfresh(Sequence.Glyph, glyph);
  else send(Sequence.Glyph, glyph);
}

/** Whether the terminal makes the glyph narrower or wider than we do, the rest of the row comes out right. */
function printUnsure(row: i32, col: i32, glyph: i32): void {
  const end = col + glyphWidth(glyph);
  const farthest = col + disputedWidthOf(glyph);
  if (end > col + 1 && shown.row(row)[col + 1] !== blankCell(presentBlank)) {
    const pen = presentPen;
    sendCodePoint(SPACE);
    sendCodePoint(SPACE);
    advance(2);
    moveTo(row, col);
    setPen(pen);
  }
  if (!has(Feature.WrapsAtMargin) || farthest <= (has(Feature.DelaysWrap) ? cols : max(cols - 1, end))) {
    sendGlyph(glyph);
  } else if (lengthOf(Sequence.DisableWrap) > 0 && lengthOf(Sequence.EnableWrap) > 0) {
    send(Sequence.DisableWrap);
    sendGlyph(glyph);
    send(Sequence.EnableWrap);
  } else {
    sendAfresh(Sequence.FirstCodePoint, glyph);
  }
  forgetCursor();
  hasUnsureWidths = true;
  if (farthest > end) forgetCells(row, end, min(farthest + 1, cols));
}
