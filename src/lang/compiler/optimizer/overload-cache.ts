// An operator on structs. Each place remembers the operation that it found for the last pair of types, and calls that.
import type { DataType } from "../../runtime/data-type.js";
import { findStructOperation } from "../../runtime/operators/dispatch.js";
import { typeOf, type Value } from "../../runtime/values.js";
import type { BinaryOperator } from "../bytecode.js";
import type { Generator } from "./generator.js";

class OverloadCache {
  #left: DataType | undefined = undefined;
  #right: DataType | undefined = undefined;
  #overloadCount = 0;
  #apply: BinaryOperator["apply"];

  constructor(readonly operator: BinaryOperator) {
    this.#apply = operator.apply;
  }

  find(a: Value, b: Value): BinaryOperator["apply"] {
    const left = typeOf(a);
    const right = typeOf(b);
    const overloadCount = left.overloadCount + right.overloadCount;
    if (left !== this.#left || right !== this.#right || overloadCount !== this.#overloadCount)
      this.#update(left, right);
    return this.#apply;
  }

  #update(left: DataType, right: DataType): void {
    this.#left = left;
    this.#right = right;
    this.#overloadCount = left.overloadCount + right.overloadCount;
    this.#apply = findStructOperation(this.operator.name, left, right)?.apply ?? this.operator.apply;
  }
}

export function overloadedCode(g: Generator, operator: BinaryOperator, [a, b]: readonly string[]): string {
  const [left, right] = [g.temp(a), g.temp(b)];
  return `${g.out.link(new OverloadCache(operator))}.find(${left}, ${right})(${left}, ${right})`;
}
