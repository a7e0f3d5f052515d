// What each action does. A command that may take long returns a task instead.
import { clamp } from "../interaction.js";
import type { PagerAction } from "./keys.js";
import { goToEnd, goToLine, goToPercent, scrollDown, scrollUp, search } from "./motions.js";
import { describePosition } from "./status.js";
import type { Steps, Task, View } from "./view.js";

/** `count` is the number typed before the key. */
type Command = (view: View, count: number | undefined) => Task | undefined;

const MAX_COLUMN = 1 << 18;

const moving = (steps: Steps): Task => ({ label: "Reading", steps });

export function scrollBy(view: View, rows: number): Task {
  return moving(rows > 0 ? scrollDown(view, rows) : scrollUp(view, -rows));
}

export function searching(view: View, isForward: boolean, isRepeat: boolean, count = 1): Task {
  return { label: "Searching", steps: search(view, isForward, isRepeat, count) };
}

export function shiftBy(view: View, cols: number): undefined {
  view.pager.column = clamp((view.pager.column ?? 0) + cols, 0, MAX_COLUMN);
}

function halfWidth(view: View): number {
  return Math.max(view.layout.geometry.cols >> 1, 1);
}

function windowOf(view: View, count: number | undefined): number {
  view.windowRows = count ?? view.windowRows;
  return view.windowRows ?? view.rows;
}

function halfOf(view: View, count: number | undefined): number {
  view.halfRows = count ?? view.halfRows;
  return view.halfRows ?? (view.rows + 1) >> 1;
}

function* showPosition(view: View): Steps {
  while (view.lines.countBlock()) yield "working";
  view.pager.message = [view.pager.title, describePosition(view, view.visibleRows())].filter(Boolean).join("  ");
}

/** Makes a command of a change that is over at once. */
function instant(change: (view: View, count: number | undefined) => unknown): Command {
  return (view, count) => void change(view, count);
}

export const COMMANDS: Readonly<Record<Exclude<PagerAction, "quit">, Command>> = {
  lineDown: (view, count) => scrollBy(view, count ?? 1),
  lineUp: (view, count) => scrollBy(view, -(count ?? 1)),
  lineDownPastEnd: (view, count) => moving(scrollDown(view, count ?? 1, true)),
  pageDown: (view, count) => scrollBy(view, count ?? windowOf(view, undefined)),
  pageUp: (view, count) => scrollBy(view, -(count ?? windowOf(view, undefined))),
  windowDown: (view, count) => scrollBy(view, windowOf(view, count)),
  windowUp: (view, count) => scrollBy(view, -windowOf(view, count)),
  halfPageDown: (view, count) => scrollBy(view, halfOf(view, count)),
  halfPageUp: (view, count) => scrollBy(view, -halfOf(view, count)),
  left: (view, count) => shiftBy(view, -(count ?? halfWidth(view))),
  right: (view, count) => shiftBy(view, count ?? halfWidth(view)),
  lineStart: (view) => shiftBy(view, -Infinity),
  start: (view, count) => moving(goToLine(view, count ?? 1)),
  end: (view, count) => moving(count ? goToLine(view, count) : goToEnd(view)),
  percent: (view, count) => moving(goToPercent(view, count ?? 0)),
  follow: (view) => ({ label: "Following", steps: goToEnd(view, true) }),
  searchForward: instant((view, count) => view.prompt.open("/", count ?? 1)),
  searchBackward: instant((view, count) => view.prompt.open("?", count ?? 1)),
  nextMatch: (view, count) => searching(view, view.searchesForward, true, count),
  previousMatch: (view, count) => searching(view, !view.searchesForward, true, count),
  toggleHighlight: instant((view) => (view.hidesMatches = !view.hidesMatches)),
  setMark: instant((view) => (view.markAction = "set")),
  goToMark: instant((view) => (view.markAction = "go")),
  toggleWrap: instant(({ pager }) => {
    pager.wrap = pager.wrap === false;
    pager.column = 0;
    pager.message = pager.wrap ? "Long lines wrap" : "Long lines are cut";
  }),
  toggleLineNumbers: instant(({ pager }) => (pager.lineNumbers = !pager.lineNumbers)),
  toggleIgnoreCase: instant(({ pager }) => {
    pager.ignoreCase = pager.ignoreCase ? false : "smart";
    pager.message = pager.ignoreCase ? "Searches without capitals ignore case" : "Searches match case";
  }),
  showPosition: (view) => ({ label: "Counting lines", steps: showPosition(view) }),
};
