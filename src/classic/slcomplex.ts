// Complex functions, with the interpreter's branch cuts. As in C, a number is two doubles, and each function stores its
// result in its first argument, which may be one of the others, and returns that.
import * as complex from "../lang/runtime/numbers/complex.js";
import { hypot } from "../lang/runtime/numbers/real.js";
import { Complex } from "../lang/runtime/values.js";

/** The real part, then the imaginary one. */
type Pair = number[] | Float64Array;
type Unary = <Result extends Pair>(result: Result, z: Readonly<Pair>) => Result;
type Binary = <Result extends Pair>(result: Result, a: Readonly<Pair>, b: Readonly<Pair>) => Result;

const read = (pair: Readonly<Pair>) => new Complex(pair[0], pair[1]);

function store<Result extends Pair>(result: Result, { re, im }: Complex): Result {
  result[0] = re;
  result[1] = im;
  return result;
}

const unary =
  (operation: (z: Complex) => Complex): Unary =>
  (result, z) =>
    store(result, operation(read(z)));

const binary =
  (operation: (a: Complex, b: Complex) => Complex): Binary =>
  (result, a, b) =>
    store(result, operation(read(a), read(b)));

export const SLmath_hypot = (x: number, y: number): number => hypot(x, y);
export const SLcomplex_abs = (z: Readonly<Pair>): number => complex.modulus(read(z));
export const SLcomplex_times = binary(complex.multiply);
export const SLcomplex_divide = binary(complex.divide);
export const SLcomplex_pow = binary(complex.power);
export const SLcomplex_sqrt = unary(complex.sqrt);
export const SLcomplex_exp = unary(complex.exp);
export const SLcomplex_log = unary(complex.log);
export const SLcomplex_log10 = unary(complex.log10);
export const SLcomplex_sin = unary(complex.sin);
export const SLcomplex_cos = unary(complex.cos);
export const SLcomplex_tan = unary(complex.tan);
export const SLcomplex_asin = unary(complex.asin);
export const SLcomplex_acos = unary(complex.acos);
export const SLcomplex_atan = unary(complex.atan);
export const SLcomplex_sinh = unary(complex.sinh);
export const SLcomplex_cosh = unary(complex.cosh);
export const SLcomplex_tanh = unary(complex.tanh);
export const SLcomplex_asinh = unary(complex.asinh);
export const SLcomplex_acosh = unary(complex.acosh);
export const SLcomplex_atanh = unary(complex.atanh);
