// The arithmetic operators. Each has its own function, with no table between, so that V8 can inline the common cases.
import * as complex from "../numbers/complex.js";
import { invalidResult } from "../numbers/exponential.js";
import { addInt64, divideByZero, divideInt64, moduloInt64, multiplyInt64, subtractInt64 } from "../numbers/int64.js";
import {
  asDouble,
  asFloat,
  asInt,
  asLong,
  asUInt,
  asULong,
  boxLong,
  boxULong,
  commonRank,
  Rank,
} from "../numbers/ranks.js";
import { realPower } from "../numbers/real.js";
import { Complex, makeDouble, makeFloat, makeUInt, type Value } from "../values.js";
import { combine } from "./dispatch.js";

const asOperand = (value: Value): complex.Operand => (value instanceof Complex ? value : asDouble(value));

const remainder = (a: number, b: number) => (b === 0 ? invalidResult() : a % b);

export function add(a: Value, b: Value): Value {
  if (typeof a === "string" && typeof b === "string") return a + b;
  switch (commonRank(a, b)) {
    case Rank.Int:
      return (asInt(a) + asInt(b)) | 0;
    case Rank.Double:
      return makeDouble(asDouble(a) + asDouble(b));
    case Rank.UInt:
      return makeUInt(asInt(a) + asInt(b));
    case Rank.Long:
      return boxLong(addInt64(asLong(a), asLong(b), true));
    case Rank.ULong:
      return boxULong(addInt64(asULong(a), asULong(b), false));
    case Rank.Float:
      return makeFloat(asFloat(a) + asFloat(b));
    case Rank.Complex:
      return complex.add(asOperand(a), asOperand(b));
    default:
      return combine("+", a, b);
  }
}

export function subtract(a: Value, b: Value): Value {
  switch (commonRank(a, b)) {
    case Rank.Int:
      return (asInt(a) - asInt(b)) | 0;
    case Rank.Double:
      return makeDouble(asDouble(a) - asDouble(b));
    case Rank.UInt:
      return makeUInt(asInt(a) - asInt(b));
    case Rank.Long:
      return boxLong(subtractInt64(asLong(a), asLong(b), true));
    case Rank.ULong:
      return boxULong(subtractInt64(asULong(a), asULong(b), false));
    case Rank.Float:
      return makeFloat(asFloat(a) - asFloat(b));
    case Rank.Complex:
      return complex.subtract(asOperand(a), asOperand(b));
    default:
      return combine("-", a, b);
  }
}

export function multiply(a: Value, b: Value): Value {
  switch (commonRank(a, b)) {
    case Rank.Int:
      return Math.imul(asInt(a), asInt(b));
    case Rank.Double:
      return makeDouble(asDouble(a) * asDouble(b));
    case Rank.UInt:
      return makeUInt(Math.imul(asInt(a), asInt(b)));
    case Rank.Long:
      return boxLong(multiplyInt64(asLong(a), asLong(b), true));
    case Rank.ULong:
      return boxULong(multiplyInt64(asULong(a), asULong(b), false));
    case Rank.Float:
      return makeFloat(asFloat(a) * asFloat(b));
    case Rank.Complex:
      return complex.multiply(asOperand(a), asOperand(b));
    default:
      return combine("*", a, b);
  }
}

export function divide(a: Value, b: Value): Value {
  switch (commonRank(a, b)) {
    case Rank.Int:
      return (asInt(a) / (asInt(b) || divideByZero())) | 0;
    case Rank.Double:
      return makeDouble(asDouble(a) / asDouble(b));
    case Rank.UInt:
      return makeUInt(asUInt(a) / (asUInt(b) || divideByZero()));
    case Rank.Long:
      return boxLong(divideInt64(asLong(a), asLong(b), true));
    case Rank.ULong:
      return boxULong(divideInt64(asULong(a), asULong(b), false));
    case Rank.Float:
      return makeFloat(asFloat(a) / asFloat(b));
    case Rank.Complex:
      return complex.divide(asOperand(a), asOperand(b));
    default:
      return combine("/", a, b);
  }
}

export function modulo(a: Value, b: Value): Value {
  switch (commonRank(a, b)) {
    case Rank.Int:
      return (asInt(a) % (asInt(b) || divideByZero())) | 0;
    case Rank.Double:
      return makeDouble(remainder(asDouble(a), asDouble(b)));
    case Rank.UInt:
      return makeUInt(asUInt(a) % (asUInt(b) || divideByZero()));
    case Rank.Long:
      return boxLong(moduloInt64(asLong(a), asLong(b), true));
    case Rank.ULong:
      return boxULong(moduloInt64(asULong(a), asULong(b), false));
    case Rank.Float:
      return makeFloat(remainder(asFloat(a), asFloat(b)));
    default:
      return combine("mod", a, b);
  }
}

export function power(a: Value, b: Value): Value {
  switch (commonRank(a, b)) {
    case Rank.None:
      return combine("^", a, b);
    case Rank.Complex:
      return complex.power(asOperand(a), asOperand(b));
    case Rank.Float:
      return makeFloat(realPower(asFloat(a), asFloat(b)));
    case Rank.UInt:
      return makeDouble(realPower(asUInt(a), asUInt(b)));
    case Rank.ULong:
      return makeDouble(realPower(Number(asULong(a)), Number(asULong(b))));
    default:
      return makeDouble(realPower(asDouble(a), asDouble(b)));
  }
}
