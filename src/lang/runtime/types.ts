// The built-in scalar types. Containers declare their types beside their classes.

import { cutAtNul } from "../../text/byte-string.js";
import { cannotConvert, DataType } from "./data-type.js";
import { Errors, SlangError, typeMismatch } from "./errors.js";
import {
  BString,
  Complex,
  type Int64,
  integerValue,
  isInt,
  lowInt32,
  makeChar,
  makeDouble,
  makeFloat,
  makeLong,
  makeShort,
  makeUChar,
  makeUInt,
  makeULong,
  makeUShort,
  realValue,
  typeOf,
  type Value,
  wrapLong,
  wrapULong,
} from "./values.js";

// This module and values.ts import each other, so neither may use the other until it is called.

/** Any integer is accepted where one is expected, and is cut to size. A floating value is not. */
function expectInteger(value: Value, name: string): Int64 {
  const integer = integerValue(value);
  if (integer === undefined) throw cannotConvert(value, { name });
  return integer;
}

/** The conversion that a value's own type offers, such as one from `__add_typecast`. */
function castByOwner(value: Value, target: DataType): Value {
  const converted = typeOf(value).behaviour.cast?.(value, target, true);
  if (converted === undefined) throw cannotConvert(value, target);
  return converted;
}

function expectReal(value: Value, name: string): number {
  const real = realValue(value);
  if (real === undefined) throw typeMismatch(`Expecting ${name}, found ${typeOf(value).name}`);
  return real;
}

function smallInteger(name: string, id: number, box: (value: number) => { value: number } & Value): DataType<number> {
  const unbox = (value: Value) => box(lowInt32(expectInteger(value, name))).value;
  return new DataType(name, { id, storage: 1, numeric: "integer", unbox, box });
}

export const CharType = smallInteger("Char_Type", 16, (value) => makeChar(value));
export const UCharType = smallInteger("UChar_Type", 17, (value) => makeUChar(value));
export const ShortType = smallInteger("Short_Type", 18, (value) => makeShort(value));
export const UShortType = smallInteger("UShort_Type", 19, (value) => makeUShort(value));
export const UIntType = smallInteger("UInteger_Type", 21, (value) => makeUInt(value));

export const IntType: DataType<number> = new DataType<number>("Integer_Type", {
  id: 20,
  storage: 1,
  numeric: "integer",
  unbox: (value) => (isInt(value) ? value : lowInt32(integerValue(value) ?? (castByOwner(value, IntType) as number))),
  box: (value) => value | 0,
});

export const LongType: DataType<Int64> = new DataType<Int64>("Long_Type", {
  id: 22,
  storage: 1,
  numeric: "integer",
  unbox: (value) => wrapLong(expectInteger(value, "Long_Type")),
  box: (value) => makeLong(value),
});

export const ULongType: DataType<Int64> = new DataType<Int64>("ULong_Type", {
  id: 23,
  storage: 1,
  numeric: "integer",
  unbox: (value) => wrapULong(expectInteger(value, "ULong_Type")),
  box: (value) => makeULong(value),
});

export const FloatType: DataType<number> = new DataType<number>("Float_Type", {
  id: 26,
  storage: 1,
  numeric: "real",
  unbox: (value) => Math.fround(expectReal(value, "Float_Type")),
  box: (value) => makeFloat(value),
});

export const DoubleType: DataType<number> = new DataType<number>("Double_Type", {
  id: 27,
  storage: 1,
  numeric: "real",
  unbox: (value) => expectReal(value, "Double_Type"),
  box: (value) => makeDouble(value),
});

export const ComplexType: DataType<Complex> = new DataType<Complex>("Complex_Type", {
  id: 32,
  storage: 2,
  numeric: "complex",
  unbox: (value) => (value instanceof Complex ? value : new Complex(expectReal(value, "Complex_Type"), 0)),
});

/** As a parameter, it also takes a BString, up to its first NUL. A result must hold no NUL. */
export const StringType: DataType<string> = new DataType<string>("String_Type", {
  id: 6,
  storage: 3,
  unbox(value) {
    if (typeof value === "string") return value;
    if (value instanceof BString) return cutAtNul(value.bytes);
    return castByOwner(value, StringType) as string;
  },
});

/** An intrinsic sees the bytes. As a parameter, it also takes a String. */
export const BStringType: DataType<string> = new DataType<string>("BString_Type", {
  id: 7,
  storage: 3,
  unbox(value) {
    if (typeof value === "string") return value;
    if (value instanceof BString) return value.bytes;
    throw cannotConvert(value, BStringType);
  },
  box: (bytes) => new BString(bytes),
});

export const NullType: DataType<null> = new DataType<null>("Null_Type", {
  id: 2,
  storage: 1,
  unbox(value) {
    if (value !== null) throw cannotConvert(value, NullType);
    return value;
  },
});

/** Also called Void_Type. It has no values. */
function useUnset(): never {
  throw new SlangError(Errors.VariableUninitialized);
}

export const UndefinedType: DataType<never> = new DataType<never>("Undefined_Type", {
  id: 0,
  storage: 1,
  getIndex: useUnset,
  iterate: useUnset,
  dereference: useUnset,
});

export const DataTypeType: DataType<DataType> = DataType.ofTypes;

/** The wrapper in which an Any_Type array hands out its elements. `@` unwraps it. */
export class AnyBox {
  constructor(readonly value: Value) {}

  get type(): DataType {
    return AnyType;
  }
}

/** For a parameter that takes any value, use `AnyValue`. */
export const AnyType: DataType<AnyBox> = new DataType<AnyBox>("Any_Type", {
  id: 3,
  storage: 3,
  dereference: (self) => self.value,
  forEachChild: (self, visit) => visit(self.value),
});
