// SLscroll: keeps a window on a doubly linked list of lines, some of which may be hidden.

/** A program's own lines extend this. */
export interface SLscroll_Type {
  next: SLscroll_Type | null;
  prev: SLscroll_Type | null;
  flags?: number;
}

/** As in a structure that C has zeroed, a field that is left out counts as 0 or null. */
export interface SLscroll_Window_Type<Line extends SLscroll_Type = SLscroll_Type> {
  /** The first line of the list. */
  lines: Line | null;
  current_line: Line | null;
  nrows: number;
  top_window_line?: Line | null;
  /** Null when the list ends before the window does. */
  bot_window_line?: Line | null;
  /** A line whose flags have any of these bits is hidden. */
  hidden_mask?: number;
  /** The current line's number among the visible lines, from 1. */
  line_num?: number;
  num_lines?: number;
  /** The current line's row in the window. */
  window_row?: number;
  /** How near to the window's edge the current line may come. */
  border?: number;
  /** When the current line steps out of the window: 0 scrolls by a line, 1 centres it, and 2 turns the page. */
  cannot_scroll?: number;
}

type Direction = "next" | "prev";

function isHidden(window: SLscroll_Window_Type, line: SLscroll_Type): boolean {
  return ((line.flags ?? 0) & (window.hidden_mask ?? 0)) !== 0;
}

function neighbour(window: SLscroll_Window_Type, line: SLscroll_Type, direction: Direction): SLscroll_Type | null {
  let found = line[direction];
  while (found && isHidden(window, found)) found = found[direction];
  return found;
}

/** Goes over at most `count` visible lines. */
function walk(window: SLscroll_Window_Type, start: SLscroll_Type, direction: Direction, count: number) {
  let line = start;
  let steps = 0;
  for (; steps < count; steps++) {
    const next = neighbour(window, line, direction);
    if (!next) break;
    line = next;
  }
  return { line, steps };
}

/** Sets the window's first line, and works out its last and the current row. */
function placeWindow(window: SLscroll_Window_Type, top: SLscroll_Type | null): number {
  window.top_window_line = window.bot_window_line = top;
  window.window_row = 0;
  let line = top;
  for (let row = 0; line && row < window.nrows; row++) {
    if (line === window.current_line) window.window_row = row;
    if (row < window.nrows - 1) line = neighbour(window, line, "next");
  }
  window.bot_window_line = line;
  return 0;
}

/** How many visible lines `line` is below the window's top, if that is at most `limit`. */
function rowOf(window: SLscroll_Window_Type, line: SLscroll_Type, limit: number): number | undefined {
  let above: SLscroll_Type | null = line;
  for (let row = 0; above && row <= limit; row++) {
    if (above === window.top_window_line) return row;
    above = neighbour(window, above, "prev");
  }
  return undefined;
}

function chooseTop(window: SLscroll_Window_Type, current: SLscroll_Type): SLscroll_Type {
  const { nrows, cannot_scroll = 0, top_window_line: top } = window;
  const border = cannot_scroll === 2 ? 0 : (window.border ?? 0);
  const row = rowOf(window, current, nrows);
  if (top && row !== undefined && row < nrows) {
    if (row >= border && row + border < nrows) return top;
    const { line, steps } = walk(window, top, row < border ? "prev" : "next", border);
    return steps === border ? line : top;
  }
  if (top && cannot_scroll !== 1) {
    const turnsPage = cannot_scroll === 2;
    if (row === nrows) return turnsPage ? current : walk(window, top, "next", 1).line;
    if (neighbour(window, current, "next") === top)
      return walk(window, current, "prev", turnsPage ? nrows - 1 : 0).line;
  }
  return walk(window, current, "prev", nrows >> 1).line;
}

/** Moves the window so that it shows the current line. Call it before drawing. */
export function SLscroll_find_top(window: SLscroll_Window_Type): number {
  const current = window.current_line;
  return placeWindow(window, current && window.nrows > 1 ? chooseTop(window, current) : current);
}

/** Counts `line_num` and `num_lines` afresh. */
export function SLscroll_find_line_num(window: SLscroll_Window_Type): number {
  let count = 0;
  for (let line = window.lines; line; line = line.next) {
    if (line === window.current_line) window.line_num = count + 1;
    if (!isHidden(window, line)) count++;
  }
  window.num_lines = count;
  return 0;
}

function move(window: SLscroll_Window_Type, direction: Direction, count: number): number {
  if (!window.current_line) return 0;
  const { line, steps } = walk(window, window.current_line, direction, count);
  window.current_line = line;
  window.line_num = (window.line_num ?? 0) + (direction === "next" ? steps : -steps);
  return steps;
}

/** Returns how many lines it moved. */
export function SLscroll_next_n(window: SLscroll_Window_Type, count: number): number {
  return move(window, "next", count);
}

export function SLscroll_prev_n(window: SLscroll_Window_Type, count: number): number {
  return move(window, "prev", count);
}

/** The window's first line becomes its last, and the current one. Returns -1 at the start of the list. */
export function SLscroll_pageup(window: SLscroll_Window_Type): number {
  SLscroll_find_top(window);
  const { nrows, top_window_line: top, window_row: row = 0 } = window;
  if (!top || nrows <= 2) return move(window, "prev", Math.max(nrows - 1, 1)) > 0 ? 0 : -1;
  move(window, "prev", row);
  const { line, steps } = walk(window, top, "prev", nrows - 1);
  placeWindow(window, line);
  return row + steps > 0 ? 0 : -1;
}

/** The window's last line becomes its first, and the current one. Returns -1 at the end of the list. */
export function SLscroll_pagedown(window: SLscroll_Window_Type): number {
  SLscroll_find_top(window);
  const { nrows, bot_window_line: bottom, window_row: row = 0 } = window;
  if (!bottom || nrows <= 2) return move(window, "next", Math.max(nrows - 1, 1)) > 0 ? 0 : -1;
  move(window, "next", nrows - 1 - row);
  return placeWindow(window, bottom);
}
