// The terminal's pen, and the steps that keep the record of its pen, cursor and cells true.
import { Feature, HAS_ATTRIBUTES, PLAIN_PEN, UNKNOWN, UNKNOWN_PEN } from "../protocol.js";
import { cellOf, styleOf } from "./cells.js";
import { cursorCol, cursorRow, forgetCursor, moveCursor } from "./cursor.js";
import { has } from "./features.js";
import { shown } from "./grid.js";
import { factsOf } from "./pens.js";
import { sendTransition } from "./sequences.js";

export let presentPen = UNKNOWN_PEN;
/** What spaces and erasures come out in. */
export let presentBlank = UNKNOWN_PEN;
// Its other facts. An unknown pen is of kind 0.
let presentForeground = 0;
let presentBackground = 0;
let presentKind = 0;

export function moveTo(row: i32, col: i32): void {
  if (cursorRow === row && cursorCol === col) return;
  if (!has(Feature.MovesWithAttributes) && presentPen & HAS_ATTRIBUTES) setPen(PLAIN_PEN);
  moveCursor(row, col);
}

export function setPen(pen: i32): void {
  if (pen === presentPen) return;
  const facts = factsOf(pen);
  const keptColors = (i32(facts.foreground === presentForeground) << 1) | i32(facts.background === presentBackground);
  sendTransition(presentPen, pen, (presentKind << 2) | keptColors);
  presentPen = pen;
  presentBlank = facts.blank;
  presentForeground = facts.foreground;
  presentBackground = facts.background;
  presentKind = facts.kind;
}

export function setBlankPen(blankPen: i32): void {
  if (presentBlank !== blankPen) setPen(blankPen);
}

export function getPen(): i32 {
  return presentPen;
}

export function forgetCursorAndPen(): void {
  forgetCursor();
  presentPen = presentBlank = UNKNOWN_PEN;
  presentKind = 0;
}

/** Notes that the cells of a row from `from` up to `to` may hold anything. */
export function forgetCells(row: i32, from: i32, to: i32): void {
  const cells = shown.row(row);
  for (let col = from; col < to; col++) cells[col] = cellOf(UNKNOWN, styleOf(cells[col]));
  shown.tailStarts[row] = max(shown.tailStarts[row], to);
}
