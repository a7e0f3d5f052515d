import type { FloatLiteral, IntegerLiteral, LongLiteral, Position } from "./ast.js";
import { ParseError } from "./parse-error.js";

/** All that belongs to a number, even a malformed one. */
export const NUMBER_EXTENT = /0x\w*|0b\w*|[\d.]+(?:[eE][-+]?\d*)?\w*/y;

const INTEGER = /^(0x[\da-fA-F]*|0b[01]*|\d+)([hHlLuU]*)$/;
const PLAIN_DOUBLE = /^\d+\.\d*$/;
const FLOATING = /^(\d*(?:\.\d*)?)(?:[eE]([-+]?\d*))?([fFij]?)$/;

interface IntegerFormat {
  readonly type: IntegerLiteral["type"] | LongLiteral["type"];
  readonly typeName: string;
  readonly bits: number;
  readonly isSigned: boolean;
}

/** By suffix, in lower case with its letters sorted. */
const INTEGER_FORMATS = new Map<string, IntegerFormat>([
  ["", { type: "int", typeName: "Integer_Type", bits: 32, isSigned: true }],
  ["u", { type: "uint", typeName: "UInteger_Type", bits: 32, isSigned: false }],
  ["h", { type: "short", typeName: "Short_Type", bits: 16, isSigned: true }],
  ["hu", { type: "ushort", typeName: "UShort_Type", bits: 16, isSigned: false }],
  ["l", { type: "long", typeName: "Long_Type", bits: 64, isSigned: true }],
  ["lu", { type: "ulong", typeName: "ULong_Type", bits: 64, isSigned: false }],
]);

function notANumber(position: Position): ParseError {
  return new ParseError("Not a number: found '??'", position, "TypeMismatchError");
}

function magnitudeOf(digits: string, position: Position): bigint {
  if (digits === "0x" || digits === "0b") throw new ParseError(`Expecting digits after ${digits}`, position);
  const isOctal = /^0\d/.test(digits);
  if (isOctal && /[89]/.test(digits)) {
    throw new ParseError("8 or 9 are not permitted in binary or octal numbers", position);
  }
  const magnitude = BigInt(isOctal ? `0o${digits}` : digits);
  if (magnitude >> 64n) throw new ParseError("Integer overflow detected: too many digits", position);
  return magnitude;
}

function integerLiteral(digits: string, suffix: string, isNegative: boolean, position: Position) {
  const key = [...suffix.toLowerCase().replace("ll", "l")].sort().join("");
  const format = INTEGER_FORMATS.get(key);
  if (!format) throw notANumber(position);
  const { type, bits, isSigned } = format;
  const magnitude = magnitudeOf(digits, position);
  const exact = isNegative ? -magnitude : magnitude;
  const value = isSigned ? BigInt.asIntN(bits, exact) : BigInt.asUintN(bits, exact);
  // Hexadecimal and binary digits spell a bit pattern, which may reach into the sign bit.
  const isBitPattern = isSigned && /^0[xb]/.test(digits) && magnitude >> BigInt(bits) === 0n;
  if (value !== exact && !isBitPattern && type !== "ulong") {
    throw new ParseError(`Literal integer constant is too large for ${format.typeName}`, position);
  }
  const { line, column } = position;
  if (type === "long" || type === "ulong") return { kind: "long", line, column, type, value } as const;
  return { kind: "integer", line, column, type, value: Number(value) } as const;
}

/** The literal that `text` spells. The sign is taken here because -2147483648 fits an Int and 2147483648 does not. */
export function numberLiteral(
  text: string,
  isNegative: boolean,
  position: Position,
): IntegerLiteral | LongLiteral | FloatLiteral {
  const { line, column } = position;
  if (PLAIN_DOUBLE.test(text))
    return { kind: "float", line, column, type: "double", value: isNegative ? -text : +text };
  const integer = INTEGER.exec(text);
  if (integer) return integerLiteral(integer[1], integer[2], isNegative, position);
  const floating = FLOATING.exec(text);
  if (!floating) throw notANumber(position);
  const [, digits, exponent = "", suffix] = floating;
  const magnitude = Number.parseFloat(`${digits}e${exponent}`);
  const value = isNegative ? -magnitude : magnitude;
  if (suffix === "f" || suffix === "F")
    return { kind: "float", line, column, type: "float", value: Math.fround(value) };
  return { kind: "float", line, column, type: suffix === "" ? "double" : "imaginary", value };
}
