// The unary operators and the functions of one number.

import * as complex from "../numbers/complex.js";
import { exp, invalidResult, log } from "../numbers/exponential.js";
import { Rank } from "../numbers/ranks.js";
import { round, truncateToInt } from "../numbers/real.js";
import { cos, sin } from "../numbers/trigonometry.js";
import { Complex, isInt, makeDouble, makeTruth, type Value } from "../values.js";
import { type UnaryDefinition, UnaryFunction } from "./unary-function.js";

type Real = UnaryDefinition["real"];

const floating = (real: Real, onComplex?: (z: Complex) => Complex): UnaryDefinition => ({
  result: "floating",
  real,
  complex: onComplex,
});
const rounding = (real: Real) => floating(real, (z) => new Complex(real(z.re), real(z.im)));
const test = (real: Real): UnaryDefinition => ({ result: Rank.Char, real });
const eitherPart = (real: Real): UnaryDefinition => ({
  ...test(real),
  complex: (z) => Number(real(z.re) !== 0 || real(z.im) !== 0),
  complexResult: Rank.Char,
});

const sign: Real = (x) => Number(x > 0) - Number(x < 0);

function definitions() {
  return {
    "-": { result: "same", real: (x) => -x, long: (x) => -x, complex: (z) => new Complex(-z.re, -z.im) },
    "~": { result: "same", real: (x) => -x - 1, long: (x) => ~x, takesOnlyIntegers: true },
    "++": { result: "same", real: (x) => x + 1, long: (x) => x + 1n, complex: (z) => complex.add(z, 1) },
    "--": { result: "same", real: (x) => x - 1, long: (x) => x - 1n, complex: (z) => complex.subtract(z, 1) },
    not: test((x) => Number(x === 0)),
    abs: {
      result: "same",
      real: Math.abs,
      long: (x) => (x < 0n ? -x : x),
      complex: complex.modulus,
      complexResult: Rank.Double,
    },
    sqr: {
      result: "same",
      real: (x) => x * x,
      int: (x) => Math.imul(x, x),
      long: (x) => x * x,
      complex: (z) => z.re * z.re + z.im * z.im,
      complexResult: Rank.Double,
    },
    mul2: { result: "same", real: (x) => 2 * x, long: (x) => 2n * x, complex: (z) => complex.multiply(z, 2) },
    sign: { result: Rank.Int, real: sign, complex: (z) => sign(z.im), complexResult: Rank.Int },
    nint: { result: Rank.Int, real: (x) => truncateToInt(round(x)) },
    _ispos: test((x) => Number(x > 0)),
    _isneg: test((x) => Number(x < 0)),
    _isnonneg: test((x) => Number(x >= 0)),
    isnan: eitherPart((x) => Number(Number.isNaN(x))),
    isinf: eitherPart((x) => (Math.abs(x) === Infinity ? sign(x) : 0)),
    Real: { result: "floating", real: (x) => x, complex: (z) => z.re, complexResult: Rank.Double },
    Imag: { result: "floating", real: () => 0, complex: (z) => z.im, complexResult: Rank.Double },
    Conj: { result: "floating", real: (x) => x, complex: (z) => new Complex(z.re, -z.im) },
    floor: rounding(Math.floor),
    ceil: rounding(Math.ceil),
    round: rounding(round),
    sqrt: floating(Math.sqrt, complex.sqrt),
    exp: floating(exp, complex.exp),
    expm1: floating(Math.expm1),
    log: floating(log, complex.log),
    log10: floating(Math.log10, complex.log10),
    log1p: floating((x) => (x >= -1 ? Math.log1p(x) : invalidResult())),
    sin: floating(sin, complex.sin),
    cos: floating(cos, complex.cos),
    tan: floating(Math.tan, complex.tan),
    asin: floating(Math.asin, complex.asin),
    acos: floating(Math.acos, complex.acos),
    atan: floating(Math.atan, complex.atan),
    sinh: floating(Math.sinh, complex.sinh),
    cosh: floating(Math.cosh, complex.cosh),
    tanh: floating(Math.tanh, complex.tanh),
    asinh: floating(Math.asinh, complex.asinh),
    acosh: floating((x) => (x >= 1 ? Math.acosh(x) : invalidResult()), complex.acosh),
    atanh: floating((x) => (Math.abs(x) <= 1 ? Math.atanh(x) : invalidResult()), complex.atanh),
  } satisfies Record<string, UnaryDefinition>;
}

export type UnaryName = keyof ReturnType<typeof definitions>;

let functions: Map<string, UnaryFunction> | undefined;

export function findUnaryFunction(name: string): UnaryFunction | undefined {
  functions ??= new Map(Object.entries(definitions()).map(([key, each]) => [key, new UnaryFunction(key, each)]));
  return functions.get(name);
}

export const unaryFunction = (name: UnaryName): UnaryFunction => findUnaryFunction(name) as UnaryFunction;

export function negate(a: Value): Value {
  if (typeof a === "number") return isInt(a) ? -a | 0 : makeDouble(-a);
  return unaryFunction("-").apply(a);
}

export const not = (a: Value): Value => (typeof a === "number" ? makeTruth(a === 0) : unaryFunction("not").apply(a));
export const bitNot = (a: Value): Value => (isInt(a) ? ~a : unaryFunction("~").apply(a));
export const increment = (a: Value): Value => (isInt(a) ? (a + 1) | 0 : unaryFunction("++").apply(a));
export const decrement = (a: Value): Value => (isInt(a) ? (a - 1) | 0 : unaryFunction("--").apply(a));
