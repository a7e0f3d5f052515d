import type { KeyEvent, PasteEvent } from "../../input/events.js";
import { handleTextField, type TextField } from "../text-field.js";

/** The line on which a pattern is typed, with the history of those before it. */
export class SearchPrompt {
  /** Undefined while the prompt is closed. */
  sign: "/" | "?" | undefined;
  /** Which match is wanted. */
  count = 1;
  field: TextField = { text: "" };
  readonly #history: string[] = [];
  #historyIndex = 0;

  open(sign: "/" | "?", count: number): void {
    this.sign = sign;
    this.count = count;
    this.#recall(this.#history.length);
  }

  /** Returns the text once it is accepted. */
  handle(event: KeyEvent | PasteEvent): string | undefined {
    const { text } = this.field;
    const key = event.type === "key" ? event.key : "";
    if (key === "enter" || key === "ctrl+j") {
      if (text !== "" && text !== this.#history.at(-1)) this.#history.push(text);
      this.sign = undefined;
      return text;
    }
    if (["escape", "ctrl+c", "ctrl+g"].includes(key) || (key === "backspace" && text === "")) this.sign = undefined;
    else if (key === "up") this.#recall(Math.max(this.#historyIndex - 1, 0));
    else if (key === "down") this.#recall(Math.min(this.#historyIndex + 1, this.#history.length));
    else handleTextField(this.field, event);
    return undefined;
  }

  #recall(index: number): void {
    this.#historyIndex = index;
    this.field = { text: this.#history[index] ?? "" };
  }
}
