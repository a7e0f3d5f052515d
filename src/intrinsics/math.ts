// Mathematical constants, and the functions that take or give several numbers.

import { blankArray, SlArray, toArray } from "../lang/runtime/arrays/array.js";
import { castArray, convert } from "../lang/runtime/casts.js";
import { invalidParameter } from "../lang/runtime/errors.js";
import { constants, type Group, intrinsic, optional, param, rest, shortcut } from "../lang/runtime/intrinsic.js";
import { AnyValue, CharFlag, IntFlag, WideReal } from "../lang/runtime/kinds.js";
import { boxAs } from "../lang/runtime/numbers/conversion.js";
import { invalidResult } from "../lang/runtime/numbers/exponential.js";
import { Rank } from "../lang/runtime/numbers/ranks.js";
import { binaryExponent, hypot, ldexp } from "../lang/runtime/numbers/real.js";
import { expectReal, floatOnlyIfAll, realFormula, vectorize } from "../lang/runtime/operators/real-function.js";
import { unaryFunction } from "../lang/runtime/operators/unary.js";
import { DoubleType, IntType } from "../lang/runtime/types.js";
import { makeDouble, type Value } from "../lang/runtime/values.js";

type OfTwo = (a: number, b: number) => number;

const DEFAULT_RELATIVE_TOLERANCE = 0.01;
const DEFAULT_ABSOLUTE_TOLERANCE = 1e-6;

const smaller: OfTwo = (a, b) => (a < b || Number.isNaN(b) ? a : b);
const larger: OfTwo = (a, b) => (a > b || Number.isNaN(b) ? a : b);
const rankOfFirst = (ranks: readonly Rank[]) => floatOnlyIfAll(ranks.slice(0, 1));

const shortcutOf = (compute: OfTwo) => shortcut([WideReal, WideReal], DoubleType, compute);

function ofTwo(name: string, [first, second]: readonly string[], compute: OfTwo, help: string) {
  const apply = vectorize(compute);
  return intrinsic({
    name,
    params: [param(first, AnyValue), param(second, AnyValue)],
    returns: AnyValue,
    help: `${help} Either may be an array.`,
    run: (a, b) => apply(a, b),
    elementwise: { count: 2, formula: realFormula(compute) },
    shortcuts: [shortcutOf(compute)],
  });
}

/** Folds any number of arguments from the right. `alone` is for a single one. */
function ofSeveral(name: string, compute: OfTwo, help: string, alone?: (value: Value) => Value) {
  const apply = vectorize(compute);
  return intrinsic({
    name,
    params: [param("x", AnyValue), rest("others", AnyValue)],
    returns: AnyValue,
    popsMissingArguments: alone !== undefined,
    help,
    run(x, others) {
      if (others.length === 0) return alone ? alone(x) : x;
      let result = others[others.length - 1];
      for (let i = others.length - 2; i >= 0; i--) result = apply(others[i], result);
      return apply(x, result);
    },
    elementwise: { count: 2, formula: realFormula(compute) },
    shortcuts: [
      shortcutOf(compute),
      shortcut([WideReal, WideReal, WideReal], DoubleType, (a, b, c) => compute(a, compute(b, c))),
    ],
  });
}

/** The Euclidean length of an array, scaled on the way so that no square overflows. */
function norm(value: Value): Value {
  expectReal(value);
  const array = toArray(value);
  if (array.length === 0) throw invalidParameter("hypot: array is empty");
  const sizes = (castArray(array, DoubleType).data as Float64Array).map(Math.abs);
  const largest = sizes.reduce(larger);
  const scale = largest > 0 && largest < Infinity ? largest : 1;
  const squares = sizes.reduce((sum, size) => sum + (size / scale) ** 2, 0);
  return boxAs(floatOnlyIfAll([array.elementType.id]), scale * Math.sqrt(squares));
}

function isClose(a: number, b: number, relative: number, absolute: number): boolean {
  const difference = Math.abs(a - b);
  return difference <= absolute || difference / Math.max(Math.abs(a), Math.abs(b)) <= relative;
}

function tolerantTest(name: string, test: (a: number, b: number, areClose: boolean) => boolean, words: string) {
  const holds = (a: number, b: number, relative: number, absolute: number) =>
    test(a, b, isClose(a, b, relative, absolute));
  const apply = vectorize(
    (a, b, relative, absolute) => Number(holds(a, b, relative, absolute)),
    () => Rank.Char,
  );
  return intrinsic({
    name,
    params: [
      param("a", AnyValue),
      param("b", AnyValue),
      optional("relative", DoubleType),
      optional("absolute", DoubleType),
    ],
    returns: AnyValue,
    popsMissingArguments: true,
    help:
      `1 where ${words}. Numbers are close if they differ by at most \`absolute\`, or by at most \`relative\` times ` +
      "the larger. The defaults are 0.01 and 1e-6; if only `relative` is given, `absolute` is 0.",
    run(a, b, relative, absolute) {
      const absoluteByDefault = relative === undefined ? DEFAULT_ABSOLUTE_TOLERANCE : 0;
      return apply(a, b, makeDouble(relative ?? DEFAULT_RELATIVE_TOLERANCE), makeDouble(absolute ?? absoluteByDefault));
    },
    shortcuts: [
      shortcut([WideReal, WideReal], CharFlag, (a, b) =>
        holds(a, b, DEFAULT_RELATIVE_TOLERANCE, DEFAULT_ABSOLUTE_TOLERANCE),
      ),
      shortcut([WideReal, WideReal, WideReal], CharFlag, (a, b, relative) => holds(a, b, relative, 0)),
      shortcut([WideReal, WideReal, WideReal, WideReal], CharFlag, holds),
    ],
  });
}

/** One step of Horner's rule at every point. Taken point by point, each step would wait for the one before. */
function hornerStep(sums: Float64Array, points: Float64Array, coefficient: number, divisor: number): void {
  if (divisor === 1) for (let i = 0; i < sums.length; i++) sums[i] = coefficient + points[i] * sums[i];
  else for (let i = 0; i < sums.length; i++) sums[i] = coefficient + (points[i] / divisor) * sums[i];
}

function polynomial(coefficientValues: Value, x: Value, dividesByFactorial = false): Value {
  const coefficients = castArray(toArray(coefficientValues), DoubleType, true).data as Float64Array;
  expectReal(x);
  const given = toArray(x);
  const points = castArray(given, DoubleType).data as Float64Array;
  const sums = blankArray(DoubleType, given.dims);
  for (let i = coefficients.length - 1; i >= 0; i--)
    hornerStep(sums.data as Float64Array, points, coefficients[i], dividesByFactorial ? i + 1 : 1);
  const result = given.elementType.id === Rank.Float ? castArray(sums, given.elementType) : sums;
  return x instanceof SlArray ? result : result.get(0);
}

function exponentFunctions() {
  const scale = vectorize(ldexp, rankOfFirst);
  const fractionOf = vectorize((x) => ldexp(x, -binaryExponent(x)));
  const exponentOf = vectorize(binaryExponent, () => Rank.Int);
  return [
    intrinsic({
      name: "frexp",
      params: [param("x", AnyValue)],
      returns: [AnyValue, AnyValue],
      help: "Split a number, or an array, into a fraction from 0.5 up to 1 in size and an Int power of two.",
      run: (x) => [fractionOf(x), exponentOf(x)],
    }),
    intrinsic({
      name: "ldexp",
      params: [param("x", AnyValue), param("exponent", AnyValue)],
      returns: AnyValue,
      help: "x times two to an integer power. Either may be an array.",
      run: (x, exponent) => scale(x, convert(exponent, IntType)),
      shortcuts: [shortcut([DoubleType, IntType], DoubleType, ldexp)],
    }),
  ];
}

export const mathGroup: Group = {
  name: "mathematics",
  members: () => [
    ...constants({ PI: Math.PI, E: Math.E, _Inf: Infinity, _NaN: invalidResult() }),
    ofTwo("atan2", ["y", "x"], Math.atan2, "The angle of the point (x, y), from -PI to PI."),
    ofTwo("_diff", ["a", "b"], (a, b) => Math.abs(a - b), "The distance between two numbers, as a floating value."),
    ofSeveral("_min", smaller, "The least argument, element by element, as a floating value. NaNs are passed over."),
    ofSeveral("_max", larger, "The greatest argument, element by element, as a floating value. NaNs are passed over."),
    ofSeveral(
      "hypot",
      hypot,
      "The square root of the sum of the arguments' squares, element by element. One array gives its Euclidean length.",
      norm,
    ),
    tolerantTest("feqs", (_a, _b, areClose) => areClose, "a is close to b"),
    tolerantTest("fneqs", (_a, _b, areClose) => !areClose, "a is not close to b"),
    tolerantTest("flteqs", (a, b, areClose) => a < b || areClose, "a is less than b or close to it"),
    tolerantTest("fgteqs", (a, b, areClose) => a > b || areClose, "a is greater than b or close to it"),
    ...exponentFunctions(),
    intrinsic({
      name: "sincos",
      params: [param("x", AnyValue)],
      returns: [AnyValue, AnyValue],
      help: "The sine and the cosine of a real number or array.",
      run(x) {
        expectReal(x);
        return [unaryFunction("sin").apply(x), unaryFunction("cos").apply(x)];
      },
    }),
    intrinsic({
      name: "polynom",
      params: [param("coefficients", AnyValue), param("x", AnyValue), optional("dividesByFactorial", IntFlag)],
      returns: AnyValue,
      help: "c[0] + c[1]*x + c[2]*x^2 + ... for a real x or an array. If asked, term n is divided by n factorial.",
      returnsNewArray: true,
      run: polynomial,
    }),
  ],
};
