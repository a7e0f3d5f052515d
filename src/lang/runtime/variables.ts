// Variables that belong to a namespace. Each is its own reference.
import type { DataType } from "./data-type.js";
import type { Interpreter } from "./interpreter.js";
import type { IntrinsicVariable } from "./intrinsic.js";
import { Ref, readOnly } from "./ref.js";
import { CharType, DoubleType, LongType, UCharType, UIntType, ULongType, UndefinedType } from "./types.js";
import type { SlObject, Value } from "./values.js";

/** What reading an unset global gives. As in the reference, the error comes when something tries to use it. */
export const UNDEFINED: SlObject = { type: UndefinedType };

/** Where a global keeps its value. Compiled code stores numbers unboxed, so that a hot loop allocates nothing. */
export enum Storage {
  /** In `boxed`. */
  Boxed,
  /** In `int`. */
  Int,
  /** The rest are in `number`. */
  Double,
  Char,
  UChar,
  UInt,
  Long,
  ULong,
}

/** The types of the values that are kept in `number`, from Storage.Double on. */
export const NUMBER_STORAGE_TYPES: readonly DataType[] = [
  DoubleType,
  CharType,
  UCharType,
  UIntType,
  LongType,
  ULongType,
];

export class GlobalVariable extends Ref {
  storage = Storage.Boxed;
  boxed: Value | undefined = undefined;
  int = 0;
  /** Starts as a fraction, so that V8 gives the field room for a double from the start. */
  number = 0.5;

  constructor(readonly name: string) {
    super();
  }

  describe(): string {
    return `&${this.name}`;
  }

  peek(): Value | undefined {
    if (this.storage === Storage.Boxed) return this.boxed;
    if (this.storage === Storage.Int) return this.int;
    return NUMBER_STORAGE_TYPES[this.storage - Storage.Double].box(this.number);
  }

  override get(): Value {
    const value = this.peek();
    return value === undefined ? UNDEFINED : value;
  }

  set(value: Value | undefined): void {
    this.storage = Storage.Boxed;
    this.boxed = value === UNDEFINED ? undefined : value;
  }

  /** Prepares for an unboxed store. */
  switchTo(storage: Storage): void {
    this.storage = storage;
    this.boxed = undefined;
  }
}

/** An intrinsic variable, as one interpreter sees it. */
export class HostVariable extends Ref {
  readonly name: string;

  constructor(
    readonly variable: IntrinsicVariable,
    readonly interp: Interpreter,
  ) {
    super();
    this.name = variable.name;
  }

  describe(): string {
    return `&${this.name}`;
  }

  peek(): Value {
    const { declaration } = this.variable;
    return declaration.kind.box(declaration.get(this.interp));
  }

  set(value: Value | undefined): void {
    const { declaration } = this.variable;
    if (!declaration.set) throw readOnly(this.name);
    if (value !== undefined) declaration.set(declaration.kind.unbox(value, this.interp), this.interp);
  }
}
