// A field that compiled code keeps updating with Doubles holds a cell, which is changed in place: that needs no
// allocation, and no test for wholeness. A cell belongs to one field, so whatever reads a field takes the value out.
import { ArrayCell } from "./array-cell.js";
import type { DataType } from "./data-type.js";
import { DoubleType } from "./types.js";
import { makeDouble, markAsDouble, type SlObject, type Value } from "./values.js";

export class DoubleCell implements SlObject {
  declare value: number;

  constructor(value: number) {
    this.value = value;
  }

  get type(): DataType {
    return DoubleType;
  }
}

markAsDouble(DoubleCell.prototype);

/** The value of a field that holds this. */
export const contentOf = <T extends Value | undefined>(held: T): T | Value =>
  held instanceof DoubleCell ? makeDouble(held.value) : held instanceof ArrayCell ? held.share() : held;

/** What a field is to hold in place of `old`. Many fields are assigned only once, and a cell costs more to make. */
export const toHold = (old: Value, value: number): Value => (old === null ? makeDouble(value) : new DoubleCell(value));
