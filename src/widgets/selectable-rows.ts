// The part that lists, tables and trees share: a selected row, kept in view, and the keys and clicks that move it.
import type { TerminalEvent } from "../input/events.js";
import type { Rect, Region } from "../screen/region.js";
import type { Style } from "../terminal/style.js";
import { clamp, clickIn, type Focusable, type Outcome, wheelIn } from "./interaction.js";
import { rowOf } from "./layout.js";
import { drawScrollbar, handleScrollbar } from "./scrollbar.js";
import { selectionStyle, type Theme } from "./theme.js";

/** An array, or anything that can produce an item on demand. Only the items in view are asked for. */
export interface Sequence<Item> {
  readonly length: number;
  at(index: number): Item | undefined;
}

export interface SelectableRows extends Focusable {
  /** An index, which drawing keeps within range and in view. -1 selects nothing. */
  selected: number;
  /** The index of the first row in view. */
  offset?: number;
  /** Gives the last column to a scrollbar while some rows are out of view. */
  scrollbar?: boolean;
}

export const SCROLL_KEYS = {
  up: "up",
  down: "down",
  pageup: "pageUp",
  pagedown: "pageDown",
  home: "first",
  end: "last",
} as const;

export type ScrollAction = (typeof SCROLL_KEYS)[keyof typeof SCROLL_KEYS];
export type RowAction = ScrollAction | "activate";

export function distanceOf(action: ScrollAction, pageRows: number): number {
  const page = Math.max(1, pageRows);
  return { up: -1, down: 1, pageUp: -page, pageDown: page, first: -Infinity, last: Infinity }[action];
}

const hasScrollbar = (state: SelectableRows, count: number, rows: number) => state.scrollbar === true && count > rows;

/** The columns that are left for the rows themselves. */
export function contentCols(region: Region, state: SelectableRows, count: number): number {
  return Math.max(0, region.cols - Number(hasScrollbar(state, count, region.rows)));
}

/** Calls `drawRow` for each row in view, with the selection's style for the selected one. */
export function drawRows(
  region: Region,
  state: SelectableRows,
  count: number,
  theme: Theme,
  drawRow: (row: Region, index: number, highlight: Style | undefined) => void,
): void {
  const { rows } = region;
  let offset = state.offset ?? 0;
  if (state.selected >= 0) {
    state.selected = clamp(Math.floor(state.selected), 0, count - 1);
    offset = clamp(offset, state.selected - rows + 1, state.selected);
  }
  offset = clamp(offset, 0, count - rows);
  state.offset = offset;
  const content = region.region({ cols: contentCols(region, state, count) });
  const shown = Math.min(rows, count - offset);
  for (let row = 0; row < shown; row++) {
    const index = offset + row;
    drawRow(rowOf(content, row), index, index === state.selected ? selectionStyle(theme, state.focused) : undefined);
  }
  content.region({ row: shown }).clear(theme.text);
  drawScrollbar(region.region({ col: content.cols }), { total: count, visible: rows, offset }, theme);
}

export function select(state: SelectableRows, count: number, index: number): Outcome {
  const selected = clamp(index, 0, count - 1);
  if (count === 0 || selected === state.selected) return "handled";
  state.selected = selected;
  return "changed";
}

/** Moves the view, which takes the selection along if it would fall outside. */
function scrollTo(state: SelectableRows, count: number, rows: number, offset: number): Outcome {
  state.offset = clamp(offset, 0, count - rows);
  if (state.selected < 0) return "handled";
  return select(state, count, clamp(state.selected, state.offset, state.offset + rows - 1));
}

function handlePointer(state: SelectableRows, count: number, area: Rect, event: TerminalEvent): Outcome {
  const offset = state.offset ?? 0;
  const wheel = wheelIn(area, event);
  if (wheel) return scrollTo(state, count, area.rows, offset + wheel);
  if (hasScrollbar(state, count, area.rows)) {
    const bar = { total: count, visible: area.rows, offset, area: { ...area, col: area.col + area.cols - 1, cols: 1 } };
    if (handleScrollbar(bar, event)) return scrollTo(state, count, area.rows, bar.offset);
  }
  const click = clickIn(area, event);
  if (!click) return undefined;
  const index = offset + click.row;
  if (index >= count) return "handled";
  return index === state.selected ? "activated" : select(state, count, index);
}

/** `area` is where the rows were drawn. A click selects a row, and a click on the selected row activates it. */
export function handleRows(
  state: SelectableRows,
  count: number,
  area: Rect | undefined,
  event: TerminalEvent,
  action: RowAction | "prefix" | undefined,
): Outcome {
  if (action === undefined) return area && handlePointer(state, count, area, event);
  if (action === "prefix") return "handled";
  if (action === "activate") return state.selected >= 0 && state.selected < count ? "activated" : "handled";
  return select(state, count, state.selected + distanceOf(action, area?.rows ?? 1));
}
