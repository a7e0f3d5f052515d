// The operators and casts of host types. Operators are overloads like a script's own, so they reach into arrays.
import type { DataType } from "../lang/runtime/data-type.js";
import { invalidParameter } from "../lang/runtime/errors.js";
import { addBinary, addUnary, hasBinaryOverloads } from "../lang/runtime/operators/overloads.js";
import { findUnaryFunction } from "../lang/runtime/operators/unary.js";
import * as types from "../lang/runtime/types.js";
import { makeTruth, typeOf, type Value } from "../lang/runtime/values.js";
import { stringOf } from "./conversion.js";
import type { Type } from "./declarations.js";
import { expectCallback } from "./functions.js";
import type { HostClass } from "./host-class.js";
import { type HostKind, kindOf } from "./kinds.js";

export interface CheckedOperation {
  readonly params: readonly Type[];
  readonly returns: Type;
  readonly run: unknown;
}

const BINARY_OPERATORS = "+ - * / ^ mod == != < <= > >= and or & | xor shl shr".split(" ");

/** The types of the operands that a kind takes. Overloads match exactly, so a wide number lists the narrower ones. */
function typesTakenBy({ dataType = types.AnyType }: HostKind): DataType[] {
  const { CharType, UCharType, ShortType, UShortType, IntType, UIntType, LongType, ULongType } = types;
  const integers = [CharType, UCharType, ShortType, UShortType, IntType, UIntType, LongType, ULongType];
  if (!dataType.isNumeric) return [dataType];
  return dataType.isInteger ? integers : [...new Set([...integers, types.FloatType, types.DoubleType, dataType])];
}

function prepare({ bridge }: HostClass, operation: CheckedOperation) {
  const run = expectCallback(operation.run, "run");
  const kinds = operation.params.map((type) => kindOf(type, bridge));
  const { dataType: resultType, name, box } = kindOf(operation.returns, bridge);
  if (!resultType) throw invalidParameter(`An operator or a cast must return one type, not ${name}`);
  const apply = (...operands: Value[]) =>
    box(bridge.guard(() => run(...kinds.map((kind, i) => kind.unbox(operands[i], bridge.core)))));
  return { kinds, resultType, apply };
}

/** A type loses the built-in test of identity with its first overload. */
function keepIdentityTests(type: DataType): void {
  for (const operator of ["==", "!="]) {
    const apply = (left: Value, right: Value) => makeTruth((left === right) === (operator === "=="));
    addBinary(type, operator, type, type, { resultType: types.CharType, apply });
  }
}

export function addHostOperator(owner: HostClass, operator: string, definition: CheckedOperation): void {
  const { dataType } = owner;
  const { kinds, ...operation } = prepare(owner, definition);
  const exists = kinds.length === 2 ? BINARY_OPERATORS.includes(operator) : findUnaryFunction(operator);
  if (!exists || kinds.length > 2) {
    throw invalidParameter(`There is no operator ${stringOf(operator)} with ${kinds.length} operands`);
  }
  if (!kinds.includes(owner.kind)) throw invalidParameter(`One operand of ${operator} must be a ${dataType.name}`);
  if (kinds.length === 1) {
    addUnary(dataType, operator, operation);
    return;
  }
  if (!hasBinaryOverloads(dataType)) keepIdentityTests(dataType);
  for (const left of typesTakenBy(kinds[0])) {
    for (const right of typesTakenBy(kinds[1])) addBinary(dataType, operator, left, right, operation);
  }
}

export function addHostCast(owner: HostClass, definition: CheckedOperation, mayBeImplicit: boolean): void {
  const { behaviour, name } = owner.dataType;
  const { kinds, resultType, apply } = prepare(owner, definition);
  const isOutward = kinds[0] === owner.kind;
  if (kinds.length !== 1 || isOutward === (resultType === owner.dataType)) {
    throw invalidParameter(`A cast takes one value, and either takes or returns a ${name}`);
  }
  const { cast, castFrom } = behaviour;
  const sources = typesTakenBy(kinds[0]);
  const serves = (isImplicit: boolean) => mayBeImplicit || !isImplicit;
  if (isOutward) {
    behaviour.cast = (self, target, isImplicit) =>
      target === resultType && serves(isImplicit) ? apply(self) : cast?.(self, target, isImplicit);
  } else {
    const takes = (value: Value) => sources.includes(typeOf(value)) || sources.includes(types.AnyType);
    behaviour.castFrom = (value, isImplicit) =>
      takes(value) && serves(isImplicit) ? apply(value) : castFrom?.(value, isImplicit);
  }
}
