// The operators that instructions name.
import { binaryOperators, caseMatches, decrement, increment, unaryOperators } from "../../runtime/operators/index.js";
import type { Value } from "../../runtime/values.js";
import type { BinaryOperator, UnaryOperator } from "../bytecode.js";

const binaryTable: Readonly<Record<string, BinaryOperator["apply"]>> = {
  ...binaryOperators,
  "++": increment,
  "--": decrement,
  case: (candidate: Value, subject: Value) => (caseMatches(subject, candidate) ? 1 : 0),
};

/** "++" and "--" ignore their right operand. The right operand of "case" is the subject of the switch. */
export const binaryOperator = (name: string): BinaryOperator => ({ name, apply: binaryTable[name] });

export const unaryOperator = (name: string): UnaryOperator => ({ name, apply: unaryOperators[name] });
