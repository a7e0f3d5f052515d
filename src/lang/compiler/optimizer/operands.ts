// How compiled code holds a value. The types that it may have decide the form, and numbers are never boxed until they
// leave the code's sight.

import { contentOf } from "../../runtime/double-cell.js";
import type { Term } from "../../runtime/loops/loop-code.js";
import { typeOfRank } from "../../runtime/numbers/ranks.js";
import { makeDouble, Scalar, type Value } from "../../runtime/values.js";
import { isSingleType, isWithin, rankOfTypes, Types, typesOf } from "../type-sets.js";
import type { Fusion } from "./fusion.js";
import { type Output, quote } from "./output.js";
import type { Loan } from "./private-arrays.js";
import * as support from "./support.js";

export enum Form {
  /** One part: the Value. */
  Boxed,
  /** One part: a JavaScript number. For one type of at most 32 bits, or a Double. */
  Number,
  /** Two int32s, the low half first. For a Long or a ULong. */
  Halves,
  /** A number, and its bit of Types. For a variable such as a sum that starts as 0 and goes on as a Double. */
  TaggedNumber,
  /** Two halves, and the bit. For integers that are sometimes of 64 bits. */
  TaggedHalves,
}

export interface Operand {
  readonly types: Types;
  /** Each is a variable or a literal, so it may be used any number of times. */
  readonly parts: readonly string[];
  /** The one part is a JavaScript boolean, which stands for 0 or 1. */
  readonly isBoolean?: boolean;
  /** The Value that it was unboxed from. */
  readonly boxed?: string;
  readonly constant?: Value;
  /** The types that it has been seen to have, of which nothing is guaranteed. */
  readonly seen?: Types;
  /** It is an array expression that has not been computed yet, and its one part is the call that would do so. */
  readonly fusion?: Fusion;
  /** It is a range that has not been made, and these are the codes of its ends. */
  readonly bounds?: readonly string[];
  /** It is a literal array that has not been made, and these are the codes of its numbers. */
  readonly elements?: readonly string[];
  /** It is a Complex that has not been made, and its one part would make it. */
  readonly complex?: Term;
  /** It is the value of a variable. */
  readonly loan?: Loan;
  /** If it is a numeric array, nothing else refers to it. */
  readonly isTemporary?: boolean | undefined;
  /** It is a local that was given a temporary, with no meeting of paths since. */
  readonly isOwned?: boolean | undefined;
}

export function formOf(types: Types): Form {
  if (!isWithin(types, Types.Real)) return Form.Boxed;
  if (isSingleType(types)) return types & Types.AnyLong ? Form.Halves : Form.Number;
  if (!(types & Types.AnyLong)) return Form.TaggedNumber;
  return isWithin(types, Types.Integer) ? Form.TaggedHalves : Form.Boxed;
}

const PART_COUNTS: Readonly<Record<Form, number>> = [1, 1, 2, 2, 3];

export const isUnboxed = ({ types }: Operand): boolean => formOf(types) !== Form.Boxed;
export const isInteger = ({ types }: Operand): boolean => isWithin(types, Types.Integer);
export const hasHalves = ({ types }: Operand): boolean => (types & Types.AnyLong) !== 0;

function numberLiteral(out: Output, value: number): string {
  if (Number.isNaN(value)) return out.link(value);
  return value < 0 || Object.is(value, -0) ? `(-${-value})` : `${value}`;
}

export function constantOperand(out: Output, value: Value): Operand {
  const types = typesOf(value);
  if (typeof value === "number") return { types, parts: [numberLiteral(out, value)], constant: value };
  if (typeof value === "string") return { types, parts: [quote(value)], constant: value };
  if (value === null) return { types, parts: ["null"], constant: value };
  const boxed = out.link(value);
  if (formOf(types) === Form.Boxed) return { types, parts: [boxed], constant: value };
  const numbers = value instanceof Scalar ? [value.value] : [support.lowHalf(value), support.highHalf(value)];
  return { types, parts: numbers.map((each) => numberLiteral(out, each)), boxed, constant: value };
}

const firstPart = ({ parts, isBoolean }: Operand) => (isBoolean ? `(+${parts[0]})` : parts[0]);

/** The code of the operand as a Value. */
export function box(out: Output, operand: Operand): string {
  const { types, parts } = operand;
  if (operand.boxed) return operand.boxed;
  switch (formOf(types)) {
    case Form.Boxed:
      return parts[0];
    case Form.Halves:
      return out.call(support.boxHalves, ...parts, types);
    case Form.TaggedHalves:
      return out.call(support.boxHalves, ...parts);
    case Form.TaggedNumber:
      return out.call(support.boxNumber, ...parts);
    default:
      if (types === Types.Int) return firstPart(operand);
      if (types === Types.Double) return out.call(makeDouble, parts[0]);
      if (types === Types.Char) return out.call(support.boxChar, firstPart(operand));
      return `new ${out.link(Scalar)}(${out.link(typeOfRank(rankOfTypes(types)))}, ${parts[0]})`;
  }
}

/** The Value that parts of this form stand for: `box`, as it would be done at run time. */
export function boxParts(types: Types, parts: readonly unknown[]): Value {
  const [first, second, third] = parts as number[];
  switch (formOf(types)) {
    case Form.Boxed:
      return contentOf(parts[0] as Value);
    case Form.Halves:
    case Form.TaggedHalves:
      return support.boxHalves(first, second, third ?? types);
    default:
      return support.boxNumber(Number(first), second ?? types);
  }
}

/** The low 32 bits of an integer, signed. */
export function lowCode(operand: Operand): string {
  return operand.types & Types.UInt ? `(${operand.parts[0]} | 0)` : firstPart(operand);
}

/** The high 32 bits of an integer. */
export function highCode(operand: Operand): string {
  if (hasHalves(operand)) return operand.parts[1];
  if (isWithin(operand.types, Types.UChar | Types.UShort | Types.UInt)) return "0";
  return operand.types & Types.UInt ? `(${operand.parts[0]} < 0 ? -1 : 0)` : `(${firstPart(operand)} >> 31)`;
}

/** Any unboxed number, as a double. */
export function doubleCode(operand: Operand): string {
  const { types, parts } = operand;
  if (!hasHalves(operand)) return firstPart(operand);
  const [low, high, tag] = parts;
  const signed = types & Types.ULong ? `${high} >>> 0` : high;
  const isMixed = types & Types.ULong && tag;
  return `((${isMixed ? `${tag} === ${Types.ULong} ? ${signed} : ${high}` : signed}) * 4294967296 + (${low} >>> 0))`;
}

/** The code of each part that the operand has when it is held as any of `types`, which include its own. */
export function convert(out: Output, operand: Operand, types: Types): string[] {
  const tag = isSingleType(operand.types) ? `${operand.types}` : (operand.parts.at(-1) as string);
  switch (formOf(types)) {
    case Form.Boxed:
      return [box(out, operand)];
    case Form.Number:
      return [firstPart(operand)];
    case Form.Halves:
      return [...operand.parts];
    case Form.TaggedNumber:
      return [firstPart(operand), tag];
    case Form.TaggedHalves:
      return [lowCode(operand), highCode(operand), tag];
  }
}

/** An operand that is held in the variables of this name. */
export function variableOperand(out: Output, name: string, types: Types): Operand {
  const suffixes = ["", "b", "c"].slice(0, PART_COUNTS[formOf(types)]);
  return { types, parts: suffixes.map((suffix) => out.variable(name + suffix)) };
}

/** The statements that copy one operand into another's variables. Going backwards lets the two share variables. */
export function moveCode(out: Output, source: Operand, target: Operand): string {
  const codes = convert(out, source, target.types);
  return codes.reduceRight(
    (text, code, i) => (code === target.parts[i] ? text : `${text}${target.parts[i]} = ${code}; `),
    "",
  );
}
