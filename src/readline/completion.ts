import type { KeyEvent, PasteEvent } from "../input/events.js";
import type { Size } from "../terminal/device.js";
import { graphemeEnd } from "../text/graphemes.js";
import { textWidth, truncate } from "../text/width.js";
import type { StyledLine } from "./inline-display.js";
import type { Overlay } from "./overlay.js";
import type { TextBuffer } from "./text-buffer.js";

export interface Candidate {
  /** What is inserted. */
  readonly text: string;
  /** What the menu shows, if that is not the text. */
  readonly label?: string;
  readonly description?: string;
}

/** The candidates, each of which would replace the text from `start` up to the cursor. */
export interface Completions {
  readonly start: number;
  readonly candidates: readonly (string | Candidate)[];
}

const MAX_MENU_ROWS = 10;
const GAP = 2;

function commonPrefix([first, ...others]: readonly string[]): string {
  let end = 0;
  while (end < first.length) {
    const prefix = first.slice(0, graphemeEnd(first, end));
    if (!others.every((other) => other.startsWith(prefix))) break;
    end = prefix.length;
  }
  return first.slice(0, end);
}

/** Inserts what all the candidates begin with. Returns a menu if there is more than one. */
export function complete(buffer: TextBuffer, completions: Completions): CompletionMenu | undefined {
  const { start } = completions;
  if (!(start >= 0 && start <= buffer.cursor)) {
    throw new RangeError(`completions must start between 0 and the cursor, ${buffer.cursor}, not at ${start}`);
  }
  const candidates = completions.candidates.map((each) => (typeof each === "string" ? { text: each } : each));
  const prefix = commonPrefix(candidates.map(({ text }) => text));
  if (candidates.length === 1 || prefix.length >= buffer.cursor - start) buffer.replace(start, buffer.cursor, prefix);
  return candidates.length > 1 ? new CompletionMenu(buffer, start, candidates) : undefined;
}

/** The candidates in a grid, row by row. The one that is selected stands in the text. */
export class CompletionMenu implements Overlay {
  readonly candidates: readonly Candidate[];
  readonly #buffer: TextBuffer;
  readonly #start: number;
  readonly #typed: string;
  readonly #labelWidth: number;
  readonly #hasDescriptions: boolean;
  #selected = -1;
  #columns = 1;

  constructor(buffer: TextBuffer, start: number, candidates: readonly Candidate[]) {
    this.candidates = candidates;
    this.#buffer = buffer;
    this.#start = start;
    this.#typed = buffer.text.slice(start, buffer.cursor);
    this.#labelWidth = candidates.reduce((most, each) => Math.max(most, textWidth(labelOf(each), { tabWidth: 0 })), 1);
    this.#hasDescriptions = candidates.some(({ description }) => description);
  }

  handle(event: KeyEvent | PasteEvent, command: string | undefined): "used" | "closed" | "declined" {
    const steps: Partial<Record<string, number>> = { complete: 1, "complete-backward": -1, "next-line": this.#columns };
    const hasSelection = this.#selected >= 0;
    if (hasSelection) Object.assign(steps, { "forward-char": 1, "backward-char": -1, "previous-line": -this.#columns });
    const step = steps[command ?? ""];
    if (step !== undefined) {
      const { length } = this.candidates;
      this.#selected = hasSelection
        ? (((this.#selected + step) % length) + length) % length
        : step < 0
          ? length - 1
          : 0;
      this.#buffer.replace(this.#start, this.#buffer.cursor, this.candidates[this.#selected].text);
      return "used";
    }
    if (command === "abort" || (event.type === "key" && event.key === "escape")) {
      this.#buffer.replace(this.#start, this.#buffer.cursor, this.#typed);
      return "closed";
    }
    return command === "accept-line" && hasSelection ? "closed" : "declined";
  }

  footer({ rows, cols }: Size): StyledLine[] {
    const { candidates } = this;
    const width = Math.min(this.#labelWidth, cols);
    const columns = this.#hasDescriptions ? 1 : Math.floor((cols + GAP) / (width + GAP));
    this.#columns = columns;
    const room = Math.min(rows, MAX_MENU_ROWS);
    const hasPages = candidates.length > room * columns && room > 1;
    const pageSize = (hasPages ? room - 1 : room) * columns;
    const first = Math.floor(Math.max(0, this.#selected) / Math.max(1, pageSize)) * pageSize;
    const last = Math.min(first + pageSize, candidates.length);
    const lines: StyledLine[] = [];
    for (let start = first; start < last; start += columns) {
      lines.push(candidates.slice(start, start + columns).flatMap((_, offset) => this.#item(start + offset, width)));
    }
    return hasPages ? [...lines, [[`${first + 1}-${last} of ${candidates.length}`, { dim: true }]]] : lines;
  }

  /** With the spaces before it, which depend on its neighbour, so that no row ends in spaces. */
  #item(index: number, width: number): StyledLine {
    const shown = (at: number) => truncate(labelOf(this.candidates[at]), width, "…");
    const padding = (at: number) => " ".repeat(Math.max(0, width + GAP - textWidth(shown(at), { tabWidth: 0 })));
    const { description } = this.candidates[index];
    return [
      [index % this.#columns > 0 ? padding(index - 1) : ""],
      [shown(index), { reverse: index === this.#selected }],
      [description ? padding(index) + description : "", { dim: true }],
    ];
  }
}

const labelOf = ({ text, label }: Candidate) => label ?? text.trimEnd();
