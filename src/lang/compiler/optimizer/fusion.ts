// Fused array expressions. An operator on arrays is not computed at once: it stays on the model's stack as a tree, which
// the next operator may extend, and the whole becomes one loop with no array for any of its parts.

import { canFuse, type FusedTree, fuse, SQUARE } from "../../runtime/arrays/fusion.js";
import { recycle } from "../../runtime/arrays/spares.js";
import { TypedIntrinsic } from "../../runtime/intrinsic.js";
import { Op, SINCE_MARK } from "../bytecode.js";
import { makeRange } from "../machine/operations.js";
import { isWithin, Types } from "../type-sets.js";
import type { Generator } from "./generator.js";
import { box, type Operand } from "./operands.js";

export interface Fusion {
  /** Every leaf is certain to be a real number or an array of them. */
  readonly isNumeric: boolean;
  /** Builds the tree, appending the code of its leaves. */
  grow(leaves: string[]): FusedTree;
}

const ARRAYS = Types.NumberArray | Types.Range;
/** Those that have no effect, so that an expression which was begun before them may be computed after. */
const HARMLESS = new Set([Op.Constant, Op.Mark, Op.LoadLocal, Op.LoadGlobal, Op.Unary, Op.Binary, Op.Update]);

const likelyTypes = ({ seen, types }: Operand) => seen ?? types;

/** The operation as an operand that has yet to be computed, if it is on numeric arrays. */
export function fuseOperands(g: Generator, op: string, operands: readonly Operand[]): Operand | undefined {
  if (op === "^" && operands[1].constant === 2) return fuseOperands(g, SQUARE, operands.slice(0, 1));
  const types = operands.reduce((all, operand) => all | likelyTypes(operand), Types.None);
  if (!(types & ARRAYS) || !isWithin(types, ARRAYS | Types.Real | Types.Other) || !canFuse(op, operands.length))
    return undefined;
  const { out } = g;
  const branches = operands.map((operand): Fusion => {
    const leaf = box(out, operand);
    return (
      operand.fusion ?? {
        isNumeric: isWithin(operand.types, ARRAYS | Types.Real),
        grow: (leaves) => ({
          leaf: leaves.push(leaf) - 1,
          isTemporary: operand.isTemporary,
          constant: operand.constant,
        }),
      }
    );
  });
  const isNumeric = branches.every((branch) => branch.isNumeric);
  // An operator of a host's type could keep its operands.
  if (isNumeric) for (const operand of operands) g.privateArrays.payBack(operand);
  const fusion: Fusion = { isNumeric, grow: (leaves) => ({ op, args: branches.map((branch) => branch.grow(leaves)) }) };
  const leaves: string[] = [];
  const fused = out.link(fuse(fusion.grow(leaves)));
  const call = `${fused}.run(${leaves.join(", ")})`;
  return { types: Types.Any, seen: ARRAYS, parts: [g.atSite(call)], fusion };
}

export const isNumericArray = ({ types }: Operand): boolean => isWithin(types, ARRAYS);

/** How many values, from the bottom of the stack, the instruction neither needs nor can affect. */
function countUntouched({ instruction, state: { stack, marks } }: Generator): number {
  const { op, operand, count, slot } = instruction;
  if (op === Op.Call) {
    return operand instanceof TypedIntrinsic && count === 1 && canFuse(operand.name, 1) ? stack.length : 0;
  }
  // A field of an array is an error, and it needs the array.
  if (op === Op.GetField) return stack.length - 1;
  const isSlicing = op === Op.GetIndex ? stack.slice(-1).some(isNumericArray) : operand === makeRange;
  if (isSlicing) return count === SINCE_MARK ? (marks.get(slot) ?? 0) : stack.length - count;
  return HARMLESS.has(op) ? stack.length : 0;
}

/** Computes the expressions that are pending, unless the next instruction can do without that. */
export function finishFusions(g: Generator): void {
  const { stack } = g.state;
  for (let i = Math.max(0, countUntouched(g)); i < stack.length; i++) {
    const { fusion, parts, seen } = stack[i];
    if (fusion) stack[i] = { ...g.compute(Types.Any, parts[0]), seen, isTemporary: true };
  }
}

/** For an operand that has just been used for the last time, by something that does not keep it. */
export function release(g: Generator, operand: Operand): void {
  g.privateArrays.payBack(operand);
  if (operand.isTemporary && likelyTypes(operand) & ARRAYS) g.out.line(`${g.out.call(recycle, operand.parts[0])};`);
}
