import { checkValueCount } from "./arrays/storage.js";
import { DataType } from "./data-type.js";
import { Errors, SlangError } from "./errors.js";
import type { SlObject, Value } from "./values.js";

/** Up to this length, moving every item costs less than keeping a gap. */
const SHORT = 16;

/** V8 has other kinds of array for numbers, and code that meets only one kind is quicker. */
function asGeneralArray(items: Value[]): Value[] {
  if (items.length === 0) {
    const empty: Value[] = [null, null, null];
    for (let i = 0; i < 3; i++) empty.pop();
    return empty;
  }
  const first = items[0];
  if (typeof first !== "number") return items;
  items[0] = null;
  items[0] = first;
  return items;
}

/** The items are `cells` from `head` on. The gap before them lets a list be a queue, at either end, in constant time. */
export class List implements SlObject {
  declare cells: Value[];
  declare head: number;

  /** Takes over `items`. */
  constructor(items: Value[] = []) {
    this.cells = asGeneralArray(items);
    this.head = 0;
  }

  get type(): DataType {
    return ListType;
  }

  get length(): number {
    return this.cells.length - this.head;
  }

  /** The items themselves, not a copy. This closes the gap, so code that runs for each item should use `get`. */
  get items(): Value[] {
    this.#closeGap();
    return this.cells;
  }

  /** The position that an index names; a negative one counts from the end. */
  positionOf(index: number): number {
    const { length } = this;
    if (index >= length || index < -length) throw listIndexError();
    return index < 0 ? index + length : index;
  }

  get(position: number): Value {
    return this.cells[this.head + position];
  }

  set(position: number, value: Value): void {
    this.cells[this.head + position] = value;
  }

  append(value: Value): void {
    checkValueCount(this.cells.length + 1);
    this.cells.push(value);
  }

  /** `position` may be the length. */
  insert(position: number, value: Value): void {
    if (position === this.length) {
      this.append(value);
    } else if (position === 0 && (this.head > 0 || this.length > SHORT)) {
      if (this.head === 0) this.#openGap();
      this.cells[--this.head] = value;
    } else {
      this.append(value);
      this.#rotate(this.cells.length - 1, this.head + position);
    }
  }

  remove(position: number): Value {
    const value = this.get(position);
    if (position === this.length - 1) {
      this.cells.pop();
    } else if (position === 0) {
      this.cells[this.head++] = null;
      if (this.head > SHORT + 2 * this.length) this.#closeGap();
    } else {
      this.#rotate(this.head + position, this.cells.length - 1);
      this.cells.pop();
    }
    return value;
  }

  /** Moves one cell's item to another, and those between them along. */
  #rotate(from: number, to: number): void {
    const { cells } = this;
    const item = cells[from];
    if (Math.abs(to - from) > SHORT) {
      cells.splice(from, 1);
      cells.splice(to, 0, item);
      return;
    }
    const step = from < to ? 1 : -1;
    for (let i = from; i !== to; i += step) cells[i] = cells[i + step];
    cells[to] = item;
  }

  #openGap(): void {
    const size = this.length >> 1;
    checkValueCount(this.length + size);
    this.cells = new Array<Value>(size).fill(null).concat(this.cells);
    this.head = size;
  }

  #closeGap(): void {
    if (this.head === 0) return;
    this.cells = this.cells.slice(this.head);
    this.head = 0;
  }
}

export function listIndexError(): SlangError {
  return new SlangError(Errors.Index, "List Index out of range");
}

export const ListType: DataType<List> = new DataType<List>("List_Type", {
  id: 46,
  storage: 3,
  toText: (self) => `List_Type with ${self.length} elements`,
  dereference: (self) => new List(self.items.slice()),
  length: (self) => self.length,
  forEachChild(self, visit) {
    for (const item of self.cells) visit(item);
  },
});
