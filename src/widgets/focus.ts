import type { TerminalEvent } from "../input/events.js";
import { required } from "./checks.js";
import { clickIn, type Focusable, type KeyBindings, type Outcome, WidgetKeys } from "./interaction.js";

export type FocusAction = "next" | "previous";

/** Which of some widgets takes the keys. */
export interface Focus {
  /** The widgets' states, in the order that Tab visits them. */
  order: readonly Focusable[];
  current: number;
  keys?: KeyBindings<FocusAction>;
}

const focusKeys = new WidgetKeys<FocusAction>({ tab: "next", "shift+tab": "previous" });

/** Starts with the focus on the first widget. */
export function focusOrder(order: readonly Focusable[]): Focus {
  const focus = { order, current: 0 };
  moveFocus(focus, 0);
  return focus;
}

/** Gives the focus to one widget and takes it from the others. The index wraps around. */
export function moveFocus(focus: Focus, index: number): void {
  const { length } = required(focus.order, "A focus order", "an array");
  focus.current = length ? ((index % length) + length) % length : 0;
  for (const [position, widget] of focus.order.entries()) widget.focused = position === focus.current;
}

/** Call it before the widgets' own handlers. A click moves the focus but gives no outcome, so the widget gets it too. */
export function handleFocus(focus: Focus, event: TerminalEvent): Outcome {
  const clicked = focus.order.findIndex(({ area }) => clickIn(area, event));
  if (clicked >= 0) moveFocus(focus, clicked);
  const action = focusKeys.actionFor(focus, event);
  if (action === undefined) return undefined;
  if (action === "prefix") return "handled";
  moveFocus(focus, focus.current + (action === "next" ? 1 : -1));
  return "changed";
}
