// Frames the output of a refresh, and places the cursor.
import { CursorVisibility, Feature, PLAIN_PEN, Sequence, SPOILS_OTHER_TEXT } from "../protocol.js";
import { forgetCursorAndPen, moveTo, presentPen, setPen } from "./display.js";
import { has, setFeatures } from "./features.js";
import { outputLength, setOutputLength } from "./output.js";
import { send } from "./sequences.js";
import { forgetAllCells, update } from "./updater.js";

let shownVisibility = CursorVisibility.Unknown;

/** Returns the length of the output. A negative `row` leaves the cursor wherever drawing ends. */
export function refresh(features: i32, scrollHashBorder: i32, row: i32, col: i32, visibility: CursorVisibility): i32 {
  setFeatures(features);
  setOutputLength(0);
  if (has(Feature.SynchronizesOutput)) send(Sequence.BeginFrame);
  if (visibility === CursorVisibility.Hidden) setVisibility(visibility);
  update(scrollHashBorder);
  // Colours stay set for the next frame.
  if (presentPen & SPOILS_OTHER_TEXT) setPen(PLAIN_PEN);
  if (row >= 0) moveTo(row, col);
  if (visibility === CursorVisibility.Shown) setVisibility(visibility);
  if (has(Feature.SynchronizesOutput)) send(Sequence.EndFrame);
  return outputLength;
}

/** Forgets the terminal's cells, cursor and pen. */
export function forgetScreen(): void {
  forgetCursorAndPen();
  forgetAllCells();
  shownVisibility = CursorVisibility.Unknown;
}

function setVisibility(visibility: CursorVisibility): void {
  if (shownVisibility !== visibility)
    send(visibility === CursorVisibility.Shown ? Sequence.ShowCursor : Sequence.HideCursor);
  shownVisibility = visibility;
}
