// Tracks the terminal's cursor and moves it in few bytes. There are three ways to a cell: addressing it, going up or
// down and then along, or returning to the first column, feeding lines and then going along.
import { Feature, Sequence } from "../protocol.js";
import { has } from "./features.js";
import { cols } from "./host.js";
import { lengthOf, send } from "./sequences.js";

/** In bytes, for a cell that is some way along a row. */
const SHORTEST_ADDRESS = 6;

/** Both are -1 while the position is unknown. */
export let cursorRow = -1;
export let cursorCol = -1;

export function noteCursor(row: i32, col: i32): void {
  cursorRow = row;
  cursorCol = col;
}

export function forgetCursor(): void {
  noteCursor(-1, -1);
}

/** Notes that printing has moved the cursor. Where it is after the last column differs between terminals. @inline */
export function advance(count: i32): void {
  cursorCol += count;
  if (cursorCol >= cols) forgetCursor();
}

export function moveCursor(row: i32, col: i32): void {
  const down = row - cursorRow;
  const along = col - cursorCol;
  const isKnown = cursorRow >= 0;
  noteCursor(row, col);
  const horizontal = lengthOf(Sequence.Horizontal, along);
  // Nothing beats going right along the row.
  if (down === 0 && along >= 0 && horizontal <= SHORTEST_ADDRESS) {
    send(Sequence.Horizontal, along);
    return;
  }
  const wholeCol = has(Feature.AddressesInParts) ? 0 : col;
  const byAddress = lengthOf(Sequence.RowAddress, row, wholeCol) + lengthOf(Sequence.ColAddress, col);
  const byMotion = lengthOf(Sequence.Vertical, down) + horizontal;
  const byFeeding = lengthOf(Sequence.Feeding, down) + lengthOf(Sequence.Horizontal, col);
  if (!isKnown || byAddress < min(byMotion, byFeeding)) {
    send(Sequence.RowAddress, row, wholeCol);
    send(Sequence.ColAddress, col);
  } else {
    const feeds = byFeeding < byMotion;
    send(feeds ? Sequence.Feeding : Sequence.Vertical, down);
    send(Sequence.Horizontal, feeds ? col : along);
  }
}
