import type { KeyEvent, PasteEvent } from "../../input/events.js";
import { graphemeEnd, graphemeStart } from "../../text/graphemes.js";

const MAX_LENGTH = 10_000;

/** The line on which a pattern is typed, with the history of those before it. */
export class SearchPrompt {
  /** Undefined while the prompt is closed. */
  sign: "/" | "?" | undefined;
  /** Which match is wanted. */
  count = 1;
  /** The text on either side of the cursor. */
  before = "";
  after = "";
  readonly #history: string[] = [];
  #historyIndex = 0;

  open(sign: "/" | "?", count: number): void {
    this.sign = sign;
    this.count = count;
    this.#recall(this.#history.length);
  }

  /** Returns the text once it is accepted. */
  handle(event: KeyEvent | PasteEvent): string | undefined {
    const { before, after } = this;
    const key = event.type === "key" ? event.key : "";
    if (key === "enter" || key === "ctrl+j") return this.#accept();
    const isCancelled = ["escape", "ctrl+c", "ctrl+g"].includes(key) || (key === "backspace" && before + after === "");
    const previous = graphemeStart(before, before.length);
    const next = graphemeEnd(after, 0);
    if (isCancelled) this.sign = undefined;
    else if (key === "backspace" || key === "ctrl+h") this.before = before.slice(0, previous);
    else if (key === "delete") this.after = after.slice(next);
    else if (key === "ctrl+u") this.before = "";
    else if (key === "ctrl+w") this.before = before.trimEnd().slice(0, before.trimEnd().lastIndexOf(" ") + 1);
    else if (key === "left") this.#moveCursor(previous);
    else if (key === "right") this.#moveCursor(before.length + next);
    else if (key === "home" || key === "ctrl+a") this.#moveCursor(0);
    else if (key === "end" || key === "ctrl+e") this.#moveCursor(Infinity);
    else if (key === "up") this.#recall(Math.max(this.#historyIndex - 1, 0));
    else if (key === "down") this.#recall(Math.min(this.#historyIndex + 1, this.#history.length));
    else this.before = (before + event.text.split("\n", 1)[0]).slice(0, MAX_LENGTH);
    return undefined;
  }

  #accept(): string {
    const text = this.before + this.after;
    if (text !== "" && text !== this.#history.at(-1)) this.#history.push(text);
    this.sign = undefined;
    return text;
  }

  #moveCursor(index: number): void {
    const text = this.before + this.after;
    [this.before, this.after] = [text.slice(0, index), text.slice(index)];
  }

  #recall(index: number): void {
    this.#historyIndex = index;
    [this.before, this.after] = [this.#history[index] ?? "", ""];
  }
}
