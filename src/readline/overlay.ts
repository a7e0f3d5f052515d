import type { KeyEvent, PasteEvent } from "../input/events.js";
import type { Size } from "../terminal/device.js";
import type { Highlight, StyledLine } from "./inline-display.js";

/** Something shown below the text that has the first say on each key: a search, or the menu of completions. */
export interface Overlay {
  /**
   * `command` is the name that the key is bound to. After "closed" the key is used up, and after "declined" the overlay
   * closes and the key does what it always does.
   */
  handle(event: KeyEvent | PasteEvent, command: string | undefined): "used" | "closed" | "declined";
  footer(room: Size): StyledLine[];
  readonly highlight?: Highlight | undefined;
}
