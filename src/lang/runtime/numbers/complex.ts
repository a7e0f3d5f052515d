// Complex arithmetic and functions. Branch cuts are S-Lang's, which are often not the principal ones.

import { Complex } from "../values.js";
import { exp as realExp, log as realLog } from "./exponential.js";
import { hypot } from "./real.js";
import { cos as realCos, sin as realSin } from "./trigonometry.js";

/** A real operand stays real: as `x + 0i` it would turn infinities into NaNs and lose the sign of a zero. */
export type Operand = Complex | number;

export function add(a: Operand, b: Operand): Complex {
  if (typeof a === "number") return new Complex(a + (b as Complex).re, (b as Complex).im);
  return typeof b === "number" ? new Complex(a.re + b, a.im) : new Complex(a.re + b.re, a.im + b.im);
}

export function subtract(a: Operand, b: Operand): Complex {
  if (typeof a === "number") return new Complex(a - (b as Complex).re, -(b as Complex).im);
  return typeof b === "number" ? new Complex(a.re - b, a.im) : new Complex(a.re - b.re, a.im - b.im);
}

export function multiply(a: Operand, b: Operand): Complex {
  if (typeof a === "number") return new Complex(a * (b as Complex).re, a * (b as Complex).im);
  if (typeof b === "number") return new Complex(a.re * b, a.im * b);
  return new Complex(a.re * b.re - a.im * b.im, a.im * b.re + a.re * b.im);
}

/** Smith's method, which does not overflow on the way. */
export function divide(a: Operand, b: Operand): Complex {
  const { re, im } = widen(a);
  if (typeof b === "number") return new Complex(re / b, im / b);
  if (Math.abs(b.re) > Math.abs(b.im)) {
    const ratio = b.im / b.re;
    const scale = 1 / (b.re + b.im * ratio);
    return new Complex((re + ratio * im) * scale, (im - re * ratio) * scale);
  }
  const ratio = b.re / b.im;
  const scale = 1 / (b.re * ratio + b.im);
  return new Complex((re * ratio + im) * scale, (im * ratio - re) * scale);
}

export function power(a: Operand, b: Operand): Complex {
  if (equals(a, 0) && equals(b, 0)) return new Complex(1, 0);
  return exp(multiply(typeof a === "number" ? realLog(a) : log(a), b));
}

export function equals(a: Operand, b: Operand): boolean {
  const left = widen(a);
  const right = widen(b);
  return left.re === right.re && left.im === right.im;
}

function widen(a: Operand): Complex {
  return typeof a === "number" ? new Complex(a, 0) : a;
}

const timesI = (z: Complex): Complex => new Complex(-z.im, z.re);
const overI = (z: Complex): Complex => new Complex(z.im, -z.re);

export const modulus = (z: Complex): number => hypot(z.re, z.im);

/** The negative real axis has angle -π, and the negative imaginary axis 3π/2. */
function angle({ re, im }: Complex): number {
  if (re === 0) return im >= 0 ? 0.5 * Math.PI : 1.5 * Math.PI;
  const slope = Math.atan(im / re);
  if (!(re < 0)) return slope;
  return im <= 0 ? slope - Math.PI : slope + Math.PI;
}

export function exp({ re, im }: Complex): Complex {
  const size = realExp(re);
  return new Complex(size * realCos(im), size * realSin(im));
}

export const log = (z: Complex): Complex => new Complex(realLog(modulus(z)), angle(z));
export const log10 = (z: Complex): Complex => divide(log(z), Math.LN10);

export function sqrt(z: Complex): Complex {
  const size = modulus(z);
  if (size === 0) return new Complex(0, 0);
  const larger = Math.sqrt(0.5 * (size + Math.abs(z.re)));
  const smaller = (0.5 * z.im) / larger;
  if (z.re >= 0) return new Complex(larger, smaller);
  return smaller < 0 ? new Complex(-smaller, -larger) : new Complex(smaller, larger);
}

export const sin = ({ re, im }: Complex) => new Complex(realSin(re) * Math.cosh(im), realCos(re) * Math.sinh(im));
export const cos = ({ re, im }: Complex) => new Complex(realCos(re) * Math.cosh(im), -realSin(re) * Math.sinh(im));
export const sinh = ({ re, im }: Complex) => new Complex(Math.sinh(re) * realCos(im), Math.cosh(re) * realSin(im));
export const cosh = ({ re, im }: Complex) => new Complex(Math.cosh(re) * realCos(im), Math.sinh(re) * realSin(im));

export function tan({ re, im }: Complex): Complex {
  const scale = 1 / (realCos(2 * re) + Math.cosh(2 * im));
  return new Complex(realSin(2 * re) * scale, Math.sinh(2 * im) * scale);
}

export const tanh = (z: Complex): Complex => overI(tan(timesI(z)));

/** The elliptic coordinates of `z` about the foci ±1: the cosine of its angle, and its radial coordinate. */
function elliptic({ re, im }: Complex): { cosine: number; radial: number } {
  const toLeft = 0.5 * hypot(re + 1, im);
  const toRight = 0.5 * hypot(re - 1, im);
  const axis = toLeft + toRight;
  return { cosine: toLeft - toRight, radial: realLog(axis + Math.sqrt(axis * axis - 1)) };
}

export function asin(z: Complex): Complex {
  const { cosine, radial } = elliptic(z);
  return new Complex(Math.asin(cosine), radial);
}

export function acos(z: Complex): Complex {
  const { cosine, radial } = elliptic(z);
  return new Complex(Math.acos(cosine), -radial);
}

export function atan({ re, im }: Complex): Complex {
  const ratio = divide(new Complex(re, 1 + im), new Complex(-re, 1 - im));
  return multiply(new Complex(0, 0.5), log(ratio));
}

export const asinh = (z: Complex): Complex => overI(asin(timesI(z)));
export const acosh = (z: Complex): Complex => timesI(acos(z));
export const atanh = (z: Complex): Complex => overI(atan(timesI(z)));
