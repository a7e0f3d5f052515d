// The conversion of values whose type nobody has declared. Containers are made empty and filled from a queue, so that
// cycles survive and a long linked list takes no stack.
import { SlArray, tabulate } from "../lang/runtime/arrays/array.js";
import { Assoc } from "../lang/runtime/assoc.js";
import { Callable } from "../lang/runtime/callable.js";
import type { DataType, Kind } from "../lang/runtime/data-type.js";
import { invalidParameter, type SlangError, typeMismatch } from "../lang/runtime/errors.js";
import { List } from "../lang/runtime/list.js";
import { Ref } from "../lang/runtime/ref.js";
import { Struct } from "../lang/runtime/struct.js";
import { AnyBox, DoubleType, IntType, StringType } from "../lang/runtime/types.js";
import {
  BString,
  Complex,
  isInt,
  Long,
  makeLong,
  makeULong,
  Scalar,
  type SlObject,
  type Value,
} from "../lang/runtime/values.js";
import { UNDEFINED } from "../lang/runtime/variables.js";
import { decodeUtf8, encodeUtf8 } from "../text/byte-string.js";
import { dimsOf, isShareable, sharedArray, sharedView, withShapeOf } from "./arrays.js";
import type { Bridge } from "./bridge.js";
import type { ScriptFunction } from "./declarations.js";
import { callableOf, complexOf, functionOf, handleOf, referenceOf, ValueHandle } from "./faces.js";
import { findHostClass, HostObject } from "./host-class.js";

/** One conversion of a value and all that it holds. */
abstract class Copier<From, To> {
  readonly #copies = new Map<From, To>();
  readonly #fillings: (() => void)[] = [];

  constructor(readonly bridge: Bridge) {}

  protected abstract convert(source: From): To;

  copyAll(source: From): To {
    const copy = this.convert(source);
    for (const fill of this.#fillings) fill();
    return copy;
  }

  protected copyOf(source: From): To | undefined {
    return this.#copies.get(source);
  }

  protected fillLater<Container extends To>(source: From, empty: Container, fill: (container: Container) => void): To {
    this.#copies.set(source, empty);
    this.#fillings.push(() => fill(empty));
    return empty;
  }
}

/** By definition and not by assignment, because a field may be called `__proto__`. */
export function setProperty(record: object, name: string, value: unknown): void {
  Object.defineProperty(record, name, { value, enumerable: true, writable: true, configurable: true });
}

class HostCopier extends Copier<Value, unknown> {
  protected convert(value: Value): unknown {
    const { bridge } = this;
    if (typeof value !== "object" || value === null) return typeof value === "string" ? decodeUtf8(value) : value;
    if (value instanceof Scalar || value instanceof Long) return value.value;
    if (value instanceof BString) return Buffer.from(value.bytes, "latin1");
    if (value instanceof Complex) return complexOf(value, bridge);
    if (value instanceof AnyBox) return this.convert(value.value);
    if (value instanceof HostObject) return bridge.noteCrossing(value).instance;
    if (value instanceof Callable) return functionOf(value, bridge);
    if (value instanceof Ref) return referenceOf(value, looseKind(bridge), bridge);
    if (value instanceof SlArray && isShareable(value)) return sharedView(value);
    return value === UNDEFINED ? undefined : (this.copyOf(value) ?? this.#container(value));
  }

  #container(value: SlObject): unknown {
    if (value instanceof SlArray || value instanceof List) {
      const empty: unknown[] = [];
      return this.fillLater(value, value instanceof SlArray ? withShapeOf(value, empty) : empty, (items) => {
        for (let i = 0; i < value.length; i++) items.push(this.convert(value.get(i)));
      });
    }
    if (value instanceof Struct) {
      return this.fillLater(value, {}, (record) => {
        for (const name of value.fieldNames) setProperty(record, decodeUtf8(name), this.convert(value.get(name)));
      });
    }
    if (!(value instanceof Assoc)) return handleOf(value, this.bridge);
    return this.fillLater(value, new Map<string, unknown>(), (map) => {
      for (const [key, item] of value.entries) map.set(decodeUtf8(key), this.convert(item));
    });
  }
}

const isText = (value: unknown): value is string => typeof value === "string" && !value.includes("\0");
const isNumber = (value: unknown) => typeof value === "number";

function commonType(items: readonly unknown[]): DataType | undefined {
  // Unlike `every`, `findIndex` sees the holes of a sparse array.
  const areAll = (test: (item: unknown) => boolean) => items.length > 0 && items.findIndex((item) => !test(item)) < 0;
  if (areAll(isText)) return StringType;
  if (areAll(isInt)) return IntType;
  return areAll(isNumber) ? DoubleType : undefined;
}

export function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (value instanceof ValueHandle) return `a handle to a ${value.typeName}`;
  return encodeUtf8(`a JavaScript ${typeof value === "object" ? (value.constructor?.name ?? "object") : typeof value}`);
}

export const unfit = (value: unknown, expected: string): SlangError =>
  typeMismatch(`Expected ${expected} from the host, found ${describe(value)}`);

export function stringOf(text: unknown): string {
  if (typeof text !== "string") throw unfit(text, "a string");
  if (!isText(text)) throw invalidParameter("A String_Type cannot hold the NUL that is in this string");
  return encodeUtf8(text);
}

export const bstringOf = ({ buffer, byteOffset, byteLength }: Uint8Array): BString =>
  new BString(Buffer.from(buffer, byteOffset, byteLength).toString("latin1"));

function longOf(value: bigint): Value {
  if (BigInt.asIntN(64, value) === value) return makeLong(value);
  if (BigInt.asUintN(64, value) === value) return makeULong(value);
  throw invalidParameter(`${value} does not fit in 64 bits`);
}

class ScriptCopier extends Copier<unknown, Value> {
  protected convert(value: unknown): Value {
    if (value === null || value === undefined) return null;
    switch (typeof value) {
      case "number":
        return Object.is(value, -0) ? DoubleType.box(value) : value;
      case "boolean":
        return Number(value);
      case "bigint":
        return longOf(value);
      case "string":
        return isText(value) ? encodeUtf8(value) : new BString(encodeUtf8(value));
      case "function":
        return callableOf(value as ScriptFunction, this.bridge);
      case "object":
        return this.copyOf(value) ?? this.#object(value);
      default:
        throw unfit(value, "a value that S-Lang has a type for");
    }
  }

  #object(value: object): Value {
    const { bridge } = this;
    const hostClass = findHostClass(value, bridge);
    if (hostClass) return hostClass.wrap(value);
    const origin = bridge.origins.get(value);
    if (origin !== undefined) return origin;
    if (Buffer.isBuffer(value)) return bstringOf(value);
    if (Array.isArray(value)) return this.#sequence(value);
    if (value instanceof Map) {
      return this.fillLater(value, new Assoc(), (assoc) => {
        for (const [key, item] of value) assoc.set(stringOf(key), this.convert(item));
      });
    }
    return sharedArray(value) ?? this.#record(value);
  }

  #sequence(items: readonly unknown[]): Value {
    const type = commonType(items);
    if (type) return tabulate(type, dimsOf(items), (position) => this.convert(items[position]));
    return this.fillLater(items, new List(), (list) => {
      for (const item of items) list.append(this.convert(item));
    });
  }

  #record(record: object): Value {
    if (record instanceof ValueHandle) throw typeMismatch("This handle belongs to another interpreter");
    const prototype = Object.getPrototypeOf(record);
    if (prototype && Object.getPrototypeOf(prototype)) throw unfit(record, "a plain object or one of a defined type");
    const entries = Object.entries(record).map(([name, item]) => [stringOf(name), item] as const);
    return this.fillLater(record, this.bridge.core.shapeOf(entries.map(([name]) => name)).create(), (struct) => {
      for (const [name, item] of entries) struct.set(name, this.convert(item));
    });
  }
}

export const toHost = (value: Value, bridge: Bridge): unknown =>
  typeof value === "number" ? value : new HostCopier(bridge).copyAll(value);

export const toScript = (value: unknown, bridge: Bridge): Value =>
  isInt(value) && value !== 0 ? value : new ScriptCopier(bridge).copyAll(value);

/** The kind of the type "any". */
export const looseKind = (bridge: Bridge): Kind<unknown> => ({
  name: "Any_Type",
  unbox: (value) => toHost(value, bridge),
  box: (result) => toScript(result, bridge),
});
