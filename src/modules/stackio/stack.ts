import { DataType } from "../../lang/runtime/data-type.js";
import type { SlObject } from "../../lang/runtime/values.js";

/** `stk_disp` reports the room for items in steps of this size. */
const ALLOCATION_STEP = 100;
const RULE = "------";

/** A list of strings, numbered from 1, with a position: the number of the item last read, or 0. */
export class Stack implements SlObject {
  position = 0;
  isClosed = false;

  constructor(readonly items: string[]) {}

  get type(): DataType {
    return StackType;
  }

  has(number: number): boolean {
    return number >= 1 && number <= this.items.length;
  }

  read(number: number): string | null {
    return this.has(number) ? this.items[number - 1] : null;
  }

  readNext(): string | null {
    return this.has(this.position + 1) ? this.read(++this.position) : null;
  }

  moveTo(number: number): boolean {
    if (number !== 0 && !this.has(number)) return false;
    this.position = number;
    return true;
  }

  change(number: number, text: string): boolean {
    if (!this.has(number)) return false;
    this.items[number - 1] = text;
    return true;
  }

  /** The position steps back with the items, so reading on neither skips nor repeats one. */
  delete(number: number): boolean {
    if (!this.has(number)) return false;
    this.items.splice(number - 1, 1);
    if (number <= this.position) this.position--;
    return true;
  }

  describe(): string {
    const size = this.items.length;
    return [
      RULE,
      `Stack position: ${this.position}`,
      `Stack size: ${size}`,
      `Stack allocated: ${Math.max(Math.ceil(size / ALLOCATION_STEP), 1) * ALLOCATION_STEP}`,
      "Stack entries:",
      ...this.items.map((item, index) => `${index + 1} :${item}:`),
      RULE,
    ].join("\n");
  }
}

export const StackType: DataType<Stack> = new DataType<Stack>("Stack_Type");
