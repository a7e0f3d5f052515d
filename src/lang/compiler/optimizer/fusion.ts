// Fused array expressions. An operator on arrays is not computed at once: it stays on the model's stack as a tree, which
// the next operator may extend, and the whole becomes one loop with no array for any of its parts.
import { canFuse, type FusedTree, fuse } from "../../runtime/arrays/fusion.js";
import { TypedIntrinsic } from "../../runtime/intrinsic.js";
import { type Instruction, Op } from "../bytecode.js";
import { isWithin, Types } from "../type-sets.js";
import type { Generator } from "./generator.js";
import { box, type Operand } from "./operands.js";

export interface Fusion {
  /** Builds the tree, appending the code of its leaves. */
  grow(leaves: string[]): FusedTree;
}

const ARRAYS = Types.NumberArray | Types.Range;
/** Those that have no effect, so that an expression which was begun before them may be computed after. */
const HARMLESS = new Set([Op.Constant, Op.LoadLocal, Op.LoadGlobal, Op.GetField, Op.Unary, Op.Binary, Op.Update]);

const likelyTypes = ({ seen, types }: Operand) => seen ?? types;

/** The operation as an operand that has yet to be computed, if it is on numeric arrays. */
export function fuseOperands(g: Generator, op: string, operands: readonly Operand[]): Operand | undefined {
  const types = operands.reduce((all, operand) => all | likelyTypes(operand), Types.None);
  if (!(types & ARRAYS) || !isWithin(types, ARRAYS | Types.Real) || !canFuse(op, operands.length)) return undefined;
  const { out } = g;
  const branches = operands.map((operand): Fusion => {
    const leaf = box(out, operand);
    return operand.fusion ?? { grow: (leaves) => ({ leaf: leaves.push(leaf) - 1 }) };
  });
  const fusion: Fusion = { grow: (leaves) => ({ op, args: branches.map((branch) => branch.grow(leaves)) }) };
  const leaves: string[] = [];
  const call = out.call(fuse(fusion.grow(leaves)), ...leaves);
  return { types: Types.Any, seen: ARRAYS, parts: [g.atSite(call)], fusion };
}

function mayExtendFusion(instruction: Instruction): boolean {
  const { op, operand } = instruction;
  if (op === Op.Call) return operand instanceof TypedIntrinsic && instruction.count === 1 && canFuse(operand.name, 1);
  return HARMLESS.has(op);
}

/** Computes the expressions that are pending, unless the next instruction can do without that. */
export function finishFusions(g: Generator): void {
  const { stack } = g.state;
  const { instruction } = g;
  // A field of an array is an error, and it needs the array.
  const isDeferred = (i: number) =>
    mayExtendFusion(instruction) && !(instruction.op === Op.GetField && i === stack.length - 1);
  stack.forEach((operand, i) => {
    if (operand.fusion && !isDeferred(i)) stack[i] = { ...g.compute(Types.Any, operand.parts[0]), seen: operand.seen };
  });
}
