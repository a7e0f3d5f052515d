// Every operator, for operands of any type.
import { innerProduct } from "../arrays/inner-product.js";
import type { Value } from "../values.js";
import { add, divide, modulo, multiply, power, subtract } from "./arithmetic.js";
import { bitAnd, bitOr, bitXor, shiftLeft, shiftRight } from "./bitwise.js";
import { and, equal, greater, greaterEqual, less, lessEqual, notEqual, or } from "./comparison.js";
import { bitNot, negate, not } from "./unary.js";

export * from "../numbers/int64.js";
export { realPower } from "../numbers/real.js";
export * from "./arithmetic.js";
export * from "./bitwise.js";
export * from "./comparison.js";
export { caseMatches } from "./equality.js";
export { decrement, increment } from "./unary.js";
export { bitNot, innerProduct, negate, not };

export const binaryOperators: Readonly<Record<string, (a: Value, b: Value) => Value>> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  "/": divide,
  mod: modulo,
  "^": power,
  "#": innerProduct,
  "==": equal,
  "!=": notEqual,
  "<": less,
  "<=": lessEqual,
  ">": greater,
  ">=": greaterEqual,
  and,
  or,
  "&": bitAnd,
  "|": bitOr,
  xor: bitXor,
  shl: shiftLeft,
  shr: shiftRight,
};

export const unaryOperators: Readonly<Record<string, (a: Value) => Value>> = { "-": negate, not, "~": bitNot };
