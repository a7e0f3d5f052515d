// Binary operators on everything but two numbers: arrays, strings, NULL, objects and overloads.
import { ArrayType, haveSameShape, SlArray, tabulate } from "../arrays/array.js";
import type { DataType } from "../data-type.js";
import { Errors, SlangError, typeMismatch } from "../errors.js";
import { binaryFormula } from "../loops/binary-formulas.js";
import { Loop } from "../loops/loop.js";
import type { Formula } from "../loops/loop-code.js";
import { RefType } from "../ref.js";
import { StructType, UserType } from "../struct.js";
import { AnyType, BStringType, CharType, ComplexType, IntType, NullType, StringType } from "../types.js";
import { BString, makeTruth, typeOf, type Value } from "../values.js";
import { findBinaryOverload, hasBinaryOverloads, type Operation } from "./overloads.js";
import { combineStrings } from "./string-arrays.js";

const loops = new Map<string, Loop>();

const BYTE_COMPARISONS = new Map<string, (a: string, b: string) => boolean>([
  ["==", (a, b) => a === b],
  ["!=", (a, b) => a !== b],
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
]);

const isEquality = (operator: string) => operator === "==" || operator === "!=";
const isStringType = (type: DataType) => type === StringType || type === BStringType;
const elementTypeOf = (value: Value) => (value instanceof SlArray ? value.elementType : typeOf(value));

function bytesOf(element: Value): string {
  if (typeof element === "string") return element;
  if (element instanceof BString) return element.bytes;
  throw new SlangError(Errors.VariableUninitialized, "String element not initialized for binary operation");
}

function notImplemented(left: DataType, right: DataType): SlangError {
  return new SlangError(Errors.NotImplemented, `Binary operation between ${left.name} and ${right.name} failed`);
}

function notPossible(operator: string, a: Value, b: Value): SlangError {
  const [left, right] = [a, b].map(elementTypeOf);
  const failure = notImplemented(typeOf(a), typeOf(b));
  if (left.isNumeric && right.isNumeric && (left === ComplexType || right === ComplexType)) return failure;
  const reason = `${left.name} ${operator} ${right.name} is not possible`;
  return typeMismatch(a instanceof SlArray !== b instanceof SlArray ? `${reason}\n${failure.message}` : reason);
}

function identityTest(operator: string, resultType: DataType): Operation {
  const ifSame = operator === "==";
  const [no, yes] = [resultType.box(0), resultType.box(1)];
  return { resultType, apply: (a, b) => ((a === b) === ifSame ? yes : no) };
}

function stringOperation(operator: string, isBinary: boolean): Operation | undefined {
  if (operator === "+") {
    const resultType = isBinary ? BStringType : StringType;
    return { resultType, apply: (a, b) => resultType.box(bytesOf(a) + bytesOf(b)) };
  }
  if (isEquality(operator) && !isBinary) return identityTest(operator, CharType);
  const compare = BYTE_COMPARISONS.get(operator);
  return compare && { resultType: CharType, apply: (a, b) => makeTruth(compare(bytesOf(a), bytesOf(b))) };
}

/** The operation on two scalars, or on the elements of arrays, that are not both numbers. */
function findOperation(operator: string, left: DataType, right: DataType): Operation | undefined {
  if (left === ArrayType || right === ArrayType) throw notImplemented(left, right);
  if (left === NullType || right === NullType) {
    if (isEquality(operator)) return identityTest(operator, CharType);
    throw notImplemented(left, right);
  }
  if (isStringType(left) && isStringType(right)) {
    return stringOperation(operator, left === BStringType || right === BStringType);
  }
  const overload = findBinaryOverload(operator, left, right);
  if (overload || left !== right || !isEquality(operator) || hasBinaryOverloads(left)) return overload;
  const { binary } = left.behaviour;
  const byIdentity = identityTest(operator, left === RefType ? IntType : CharType);
  return binary
    ? { ...byIdentity, apply: (a, b) => (a && b && binary(operator, a, b)) ?? byIdentity.apply(a, b) }
    : byIdentity;
}

/** What `combine` would apply to two values of these types, if one is a struct and the other a plain scalar. */
export function findStructOperation(operator: string, left: DataType, right: DataType): Operation | undefined {
  const isStruct = (type: DataType) => type === StructType || type instanceof UserType;
  const isPlain = (type: DataType) => isStruct(type) || type.isNumeric || type === StringType;
  if (!(isStruct(left) || isStruct(right)) || !isPlain(left) || !isPlain(right)) return undefined;
  return binaryFormula(operator) && findOperation(operator, left, right);
}

function loopFor(operator: string): Loop {
  let loop = loops.get(operator);
  if (!loop) {
    loop = new Loop(binaryFormula(operator) as Formula);
    loops.set(operator, loop);
  }
  return loop;
}

function combineArrays(operator: string, a: Value, b: Value): SlArray {
  const model = (a instanceof SlArray ? a : b) as SlArray;
  if (b instanceof SlArray && !haveSameShape(model, b)) {
    const wanted = model.dims.length === b.dims.length ? "be the same" : "have same dimensions";
    throw typeMismatch(`Arrays must ${wanted} for binary operation`);
  }
  const common = combineStrings(operator, a, b, model) ?? loopFor(operator).run([a, b], model);
  if (common) return common;

  const left = elementTypeOf(a);
  const right = elementTypeOf(b);
  const operation = left.isNumeric && right.isNumeric ? undefined : findOperation(operator, left, right);
  if (!operation) throw notPossible(operator, a, b);
  return tabulate(operation.resultType, model.dims, (i) =>
    operation.apply(a instanceof SlArray ? a.get(i) : a, b instanceof SlArray ? b.get(i) : b),
  );
}

/** Applies an operator to operands that the scalar arithmetic has declined. */
export function combine(operator: string, a: Value, b: Value): Value {
  if (a instanceof BString && (b instanceof BString || typeof b === "string")) {
    if (operator === "+") return new BString(a.bytes + bytesOf(b));
    if (isEquality(operator)) return makeTruth((a.bytes === bytesOf(b)) === (operator === "=="));
  }
  const left = typeOf(a);
  const right = typeOf(b);
  if (a === null || b === null) {
    if (isEquality(operator)) return makeTruth((a === b) === (operator === "=="));
    throw notImplemented(left, right);
  }
  const own = left.behaviour.binary?.(operator, a, b) ?? right.behaviour.binary?.(operator, a, b);
  if (own !== undefined) return own;
  if (left === ArrayType || right === ArrayType) return combineArrays(operator, a, b);
  // A wrapper equals nothing, itself included.
  if (left === AnyType && right === AnyType && isEquality(operator)) return makeTruth(operator === "!=");
  const operation = left.isNumeric && right.isNumeric ? undefined : findOperation(operator, left, right);
  if (!operation) throw notPossible(operator, a, b);
  return operation.apply(a, b);
}
