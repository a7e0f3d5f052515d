import { graphemeEnd, graphemeStart } from "../text/graphemes.js";

interface Edit {
  readonly start: number;
  readonly removed: string;
  readonly inserted: string;
  readonly cursorBefore: number;
}

/** Text and a cursor, with undo. Indexes count UTF-16 units, and the cursor is always between graphemes. */
export class TextBuffer {
  /** @internal The other end of the region. */
  mark: number | undefined;
  #text = "";
  #cursor = 0;
  /** One undo takes back one group of edits. */
  #done: Edit[][] = [];
  #undone: Edit[][] = [];
  #isGroupOpen = false;

  get text(): string {
    return this.#text;
  }

  /** Replaces all the text, as an edit that can be undone, and puts the cursor at the end. */
  set text(text: string) {
    this.replace(0, this.#text.length, text);
  }

  get cursor(): number {
    return this.#cursor;
  }

  /** An index inside a grapheme moves to its end, and one outside the text to the nearer end. */
  set cursor(index: number) {
    const inside = this.#clamp(index);
    this.#cursor = inside === 0 ? 0 : graphemeEnd(this.#text, graphemeStart(this.#text, inside));
  }

  insert(text: string): void {
    this.replace(this.#cursor, this.#cursor, text);
  }

  /** Replaces what lies between two indexes, and puts the cursor after the new text. */
  replace(from: number, to: number, text: string): void {
    const start = this.#clamp(Math.min(from, to));
    const removed = this.#text.slice(start, this.#clamp(Math.max(from, to)));
    const edit = { start, removed, inserted: text, cursorBefore: this.#cursor };
    this.#splice(start, removed.length, text);
    if (removed === text) return;
    if (!this.#isGroupOpen) this.#done.push([]);
    this.#done[this.#done.length - 1].push(edit);
    this.#isGroupOpen = true;
    this.#undone = [];
  }

  /** Starts afresh with `text`, and nothing to undo. */
  reset(text = ""): void {
    this.#text = text;
    this.#cursor = text.length;
    this.mark = undefined;
    this.#done = [];
    this.#undone = [];
    this.#isGroupOpen = false;
  }

  /** @internal Later edits are undone apart from earlier ones. */
  closeUndoGroup(): void {
    this.#isGroupOpen = false;
  }

  undo(): void {
    const group = this.#moveGroup(this.#done, this.#undone);
    for (const { start, removed, inserted, cursorBefore } of group.toReversed()) {
      this.#splice(start, inserted.length, removed);
      this.cursor = cursorBefore;
    }
  }

  redo(): void {
    const group = this.#moveGroup(this.#undone, this.#done);
    for (const { start, removed, inserted } of group) this.#splice(start, removed.length, inserted);
  }

  #moveGroup(from: Edit[][], to: Edit[][]): Edit[] {
    this.#isGroupOpen = false;
    const group = from.pop();
    if (group) to.push(group);
    return group ?? [];
  }

  #splice(start: number, length: number, text: string): void {
    this.#text = this.#text.slice(0, start) + text + this.#text.slice(start + length);
    this.cursor = start + text.length;
    if (this.mark !== undefined && this.mark > start) {
      this.mark = this.mark < start + length ? start : this.mark - length + text.length;
    }
  }

  #clamp(index: number): number {
    if (Number.isNaN(index)) throw new RangeError("an index into the text must be a number");
    return Math.max(0, Math.min(Math.trunc(index), this.#text.length));
  }
}
