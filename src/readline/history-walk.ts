import type { TextBuffer } from "./text-buffer.js";

export type Direction = 1 | -1;

/** A visit to the history during one read. The line being written, and edits to old ones, are kept until it ends. */
export class HistoryWalk {
  readonly #buffer: TextBuffer;
  /** The entries, and last the new line. */
  readonly #lines: string[];
  #position: number;

  constructor(buffer: TextBuffer, entries: readonly string[]) {
    this.#buffer = buffer;
    this.#lines = [...entries, ""];
    this.#position = entries.length;
  }

  get position(): number {
    return this.#position;
  }

  get lastPosition(): number {
    return this.#lines.length - 1;
  }

  lineAt(position: number): string {
    return position === this.#position ? this.#buffer.text : this.#lines[position];
  }

  goTo(position: number): void {
    if (position === this.#position) return;
    this.#lines[this.#position] = this.#buffer.text;
    this.#position = position;
    this.#buffer.text = this.#lines[position];
  }

  /** The nearest line that way which passes `test`. */
  find(direction: Direction, test: (line: string, position: number) => boolean): number | undefined {
    for (
      let position = this.#position + direction;
      position >= 0 && position <= this.lastPosition;
      position += direction
    ) {
      if (test(this.#lines[position], position)) return position;
    }
    return undefined;
  }

  /** Goes to the nearest other line that starts with `prefix`, or back to the new line. Says whether there was one. */
  step(direction: Direction, prefix = ""): boolean {
    const { text } = this.#buffer;
    const isWanted = (line: string) => line.startsWith(prefix) && (prefix === "" || line !== text);
    const position = this.find(direction, (line, at) => at === this.lastPosition || isWanted(line));
    if (position !== undefined) this.goTo(position);
    return position !== undefined;
  }
}
