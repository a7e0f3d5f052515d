import type { KeyEvent, PasteEvent } from "../input/events.js";
import type { Size } from "../terminal/device.js";
import type { Direction, HistoryWalk } from "./history-walk.js";
import type { Highlight, StyledLine } from "./inline-display.js";
import type { Overlay } from "./overlay.js";
import type { TextBuffer } from "./text-buffer.js";

interface Step {
  readonly query: string;
  readonly position: number;
  readonly cursor: number;
  readonly found: boolean;
}

/** Incremental search. A query with no capital letter matches either case. */
export class HistorySearch implements Overlay {
  readonly #buffer: TextBuffer;
  readonly #walk: HistoryWalk;
  /** Backspace takes one back. The first is where the search began. */
  readonly #steps: Step[];
  readonly #memory: { query: string };
  #direction: Direction;

  /** `memory` holds the query of the search before, which searching on with no query uses. */
  constructor(buffer: TextBuffer, walk: HistoryWalk, direction: Direction, memory: { query: string }) {
    this.#buffer = buffer;
    this.#walk = walk;
    this.#direction = direction;
    this.#memory = memory;
    this.#steps = [{ query: "", position: walk.position, cursor: buffer.cursor, found: true }];
  }

  get highlight(): Highlight | undefined {
    const { cursor, query, found } = this.#last;
    return found ? { start: cursor, end: cursor + query.length, style: { reverse: true } } : undefined;
  }

  footer({ rows }: Size): StyledLine[] {
    const { query, found } = this.#last;
    const label = `search ${this.#direction < 0 ? "back" : "forward"}: `;
    return rows > 0
      ? [[[label, { dim: true }], [query.slice(0, 1000)], [found ? "" : "  (not found)", { fg: "red" }]]]
      : [];
  }

  handle(event: KeyEvent | PasteEvent, command: string | undefined): "used" | "closed" | "declined" {
    if (event.text) this.#search(this.#last.query + event.text, true);
    else if (command === "reverse-search-history") this.#searchOn(-1);
    else if (command === "forward-search-history") this.#searchOn(1);
    else if (command === "backward-delete-char") this.#goBackTo(Math.max(1, this.#steps.length - 1));
    else if (command === "abort") this.#goBackTo(1);
    else return event.type === "key" && event.key === "escape" ? "closed" : "declined";
    return command === "abort" ? "closed" : "used";
  }

  get #last(): Step {
    return this.#steps[this.#steps.length - 1];
  }

  #searchOn(direction: Direction): void {
    this.#direction = direction;
    const query = this.#last.query || this.#memory.query;
    if (query) this.#search(query, false);
  }

  #search(query: string, mayStay: boolean): void {
    const walk = this.#walk;
    const { text } = this.#buffer;
    const fold = (line: string) => (query === query.toLowerCase() ? line.toLowerCase() : line);
    const matches = (line: string) => fold(line).includes(query);
    const stays = mayStay && matches(text);
    const position = stays ? walk.position : walk.find(this.#direction, (line) => line !== text && matches(line));
    this.#memory.query = query;
    if (position === undefined) this.#steps.push({ ...this.#last, query, found: false });
    else this.#steps.push({ query, position, cursor: fold(walk.lineAt(position)).lastIndexOf(query), found: true });
    this.#goBackTo(this.#steps.length);
  }

  #goBackTo(stepCount: number): void {
    this.#steps.length = stepCount;
    this.#walk.goTo(this.#last.position);
    this.#buffer.cursor = this.#last.cursor;
  }
}
