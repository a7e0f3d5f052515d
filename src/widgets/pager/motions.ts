// The ways in which a view moves. Each may have to go through gigabytes, or wait for a pipe, so each is made of steps.
import { type Place, placeAt } from "./displayed-text.js";
import { LINE_REACH, type Row } from "./layout.js";
import { CONTEXT_UNITS, type Match, searchChunk } from "./search.js";
import type { Steps, View } from "./view.js";

/** How far past what it has seen a command asks a stream to read. */
const READ_AHEAD_UNITS = 1 << 22;
const POURING_UNITS = 1 << 14;

function* awaitMore(view: View): Steps {
  view.document.request(view.document.length + READ_AHEAD_UNITS);
  yield "waiting";
}

/** Stops when the last row is at the bottom, or with `pastEnd` at the top. */
export function* scrollDown(view: View, count: number, pastEnd = false): Steps {
  for (let remaining = count; remaining > 0; ) {
    const { layout } = view;
    const rows = layout.rowsFrom(view.top, pastEnd ? 1 : view.rows);
    for (let batch = 0; remaining > 0 && batch < 500; batch++, remaining--) {
      const next = rows.length > 0 && layout.rowAfter(rows[rows.length - 1]);
      if (!next) {
        if (!view.document.pending) return;
        yield* awaitMore(view);
        break;
      }
      rows.push(next);
      rows.shift();
      view.top = rows[0].start;
    }
    if (remaining > 0) yield "working";
  }
}

export function* scrollUp(view: View, count: number): Steps {
  for (let remaining = count; remaining > 0 && view.top.offset > 0; yield "working") {
    const starts = view.layout.startsBefore(view.top.offset).slice(-remaining);
    view.top = starts[0];
    remaining -= starts.length;
  }
}

/** The top of the view that has the last row at its bottom. */
function lastScreen({ layout, document, rows }: View): Place {
  let top = placeAt(document.length);
  for (let remaining = rows; remaining > 0 && top.offset > 0; ) {
    const starts = layout.startsBefore(top.offset).slice(-remaining);
    top = starts[0];
    remaining -= starts.length;
  }
  return top;
}

/** On a stream it keeps up with the end until there is no more; with `follows` it does so for good. */
export function* goToEnd(view: View, follows = false): Steps {
  view.jumpTo(lastScreen(view));
  for (let shown = view.document.length; follows || view.document.pending; ) {
    const before = view.document.length;
    yield* awaitMore(view);
    // While data pours in, laying out the end after every piece of it would take longer than reading it.
    const { length, pending } = view.document;
    if (pending && length - before >= POURING_UNITS && length - shown < READ_AHEAD_UNITS) continue;
    view.top = lastScreen(view);
    shown = length;
  }
}

/** A line past the end gives the last screen. */
export function* goToLine(view: View, line: number): Steps {
  for (;;) {
    while (view.lines.linesCounted < line - 1 && view.lines.countBlock()) yield "working";
    const offset = view.lines.startOf(line);
    if (offset !== undefined && offset < view.document.length) return view.jumpTo(placeAt(offset));
    if (!view.document.pending) return view.jumpTo(lastScreen(view));
    yield* awaitMore(view);
  }
}

export function* goToPercent(view: View, percent: number): Steps {
  while (percent > 0 && view.document.pending) yield* awaitMore(view);
  const offset = Math.floor((view.document.length * percent) / 100);
  view.jumpTo(percent >= 100 ? lastScreen(view) : view.layout.startAround(offset));
}

/** The offset just after what the view shows of the line that `rows` starts in. */
function endOfShownLine(view: View, rows: readonly Row[]): number {
  const last = view.layout.geometry.wraps ? (rows.find((row) => !row.rest) ?? rows.at(-1)) : rows[0];
  return last ? (last.rest?.offset ?? last.line.next) : view.top.offset;
}

/** Puts a match's line at the top, and then goes down or sideways if the match is still out of view. */
function show(view: View, match: Match): void {
  const { document, pager } = view;
  const lineStart = document.lineStart(match.start, LINE_REACH);
  if (view.layout.geometry.wraps) {
    const start = lineStart === undefined ? undefined : placeAt(lineStart);
    const fits = start && match.end <= endOfShownLine(view, view.layout.rowsFrom(start, view.rows));
    view.jumpTo(fits ? start : view.layout.startAround(match.start));
    return;
  }
  // Far into a huge line, the top row starts at the match rather than thousands of columns to the left.
  view.jumpTo(placeAt(lineStart ?? match.start));
  const { left, cols } = view.layout.geometry;
  const [start, end] = [match.start, match.end].map((offset) => view.layout.columnOf(view.top, offset));
  if (start < left || end >= left + cols) pager.column = end < cols ? 0 : Math.max(start - (cols >> 2), 0);
}

/** As in less, a new search takes in the whole screen, and a repeated one starts beyond the top line. */
function searchStart(view: View, isForward: boolean, isRepeat: boolean): number {
  const rows = view.visibleRows();
  if (isForward) return isRepeat ? endOfShownLine(view, rows) : view.top.offset;
  return isRepeat ? view.top.offset : endOfShownLine(view, rows.slice(-1));
}

export function* search(view: View, isForward: boolean, isRepeat: boolean, count: number): Steps {
  const { pattern, pager } = view;
  if (!pattern) {
    pager.message = "No search to repeat";
    return;
  }
  view.hidesMatches = false;
  let start = searchStart(view, isForward, isRepeat);
  for (let offset = start, remaining = count; ; yield "working") {
    const { match, next } = searchChunk(view.document, pattern, Math.min(offset, view.document.length), isForward);
    offset = next;
    if (match) {
      show(view, match);
      if (--remaining <= 0) return;
      offset = start = searchStart(view, isForward, true);
    } else if (isForward && next === view.document.length && view.document.pending) {
      // A match may begin in what has come and end in what is still to come.
      offset = Math.max(start, next - CONTEXT_UNITS);
      yield* awaitMore(view);
    } else if (next === (isForward ? view.document.length : 0)) break;
  }
  pager.message = "Pattern not found";
}
