// A field to which compiled code keeps assigning new arrays holds a cell, which knows whether anything else may refer to
// its array. If not, the storage is used again when the next comes. Whatever reads a field takes the array out.
import type { SlArray } from "./arrays/array.js";
import type { DataType } from "./data-type.js";
import { UndefinedType } from "./types.js";
import type { SlObject } from "./values.js";

/** As an era: none. */
export const SHARED = -1;

export class ArrayCell implements SlObject {
  declare array: SlArray;
  /** The array is the cell's alone for as long as this is the present era. See optimizer/array-fields.ts. */
  declare era: number;

  constructor(array: SlArray, era: number) {
    this.array = array;
    this.era = era;
  }

  /** It passes no test for a type. */
  get type(): DataType {
    return UndefinedType;
  }

  share(): SlArray {
    this.era = SHARED;
    return this.array;
  }
}
