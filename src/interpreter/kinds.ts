// The conversion of values whose type is declared. `unbox` checks what a script gives, and `box` what the host gives.
import { ArrayType, SlArray, tabulate, toArray } from "../lang/runtime/arrays/array.js";
import { Assoc, AssocType } from "../lang/runtime/assoc.js";
import { castArray } from "../lang/runtime/casts.js";
import type { DataType, Kind } from "../lang/runtime/data-type.js";
import { invalidParameter } from "../lang/runtime/errors.js";
import { FunctionKind } from "../lang/runtime/kinds.js";
import { List, ListType } from "../lang/runtime/list.js";
import { isTrue } from "../lang/runtime/operators/index.js";
import { RefType } from "../lang/runtime/ref.js";
import { StructType } from "../lang/runtime/struct.js";
import * as types from "../lang/runtime/types.js";
import { Complex, makeTruth, typeOf, type Value } from "../lang/runtime/values.js";
import { decodeUtf8 } from "../text/byte-string.js";
import { dimsOf, sharedArray, sharedView, withShapeOf } from "./arrays.js";
import type { Bridge } from "./bridge.js";
import { bstringOf, looseKind, setProperty, stringOf, toScript, unfit } from "./conversion.js";
import type { ScriptFunction, Type } from "./declarations.js";
import { callableOf, complexOf, functionOf, referenceOf, ValueHandle } from "./faces.js";
import { HostClass } from "./host-class.js";

export interface HostKind extends Kind<unknown> {
  /** The S-Lang type of what `box` gives, if that is always the same. */
  readonly dataType?: DataType;
}

const typed = (dataType: DataType, unbox: HostKind["unbox"], box: HostKind["box"]): HostKind => ({
  name: dataType.name,
  dataType,
  unbox,
  box,
});

/** Passes on the host's value if it passes the test. */
function expect<T>(value: unknown, isFit: boolean, expected: string): T {
  if (!isFit) throw unfit(value, expected);
  return value as T;
}

export const expectNumber = (value: unknown): number => expect(value, typeof value === "number", "a number");

export function expectInt(value: unknown): number {
  const number = expectNumber(value);
  if ((number | 0) !== number) throw invalidParameter(`The host's number ${number} does not fit an Integer_Type`);
  return number | 0;
}

function expectLong(value: unknown): bigint {
  const long = BigInt(expect<bigint>(value, typeof value === "bigint" || Number.isSafeInteger(value), "a bigint"));
  if (BigInt.asIntN(64, long) !== long) throw invalidParameter(`The host's number ${long} does not fit a Long_Type`);
  return long;
}

const expectArray = (value: unknown): unknown[] => expect(value, Array.isArray(value), "an array");
const expectObject = (value: unknown): Record<string, unknown> =>
  expect(value, typeof value === "object" && value !== null, "an object");

/** Lets a host type's implicit cast stand in where the type itself would not ask for one. */
const castTo = (type: DataType, value: Value): Value => typeOf(value).behaviour.cast?.(value, type, true) ?? value;

export const unboxDouble = (value: Value): number =>
  typeof value === "number" ? value : types.DoubleType.unbox(castTo(types.DoubleType, value));

const NAMED_KINDS: Readonly<Record<Type & string, (bridge: Bridge) => HostKind>> = {
  int: () => typed(types.IntType, (value) => types.IntType.unbox(value), expectInt),
  long: () =>
    typed(
      types.LongType,
      (value) => BigInt(types.LongType.unbox(castTo(types.LongType, value))),
      (result) => types.LongType.box(expectLong(result)),
    ),
  double: () => typed(types.DoubleType, unboxDouble, (result) => types.DoubleType.box(expectNumber(result))),
  complex: (bridge) =>
    typed(
      types.ComplexType,
      (value) => complexOf(types.ComplexType.unbox(castTo(types.ComplexType, value)), bridge),
      (result) => new Complex(expectNumber(expectObject(result).re), expectNumber(expectObject(result).im)),
    ),
  boolean: () =>
    typed(types.CharType, isTrue, (result) => makeTruth(expect(result, typeof result === "boolean", "a boolean"))),
  string: () => typed(types.StringType, (value) => decodeUtf8(types.StringType.unbox(value)), stringOf),
  bytes: () =>
    typed(
      types.BStringType,
      (value) => Buffer.from(types.BStringType.unbox(value), "latin1"),
      (result) => bstringOf(expect(result, result instanceof Uint8Array, "a Uint8Array")),
    ),
  function: (bridge) =>
    typed(
      RefType,
      (value) => functionOf(FunctionKind.unbox(value, bridge.core), bridge),
      (result) => callableOf(expect<ScriptFunction>(result, typeof result === "function", "a function"), bridge),
    ),
  handle: (bridge) => ({
    name: "Any_Type",
    unbox: (value) => new ValueHandle(value, bridge),
    box: (result) => toScript(expect(result, result instanceof ValueHandle, "a handle"), bridge),
  }),
  any: (bridge) => looseKind(bridge),
};

function nullableKind(inner: HostKind): HostKind {
  return {
    name: `${inner.name} or NULL`,
    unbox: (value, core) => (value === null ? null : inner.unbox(value, core)),
    box: (result) => (result === null || result === undefined ? null : inner.box(result)),
  };
}

/** As a parameter it takes a scalar too. Numbers are shared if they already have the type, and otherwise converted. */
function arrayKind(elementType: Type, bridge: Bridge): HostKind {
  const element = kindOf(elementType, bridge);
  const { dataType = types.AnyType } = element;
  const isShared = elementType === "int" || elementType === "long" || elementType === "double";
  const unboxElement = (value: Value) =>
    element.unbox(value instanceof types.AnyBox ? value.value : value, bridge.core);
  const unbox = (value: Value) => {
    const array = toArray(value);
    return isShared
      ? sharedView(castArray(array, dataType, true))
      : withShapeOf(array, array.values().map(unboxElement));
  };
  const box = (result: unknown) => {
    const shared = isShared && sharedArray(result);
    if (shared instanceof SlArray) return castArray(shared, dataType, true);
    const items = expectArray(result);
    return tabulate(dataType, dimsOf(items), (position) => element.box(items[position]));
  };
  return { ...typed(ArrayType, unbox, box), name: `${element.name}[]` };
}

const listKind = (item: HostKind) =>
  typed(
    ListType,
    (value, core) => ListType.unbox(value).items.map((each) => item.unbox(each, core)),
    (result) => new List(Array.from(expectArray(result), (each) => item.box(each))),
  );

const assocKind = (item: HostKind) =>
  typed(
    AssocType,
    (value, core) =>
      new Map(Array.from(AssocType.unbox(value).entries, ([key, each]) => [decodeUtf8(key), item.unbox(each, core)])),
    (result) => {
      const assoc = new Assoc(item.dataType);
      for (const [key, each] of expect<Map<unknown, unknown>>(result, result instanceof Map, "a Map")) {
        assoc.set(stringOf(key), item.box(each));
      }
      return assoc;
    },
  );

export function fieldKinds(fields: Readonly<Record<string, Type | undefined>>, bridge: Bridge) {
  return Object.entries(fields).map(([key, type]) => ({
    key,
    name: stringOf(key),
    kind: kindOf(type as Type, bridge),
  }));
}

function structKind(fieldTypes: Readonly<Record<string, Type>>, bridge: Bridge): HostKind {
  const fields = fieldKinds(fieldTypes, bridge);
  const shape = bridge.core.shapeOf(fields.map(({ name }) => name));
  const unbox = (value: Value) => {
    const struct = StructType.unbox(value);
    const record = {};
    for (const { key, name, kind } of fields) setProperty(record, key, kind.unbox(struct.get(name), bridge.core));
    return record;
  };
  const box = (result: unknown) => shape.create(fields.map(({ key, kind }) => kind.box(expectObject(result)[key])));
  return typed(StructType, unbox, box);
}

const referenceKind = (target: HostKind, bridge: Bridge) =>
  typed(
    RefType,
    (value) => referenceOf(RefType.unbox(value), target, bridge),
    (result) => RefType.unbox(toScript(result, bridge)),
  );

export function kindOf(type: Type, bridge: Bridge): HostKind {
  if (typeof type === "string" && Object.hasOwn(NAMED_KINDS, type)) return NAMED_KINDS[type](bridge);
  if (type instanceof HostClass) {
    if (type.bridge !== bridge) throw invalidParameter(`${type.dataType.name} belongs to another interpreter`);
    return type.kind;
  }
  if (typeof type === "object" && type !== null) {
    if ("nullable" in type) return nullableKind(kindOf(type.nullable, bridge));
    if ("array" in type) return arrayKind(type.array, bridge);
    if ("list" in type) return listKind(kindOf(type.list, bridge));
    if ("assoc" in type) return assocKind(kindOf(type.assoc, bridge));
    if ("struct" in type) return structKind(type.struct, bridge);
    if ("reference" in type) return referenceKind(kindOf(type.reference, bridge), bridge);
  }
  const names = Object.keys(NAMED_KINDS).join(", ");
  throw invalidParameter(`${stringOf(String(JSON.stringify(type)))} is not a type: the named ones are ${names}`);
}
