import { convertValue } from "./conversions.js";
import { DataType } from "./data-type.js";
import { Errors, SlangError } from "./errors.js";
import { inHashOrder } from "./key-order.js";
import { StringMap } from "./string-map.js";
import { AnyType, DataTypeType } from "./types.js";
import { type SlObject, typeOf, type Value } from "./values.js";

/** The keys as they were inserted, and their indices in the order in which a script meets them. */
export interface Listing {
  readonly keys: readonly string[];
  readonly order: readonly number[];
}

export class Assoc implements SlObject {
  readonly entries = new StringMap<Value>();
  /** The result of `list`, until a key is added or removed. */
  #listing: Listing | undefined = undefined;
  /** The most keys that it has had at a deletion. */
  #formerCount = 0;

  /** With Any_Type, values are kept as they are. `fallback` is what a missing key reads as. */
  constructor(
    readonly valueType: DataType = AnyType,
    readonly fallback: Value | undefined = undefined,
  ) {}

  get type(): DataType {
    return AssocType;
  }

  get(key: string): Value {
    const value = this.entries.get(key);
    if (value !== undefined) return value;
    if (this.fallback === undefined) throw new SlangError(Errors.RunTime, `No such element in Assoc Array: ${key}`);
    return this.fallback;
  }

  set(key: string, value: Value): void {
    if (this.entries.set(key, asValueOf(this.valueType, value))) this.#listing = undefined;
  }

  delete(key: string): void {
    this.#formerCount = Math.max(this.#formerCount, this.entries.size);
    if (this.entries.delete(key)) this.#listing = undefined;
  }

  list(): Listing {
    if (!this.#listing) {
      const keys = this.entries.keys();
      this.#listing = { keys, order: inHashOrder(keys, this.#formerCount) };
    }
    return this.#listing;
  }

  /** The keys in the order in which a script meets them. */
  keys(): string[] {
    const { keys, order } = this.list();
    const ordered = new Array<string>(order.length);
    for (let i = 0; i < order.length; i++) ordered[i] = keys[order[i]];
    return ordered;
  }
}

function asValueOf(valueType: DataType, value: Value): Value {
  return valueType === AnyType || typeOf(value) === valueType ? value : convertValue(value, valueType, true);
}

export const AssocType: DataType<Assoc> = new DataType<Assoc>("Assoc_Type", {
  id: 44,
  storage: 3,
  length: (self) => self.entries.size,
  forEachChild(self, visit) {
    visit(self.fallback);
    for (const value of self.entries.values()) visit(value);
  },
});

/** `Assoc_Type[]`, `Assoc_Type[type]` or `Assoc_Type[type, default]`. */
export function newAssoc(indices: readonly Value[]): Assoc {
  if (indices.length > 2) throw new SlangError(Errors.Syntax, "Usage: Assoc_Type [DataType_Type [, default]]");
  const valueType = indices.length > 0 ? DataTypeType.unbox(indices[0]) : AnyType;
  return new Assoc(valueType, indices.length > 1 ? asValueOf(valueType, indices[1]) : undefined);
}
