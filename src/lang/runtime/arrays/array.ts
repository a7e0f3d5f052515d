import { DataType } from "../data-type.js";
import type { SlObject, Value } from "../values.js";

export type ArrayData =
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | BigInt64Array
  | BigUint64Array
  | Float32Array
  | Float64Array
  | Value[];

export class SlArray implements SlObject {
  declare readonly elementType: DataType;
  declare dims: readonly number[];
  declare readonly length: number;
  declare readonly data: ArrayData;

  constructor(elementType: DataType, dims: readonly number[], data: ArrayData) {
    this.elementType = elementType;
    this.dims = dims;
    this.length = dims.reduce((product, dim) => product * dim, 1);
    this.data = data;
  }

  get type(): DataType {
    return ArrayType;
  }
}

export const ArrayType: DataType<SlArray> = new DataType<SlArray>("Array_Type", { id: 45, storage: 3 });

/** Wraps `data`, without copying it, as an array of one dimension. */
export function arrayOf(elementType: DataType, data: ArrayData): SlArray {
  return new SlArray(elementType, [data.length], data);
}
