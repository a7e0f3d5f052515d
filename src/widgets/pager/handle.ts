import type { KeyEvent, PasteEvent, TerminalEvent } from "../../input/events.js";
import { type Outcome, pointerIn, wheelIn } from "../interaction.js";
import { COMMANDS, scrollBy, searching, shiftBy } from "./commands.js";
import { pagerKeys } from "./keys.js";
import { isInMemory } from "./source.js";
import type { Pager, PagerActivity } from "./state.js";
import { type Task, type View, viewOf } from "./view.js";

/** How long a command runs before it lets the program draw and read keys. */
const SLICE_MS = 20;
const COLUMNS_PER_NOTCH = 8;
const MAX_COUNT_DIGITS = 15;

function runTask(view: View): PagerActivity | undefined {
  const deadline = performance.now() + (isInMemory(view.pager.content) ? Infinity : SLICE_MS);
  while (view.task) {
    const step = view.task.steps.next();
    if (step.done) view.task = undefined;
    else if (step.value === "waiting" || performance.now() >= deadline) return step.value;
  }
  return undefined;
}

function countLines(view: View): PagerActivity | undefined {
  const deadline = performance.now() + SLICE_MS;
  if (!view.pager.lineNumbers || view.lines.blocksShortOf(view.top.offset) === 0) return undefined;
  while (view.lines.blocksShortOf(view.top.offset) > 0 && view.lines.countBlock() && performance.now() < deadline);
  return "counting";
}

/**
 * Carries on with what a `PagerSource` is too large or too slow to do at once, for about 20 ms, and says what is still
 * going on. Draw after it. Call it again at once while "working" or "counting", and soon while "waiting".
 */
export function advancePager(pager: Pager): PagerActivity | undefined {
  const view = viewOf(pager);
  const activity = runTask(view);
  return activity === "working" ? activity : (countLines(view) ?? activity);
}

function start(view: View, task: Task | undefined): Outcome {
  view.task = task;
  runTask(view);
  return "handled";
}

function typeInPrompt(view: View, event: KeyEvent | PasteEvent): Outcome {
  const { prompt, pager } = view;
  const isForward = prompt.sign === "/";
  const text = prompt.handle(event);
  if (text === undefined) return "handled";
  view.searchesForward = isForward;
  pager.pattern = text || pager.pattern;
  return start(view, searching(view, isForward, text === "", prompt.count));
}

function useMark(view: View, name: string): Outcome {
  const place = view.marks.get(name);
  if (name && view.markAction === "set") view.marks.set(name, view.top);
  else if (place) view.jumpTo(view.layout.startAround(place.offset));
  else if (name) view.pager.message = `The mark ${name} is not set`;
  view.markAction = undefined;
  return "handled";
}

function pressKey(view: View, event: KeyEvent): Outcome {
  const { count, task, pager } = view;
  if (view.markAction) return useMark(view, event.text);
  const action = pagerKeys.actionFor(pager, event);
  if (action === "prefix") return "handled";
  view.count = "";
  if (action === "quit") return "cancelled";
  if (action) return start(view, COMMANDS[action](view, Number(count) || undefined));
  if (/^\d$/.test(event.key)) view.count = (count + event.key).slice(0, MAX_COUNT_DIGITS);
  else if (count && event.key === "backspace") view.count = count.slice(0, -1);
  else if (!(count || task) || !["ctrl+c", "escape", "ctrl+x"].includes(event.key)) return undefined;
  return start(view, undefined);
}

function react(view: View, event: TerminalEvent): Outcome {
  const { pager } = view;
  if (event.type === "mouse") {
    const rows = wheelIn(pager.area, event);
    const sideways = event.button === "wheelleft" ? -1 : event.button === "wheelright" ? 1 : 0;
    if (!rows && !(sideways && pointerIn(pager.area, event))) return undefined;
    pager.message = undefined;
    return start(view, rows ? scrollBy(view, rows) : shiftBy(view, sideways * COLUMNS_PER_NOTCH));
  }
  if (pager.focused === false) return undefined;
  if (event.type === "paste") return view.prompt.sign && typeInPrompt(view, event);
  if (event.type !== "key" || event.handled || event.key === "ctrl+z") return undefined;
  pager.message = undefined;
  const outcome = view.prompt.sign ? typeInPrompt(view, event) : pressKey(view, event);
  if (outcome) event.handled = true;
  return outcome;
}

/**
 * Gives "changed" if the view has moved, and "cancelled" for `q`. A new command, Escape or Ctrl+C stops one that is
 * still going on.
 */
export function handlePager(pager: Pager, event: TerminalEvent): Outcome {
  const view = viewOf(pager);
  const [{ offset }, column] = [view.top, pager.column ?? 0];
  const outcome = react(view, event);
  return outcome === "handled" && (view.top.offset !== offset || (pager.column ?? 0) !== column) ? "changed" : outcome;
}
