// Carries out the plan of moved rows. Deleting and inserting lines is the cheapest way and takes one edit for each
// change of offset; a terminal without them, such as the VT100, scrolls each block inside a region.
import { Feature, PLAIN_PEN, Sequence, SPACE, UNKNOWN } from "../protocol.js";
import { cursorRow, forgetCursor } from "./cursor.js";
import { moveTo, setBlankPen } from "./display.js";
import { has } from "./features.js";
import { dirtyRows, shown, wanted } from "./grid.js";
import { cols, rows } from "./host.js";
import { blankOf, canErase } from "./pens.js";
import { Block, blockAt, blockCount } from "./scroll-plan.js";
import { costOf, IMPOSSIBLE, send } from "./sequences.js";

/** Roughly what it takes to reach the start of a row. */
const MOVE_COST = 5;

/** The pen of the blanks that this plan opens up. */
let fillPen = PLAIN_PEN;

/** Roughly the bytes for each change of offset in a plan. */
export function costOfEdit(): i32 {
  if (has(Feature.EditsLines)) return MOVE_COST + costOf(Sequence.InsertLines, 1);
  return has(Feature.ScrollsRegions) ? 2 * MOVE_COST + 2 : IMPOSSIBLE;
}

/** Moves the terminal's rows, and marks as dirty all that it touches. */
export function applyPlan(): void {
  const freshRow = firstFreshRow() % rows;
  const tailPen = blankOf(wanted.tailStyle(freshRow));
  fillPen = wanted.tailStarts[freshRow] < cols - 8 && canErase(tailPen) ? tailPen : PLAIN_PEN;

  if (has(Feature.EditsLines)) editLines();
  // In this order, no block lands on one that has yet to move.
  for (let index = 0; index < blockCount; index++) if (blockAt(index).offset > 0) moveBlock(blockAt(index));
  for (let index = blockCount - 1; index >= 0; index--) if (blockAt(index).offset < 0) moveBlock(blockAt(index));
  let row = 0;
  for (let index = 0; index < blockCount; index++) {
    const block = blockAt(index);
    noteGap(row, block.top);
    if (block.offset !== 0) dirtyRows.fill(true, block.top, block.bottom);
    row = block.bottom;
  }
  noteGap(row, rows);
}

function firstFreshRow(): i32 {
  let row = 0;
  for (let index = 0; index < blockCount && blockAt(index).top === row; index++) row = blockAt(index).bottom;
  return row;
}

/** Deletes first, so that no insertion pushes a row that is still wanted off the bottom. */
function editLines(): void {
  let keptRows = 0;
  let nextSource = 0;
  for (let index = 0; index < blockCount; index++) {
    const block = blockAt(index);
    edit(keptRows, block.top + block.offset - nextSource, Sequence.DeleteLines, Sequence.ScrollForward);
    nextSource = block.bottom + block.offset;
    keptRows += block.bottom - block.top;
  }
  if (blockAt(blockCount - 1).bottom < rows) {
    edit(keptRows, rows - nextSource, Sequence.DeleteLines, Sequence.ScrollForward);
  }
  for (let index = 0, row = 0; index < blockCount; row = blockAt(index++).bottom) {
    edit(row, blockAt(index).top - row, Sequence.InsertLines, Sequence.ScrollBackward);
  }
}

/** An edit at the top is also a scroll of the whole screen, which may be cheaper. */
function edit(row: i32, count: i32, editing: Sequence, scrolling: Sequence): void {
  if (count <= 0) return;
  const edge = scrolling === Sequence.ScrollForward ? rows - 1 : 0;
  const detour = edge === row ? 0 : cursorRow === edge ? -2 : 2;
  const scrolls = row === 0 && costOf(scrolling, count) + detour < costOf(editing, count);
  sendAt(scrolls ? edge : row, scrolls ? scrolling : editing, count);
}

function sendAt(row: i32, sequence: Sequence, count: i32): void {
  moveTo(row, 0);
  setBlankPen(fillPen);
  send(sequence, count);
}

function moveBlock(block: Block): void {
  const offset = block.offset;
  shown.copyRows(block.top + offset, block.top, block.bottom - block.top);
  if (!has(Feature.EditsLines)) scrollInRegion(block.top + min(offset, 0), block.bottom + max(offset, 0), offset);
}

function scrollInRegion(top: i32, bottom: i32, offset: i32): void {
  const isWholeScreen = top === 0 && bottom === rows;
  if (!isWholeScreen) setRegion(top, bottom);
  if (offset > 0) {
    sendAt(bottom - 1, Sequence.ScrollForward, offset);
    noteOpened(bottom - offset, bottom);
  } else {
    sendAt(top, Sequence.ScrollBackward, -offset);
    noteOpened(top, top - offset);
  }
  if (!isWholeScreen) setRegion(0, rows);
}

function setRegion(top: i32, bottom: i32): void {
  send(Sequence.ScrollRegion, top, bottom);
  forgetCursor();
}

/** For the rows between two blocks. */
function noteGap(top: i32, bottom: i32): void {
  if (has(Feature.EditsLines)) noteOpened(top, bottom);
  dirtyRows.fill(true, top, bottom);
}

function noteOpened(top: i32, bottom: i32): void {
  shown.fillRows(top, bottom, has(Feature.RetainsLines) ? UNKNOWN : SPACE, fillPen);
}
