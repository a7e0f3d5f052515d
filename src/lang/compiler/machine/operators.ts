// The operators that instructions name.
import { binaryOperators, caseMatches, decrement, increment, unaryOperators } from "../../runtime/operators/index.js";
import type { Value } from "../../runtime/values.js";
import type { BinaryOperator, UnaryOperator } from "../bytecode.js";

const named = <F>(table: Readonly<Record<string, F>>) =>
  new Map(Object.entries(table).map(([name, apply]) => [name, { name, apply }]));

const BINARY = named<BinaryOperator["apply"]>({
  ...binaryOperators,
  "++": increment,
  "--": decrement,
  case: (candidate: Value, subject: Value) => (caseMatches(subject, candidate) ? 1 : 0),
});
const UNARY = named(unaryOperators);

/** "++" and "--" ignore their right operand. The right operand of "case" is the subject of the switch. */
export const binaryOperator = (name: string): BinaryOperator => BINARY.get(name) as BinaryOperator;

export const unaryOperator = (name: string): UnaryOperator => UNARY.get(name) as UnaryOperator;
