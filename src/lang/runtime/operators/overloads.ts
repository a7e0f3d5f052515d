// What `__add_binary`, `__add_unary` and `__add_typecast` have defined for a typedef'd struct, or a host for its type.
import { convertValue } from "../conversions.js";
import type { DataType } from "../data-type.js";
import type { UserType } from "../struct.js";
import { AnyType } from "../types.js";
import type { Value } from "../values.js";

/** An operation on scalars, with the type that an array of its results has. */
export interface Operation {
  readonly resultType: DataType;
  apply(...operands: Value[]): Value;
}

interface BinaryOverload extends Operation {
  readonly left: DataType;
  readonly right: DataType;
}

class Overloads {
  readonly binary = new Map<string, BinaryOverload[]>();
  readonly unary = new Map<string, Operation>();
}

// A user's type belongs to one interpreter, and so do its overloads.
const overloadsByType = new WeakMap<DataType, Overloads>();

function overloadsOf(type: DataType): Overloads {
  const overloads = overloadsByType.get(type) ?? new Overloads();
  overloadsByType.set(type, overloads);
  return overloads;
}

/** `owner` is `left` or `right`. The other may be Any_Type. */
export function addBinary(owner: DataType, operator: string, left: DataType, right: DataType, operation: Operation) {
  const { binary } = overloadsOf(owner);
  const { resultType, apply } = operation;
  owner.overloadCount++;
  const others = (binary.get(operator) ?? []).filter((each) => each.left !== left || each.right !== right);
  const converting = (a: Value, b: Value) => convertValue(apply(a, b), resultType, true);
  binary.set(operator, [...others, { left, right, resultType, apply: converting }]);
}

export function addUnary(type: DataType, operator: string, { resultType, apply }: Operation): void {
  overloadsOf(type).unary.set(operator, { resultType, apply: (a) => convertValue(apply(a), resultType, true) });
}

export function addCast(type: UserType, { resultType, apply }: Operation): void {
  const earlier = type.behaviour.cast;
  type.behaviour.cast = (self, target, isImplicit) =>
    target === resultType ? convertValue(apply(self), resultType, true) : earlier?.(self, target, isImplicit);
}

function findIn(owner: DataType, operator: string, left: DataType, right: DataType): Operation | undefined {
  const candidates = overloadsByType.get(owner)?.binary.get(operator);
  return candidates?.find((each) => each.left === left && each.right === right);
}

export function findBinaryOverload(operator: string, left: DataType, right: DataType): Operation | undefined {
  return (
    findIn(left, operator, left, right) ??
    findIn(right, operator, left, right) ??
    findIn(left, operator, left, AnyType) ??
    findIn(right, operator, AnyType, right)
  );
}

/** A type with any loses the `==` and `!=` that test for identity. */
export function hasBinaryOverloads(type: DataType): boolean {
  return type.overloadCount > 0;
}

export function findUnaryOverload(operator: string, type: DataType): Operation | undefined {
  return overloadsByType.get(type)?.unary.get(operator);
}
