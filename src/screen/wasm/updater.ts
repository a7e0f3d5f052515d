// Brings the terminal's cells up to date with the canvas: resolve the dirty rows, move the rows that have scrolled,
// erase what has emptied at the bottom, and paint what still differs.
import { Feature, PLAIN_PEN, Sequence, SPACE, UNKNOWN } from "../protocol.js";
import { noteCursor } from "./cursor.js";
import { forgetCells, forgetCursorAndPen, moveTo, setBlankPen, setPen } from "./display.js";
import { has } from "./features.js";
import { resolveRow } from "./frame.js";
import { dirtyRows, shown, wanted } from "./grid.js";
import { cols, rows } from "./host.js";
import { dropVotes, poll } from "./move-finder.js";
import { findPan, panShift } from "./pan-finder.js";
import { blankOf, canErase } from "./pens.js";
import { paintRow } from "./row-painter.js";
import { expectShift, startShifting } from "./row-shifter.js";
import { blockCount, planOneBlock } from "./scroll-plan.js";
import { planScrolling } from "./scroll-planner.js";
import { applyPlan, costOfEdit } from "./scroller.js";
import { IMPOSSIBLE, lengthOf, send } from "./sequences.js";
import { noteShown, summarize } from "./summaries.js";

/** A pan is looked for only if painting would take more bytes than this for each row. */
const PAN_WORTHY_COST = 16;

let hasCleared = false;

export function touchAllRows(): void {
  dirtyRows.fill(true, 0, rows);
}

export function forgetAllCells(): void {
  hasCleared = false;
  touchAllRows();
}

export function forgetRow(row: i32): void {
  forgetCursorAndPen();
  forgetCells(row, 0, cols);
  dirtyRows[row] = true;
}

export function update(scrollHashBorder: i32): void {
  let top = rows;
  let bottom = 0;
  dropVotes();
  for (let row = 0; row < rows; row++) {
    if (!dirtyRows[row]) continue;
    resolveRow(row);
    summarize(row, scrollHashBorder);
    poll(row);
    top = min(top, row);
    bottom = row + 1;
  }
  if (bottom === 0) return;

  if (!hasCleared) clear();
  else if (bottom - top > 1) {
    moveRows(top, bottom);
    eraseBottom();
  }
  startShifting();
  for (let row = 0; row < rows; row++) {
    if (!dirtyRows[row]) continue;
    dirtyRows[row] = false;
    paintRow(row);
  }
  noteShown(top, bottom);
}

function clear(): void {
  const middlePen = blankOf(wanted.tailStyle(rows >> 1));
  const pen = canErase(middlePen) ? middlePen : PLAIN_PEN;
  const clears = lengthOf(Sequence.ClearScreen) > 0;
  setPen(pen);
  if (!has(Feature.Utf8)) send(Sequence.EnableLineDrawing);
  send(Sequence.ClearScreen);
  shown.fillRows(0, rows, clears ? SPACE : UNKNOWN, pen);
  if (clears) noteCursor(0, 0);
  hasCleared = true;
}

function moveRows(top: i32, bottom: i32): void {
  const editCost = costOfEdit();
  if (editCost >= IMPOSSIBLE) return;
  const mayPan = planScrolling(editCost) > PAN_WORTHY_COST * (bottom - top) && has(Feature.ShiftsCharacters);
  const panOffset = mayPan ? findPan(top, bottom) : 0;
  if (panOffset !== 0) {
    planOneBlock(top, bottom, panOffset);
    expectShift(panShift);
  }
  if (blockCount > 0) applyPlan();
}

/** One erasure serves for all the blank rows at the bottom, when two or more of them need it. */
function eraseBottom(): void {
  const pen = wanted.tailStyle(rows - 1);
  let staleRows = 0;
  let firstStale = 0;
  for (let row = rows - 1; row >= 0 && wanted.tailStarts[row] === 0 && wanted.tailStyle(row) === pen; row--) {
    if (shown.tailStarts[row] === 0 && shown.tailStyle(row) === pen) continue;
    staleRows++;
    firstStale = row;
  }
  if (staleRows < 2 || lengthOf(Sequence.EraseToScreenEnd) === 0 || !canErase(pen)) return;
  moveTo(firstStale, 0);
  setBlankPen(pen);
  send(Sequence.EraseToScreenEnd);
  shown.fillRows(firstStale, rows, SPACE, pen);
}
