// What all widgets that take input share: the focus, rebindable keys, and finding the pointer.
import type { MouseEvent, TerminalEvent } from "../input/events.js";
import { Keymap } from "../input/keymap.js";
import type { Position, Rect } from "../screen/region.js";

/**
 * What a widget made of an event: nothing (`undefined`), something that only needs drawing ("handled"), a new selection
 * or value ("changed"), the user's choice ("activated"), or a request to close ("cancelled").
 */
export type Outcome = "handled" | "changed" | "activated" | "cancelled" | undefined;

export interface Focusable {
  /** With false, keys and pastes are left for other widgets. */
  focused?: boolean;
  /** Where on the screen it was last drawn. Drawing sets this, and the mouse relies on it. */
  area?: Rect;
}

/** Keys, spelled as in a keymap, and the actions that they stand for. `null` unbinds a key. */
export type KeyBindings<Action extends string> = Readonly<Record<string, Action | null>>;

export interface Interactive<Action extends string> extends Focusable {
  /** Added to the widget's default bindings. To change them later, assign a new object. */
  keys?: KeyBindings<Action>;
}

/** The default bindings of one kind of widget. */
export class WidgetKeys<Action extends string> {
  readonly #defaults: Readonly<Record<string, Action>>;
  /** A keymap remembers an unfinished sequence, so it has to outlast the event. */
  readonly #keymaps = new WeakMap<KeyBindings<Action>, Keymap<Action>>();

  constructor(defaults: Readonly<Record<string, Action>>) {
    this.#defaults = defaults;
  }

  /** The action that `event` stands for, or "prefix" within a sequence of keys. */
  actionFor(widget: Interactive<Action>, event: TerminalEvent): Action | "prefix" | undefined {
    if (event?.type === undefined) throw new TypeError("A widget's handler takes the widget and then an event");
    if (event.type !== "key" || event.handled || widget.focused === false) return undefined;
    const match = this.#keymapWith(widget.keys ?? this.#defaults).match(event);
    if (match.status === "bound") return match.action;
    return match.status === "prefix" ? "prefix" : undefined;
  }

  #keymapWith(bindings: KeyBindings<Action>): Keymap<Action> {
    let keymap = this.#keymaps.get(bindings);
    if (keymap) return keymap;
    keymap = new Keymap<Action>(this.#defaults);
    const actions = new Set(Object.values(this.#defaults));
    for (const [keys, action] of Object.entries(bindings)) {
      if (action === null) keymap.unbind(keys);
      else if (actions.has(action)) keymap.bind(keys, action);
      else throw new RangeError(`Unknown action "${action}" for "${keys}": use ${[...actions].join(", ")}`);
    }
    this.#keymaps.set(bindings, keymap);
    return keymap;
  }
}

/** Where the pointer is within `area`, if it is inside. */
export function pointerIn(area: Rect | undefined, event: MouseEvent): Position | undefined {
  if (!area) return undefined;
  const row = event.row - area.row;
  const col = event.col - area.col;
  return row >= 0 && row < area.rows && col >= 0 && col < area.cols ? { row, col } : undefined;
}

/** Where within `area` the left button went down, if `event` is that. */
export function clickIn(area: Rect | undefined, event: TerminalEvent): Position | undefined {
  const isClick = event.type === "mouse" && event.action === "press" && event.button === "left";
  return isClick ? pointerIn(area, event) : undefined;
}

const ROWS_PER_NOTCH = 3;

/** How many rows down a turn of the wheel over `area` scrolls; 0 for any other event. */
export function wheelIn(area: Rect | undefined, event: TerminalEvent): number {
  if (event.type !== "mouse" || !pointerIn(area, event)) return 0;
  return event.button === "wheeldown" ? ROWS_PER_NOTCH : event.button === "wheelup" ? -ROWS_PER_NOTCH : 0;
}

/** NaN gives `low`, and so does an empty range. */
export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value || 0));
}
