// The operators and functions that can be part of a fused loop.
import type { SlArray } from "../arrays/array.js";
import { cast } from "../casts.js";
import type { DataType } from "../data-type.js";
import type { Interpreter } from "../interpreter.js";
import type { Intrinsic } from "../intrinsic.js";
import { binaryFormula, squareFormula } from "../loops/binary-formulas.js";
import type { Term } from "../loops/loop-code.js";
import { Rank } from "../numbers/ranks.js";
import { binaryOperators } from "../operators/index.js";
import { findUnaryFunction } from "../operators/unary.js";
import type { Value } from "../values.js";
import { CONSUMERS, runningSum } from "./consumers.js";
import type { Step } from "./tree.js";

export function operatorStep(name: string, operandCount: number): Step<Term> | undefined {
  if (operandCount === 2) {
    const write = binaryFormula(name);
    return write && { name, write, apply: binaryOperators[name] };
  }
  const unary = findUnaryFunction(name);
  return unary && { name, write: unary.formula, apply: (value) => unary.apply(value) };
}

/** `x ^ 2`, which needs no call of a power function. */
export const SQUARE: Step<Term> = {
  name: "^2",
  write: squareFormula,
  apply: (value) => binaryOperators["^"](value, 2),
};

export function castStep(type: DataType): Step<Term> | undefined {
  if (!type.isNumeric) return undefined;
  return {
    name: type.name,
    write: ([term], loop) => (term.rank === Rank.Complex ? undefined : loop.cast(term, type.id)),
    apply: (value) => cast(value, type),
  };
}

function applierOf(callee: Intrinsic, interp: Interpreter) {
  return (...args: Value[]) => {
    interp.stack.push(...args);
    callee.invokeOriginal(interp, args.length, null);
    return interp.pop();
  };
}

export function functionStep(callee: Intrinsic, argumentCount: number, interp: Interpreter): Step<Term> | undefined {
  const { name, elementwise, isKnownToCompiler } = callee.declaration;
  const running = isKnownToCompiler && name === "cumsum" ? { count: 1, formula: runningSum } : undefined;
  const { count, formula } = elementwise ?? running ?? {};
  return formula && count === argumentCount ? { name, write: formula, apply: applierOf(callee, interp) } : undefined;
}

export function consumerStep(callee: Intrinsic, interp: Interpreter): Step<string> | undefined {
  const { name, isKnownToCompiler } = callee.declaration;
  const consume = isKnownToCompiler && CONSUMERS.get(name);
  return consume ? { name, write: ([term], loop) => consume(term, loop), apply: applierOf(callee, interp) } : undefined;
}

/** For `where` and `wherenot`: the step that only counts what they would give. */
export function countingStep({ name: counted, apply }: Step<string>): Step<string> | undefined {
  const name = `length of ${counted}`;
  const consume = CONSUMERS.get(name);
  return (
    consume && {
      name,
      write: ([term], loop) => consume(term, loop),
      apply: (value) => (apply(value) as SlArray).length,
    }
  );
}
