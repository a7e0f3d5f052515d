// Runs a whole elementwise expression as one loop, with no array for any of its parts.

import { cast } from "../casts.js";
import { binaryFormula, squareFormula } from "../loops/binary-formulas.js";
import { type Formula, Loop, STRIP_LENGTH } from "../loops/loop.js";
import type { LoopCode, Term } from "../loops/loop-code.js";
import { type Entry, shortEntry } from "../loops/short-entry.js";
import { Rank } from "../numbers/ranks.js";
import { binaryOperators } from "../operators/index.js";
import { findUnaryFunction } from "../operators/unary.js";
import { DoubleType, IntType } from "../types.js";
import { isInt, type Value } from "../values.js";
import { haveSameShape, SlArray } from "./array.js";
import { recycle } from "./spares.js";

/**
 * `op` is an operator as S-Lang spells it, or the name of a function of one number. A temporary leaf is recycled. A
 * constant Int is written into the loop, so that V8 can divide by it with a multiplication.
 */
export type FusedTree =
  | { readonly leaf: number; readonly isTemporary?: boolean | undefined; readonly constant?: Value | undefined }
  | { readonly op: string; readonly args: readonly FusedTree[] };

/** The `op` for `x ^ 2`, which needs no call of a power function. */
export const SQUARE = "^2";

interface Step {
  readonly formula: Formula;
  apply(a: Value, b: Value): Value;
}

function findStep(op: string, argumentCount: number): Step | undefined {
  if (argumentCount === 2) {
    const formula = binaryFormula(op);
    return formula && { formula, apply: binaryOperators[op] };
  }
  if (argumentCount !== 1) return undefined;
  if (op === SQUARE) return { formula: squareFormula, apply: (value) => binaryOperators["^"](value, 2) };
  if (op !== "int" && op !== "double") return findUnaryFunction(op);
  const type = op === "int" ? IntType : DoubleType;
  return {
    formula: ([term], code) => (term.rank === Rank.Complex ? undefined : code.cast(term, type.id)),
    apply: (value) => cast(value, type),
  };
}

export function canFuse(op: string, argumentCount: number): boolean {
  return findStep(op, argumentCount) !== undefined;
}

function termOf(tree: FusedTree, leaves: readonly Term[], code: LoopCode): Term | undefined {
  if ("leaf" in tree) return isInt(tree.constant) ? code.term(Rank.Int, `${tree.constant}`, []) : leaves[tree.leaf];
  const operands = tree.args.map((argument) => termOf(argument, leaves, code));
  if (!operands.every((operand) => operand !== undefined)) return undefined;
  return findStep(tree.op, operands.length)?.formula(operands, code);
}

/** Evaluates the tree an operator at a time. */
function stepwise(tree: FusedTree): (leaves: readonly Value[]) => Value {
  if ("leaf" in tree) return (leaves) => leaves[tree.leaf];
  const step = findStep(tree.op, tree.args.length) as Step;
  const [left, right] = tree.args.map(stepwise);
  return (leaves) => step.apply(left(leaves), right ? right(leaves) : null);
}

/** An array among the leaves, provided that all of them have its shape. */
function commonShape(leaves: readonly Value[]): SlArray | undefined {
  let model: SlArray | undefined;
  for (let i = 0; i < leaves.length; i++) {
    const leaf = leaves[i];
    if (!(leaf instanceof SlArray)) continue;
    if (model && model.dims !== leaf.dims && !haveSameShape(model, leaf)) return undefined;
    model = leaf;
  }
  return model;
}

function temporariesOf(tree: FusedTree): number[] {
  if ("leaf" in tree) return tree.isTemporary ? [tree.leaf] : [];
  return tree.args.flatMap(temporariesOf);
}

/**
 * `run` is the expression as a function of its leaves. They may be anything: what no loop can take goes step by step. If
 * the result is a numeric array, it is a new one. The first short arrays that it meets get an entry of their own.
 */
export function fuse(tree: FusedTree): { run: Entry } {
  const loop = new Loop((leaves, code) => termOf(tree, leaves, code));
  const temporaries = temporariesOf(tree);
  let fallback: ReturnType<typeof stepwise> | undefined;
  const general: Entry = (...leaves) => {
    const model = commonShape(leaves);
    const result = model && loop.run(leaves, model);
    if (result) {
      const compiled = fused.run === general && result.length <= STRIP_LENGTH && loop.compiledFor(leaves);
      if (compiled) fused.run = shortEntry(compiled, leaves, temporaries, general);
      for (let i = 0; i < temporaries.length; i++) recycle(leaves[temporaries[i]]);
      return result;
    }
    fallback ??= stepwise(tree);
    const value = fallback(leaves);
    return value instanceof SlArray && value.elementType.isNumeric ? value.copy() : value;
  };
  const fused = { run: general };
  return fused;
}
