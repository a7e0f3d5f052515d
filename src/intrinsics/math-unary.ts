// The functions of one number. lang/runtime/operators/unary.ts says what they compute.
import { type Group, intrinsic, param } from "../lang/runtime/intrinsic.js";
import { AnyValue } from "../lang/runtime/kinds.js";
import { type UnaryName, unaryFunction } from "../lang/runtime/operators/unary.js";
import type { UnaryFunction } from "../lang/runtime/operators/unary-function.js";

const HELP = {
  abs: "The absolute value, in the argument's type; the modulus of a complex number.",
  sqr: "The square, in the argument's type; the squared modulus of a complex number.",
  mul2: "Twice the number, in its own type.",
  sign: "-1, 0 or 1. For a complex number, the sign of its imaginary part.",
  nint: "The nearest Int. Halves round away from zero.",
  round: "The nearest whole number, as a floating value. Halves round away from zero.",
  floor: "The nearest whole number below or equal, as a floating value.",
  ceil: "The nearest whole number above or equal, as a floating value.",
  _ispos: "1 if the number is above zero, otherwise 0.",
  _isneg: "1 if the number is below zero, otherwise 0.",
  _isnonneg: "1 if the number is zero or above, otherwise 0.",
  isnan: "1 for a NaN, otherwise 0.",
  isinf: "1 for infinity, -1 for negative infinity, otherwise 0.",
  Real: "The real part, as a floating value.",
  Imag: "The imaginary part, as a floating value.",
  Conj: "The complex conjugate.",
  sqrt: "The square root. That of a negative real number is NaN.",
  exp: "e to the power x.",
  expm1: "`exp (x) - 1`, accurate for small x. It takes no complex numbers.",
  log: "The natural logarithm.",
  log10: "The logarithm to base 10.",
  log1p: "`log (1 + x)`, accurate for small x. It takes no complex numbers.",
  sin: "The sine of an angle in radians.",
  cos: "The cosine of an angle in radians.",
  tan: "The tangent of an angle in radians.",
  asin: "The inverse sine, in radians.",
  acos: "The inverse cosine, in radians.",
  atan: "The inverse tangent, in radians.",
  sinh: "The hyperbolic sine.",
  cosh: "The hyperbolic cosine.",
  tanh: "The hyperbolic tangent.",
  asinh: "The inverse hyperbolic sine.",
  acosh: "The inverse hyperbolic cosine.",
  atanh: "The inverse hyperbolic tangent.",
} satisfies Partial<Record<UnaryName, string>>;

function unaryIntrinsic(name: string, unary: UnaryFunction, help: string) {
  return intrinsic({
    name,
    params: [param("x", AnyValue)],
    returns: AnyValue,
    help: `${help} An array gives an array.`,
    run: (x) => unary.apply(x),
    isKnownToCompiler: true,
    elementwise: { count: 1, formula: unary.formula },
  });
}

export const unaryMathGroup: Group = {
  name: "functions of one number",
  members: () => [
    ...Object.entries(HELP).map(([name, help]) => unaryIntrinsic(name, unaryFunction(name as UnaryName), help)),
    unaryIntrinsic("chs", unaryFunction("-"), "The number with its sign changed, as `-x` is."),
  ],
};
