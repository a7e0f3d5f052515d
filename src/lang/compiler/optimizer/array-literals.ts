// `[a, b, c]` and `[first:last]`, where the types of the parts are known.
import { SlArray } from "../../runtime/arrays/array.js";
import { range } from "../../runtime/arrays/ranges.js";
import { allocateToFill } from "../../runtime/arrays/spares.js";
import { DoubleType, IntType } from "../../runtime/types.js";
import { Op, type Operation } from "../bytecode.js";
import { makeArray, makeRange } from "../machine/operations.js";
import { ARRAY_SHIFT, isWithin, Types } from "../type-sets.js";
import type { Generator } from "./generator.js";
import { constantOperand, doubleCode, type Operand } from "./operands.js";

/** Numbers are stored as they are, with no boxing and no search for their common type. */
function numberArray(g: Generator, elements: readonly Operand[]): Operand | undefined {
  const { out } = g;
  const isDouble = elements.some(({ types }) => types === Types.Double);
  const allowed = isDouble ? Types.Int | Types.Double : Types.Int;
  if (!elements.every(({ types }) => isWithin(types, allowed))) return undefined;
  const type = out.link(isDouble ? DoubleType : IntType);
  const data = g.temp(out.call(allocateToFill, type, elements.length));
  out.line(elements.map((element, i) => `${data}[${i}] = ${doubleCode(element)};`).join(" "));
  const array = `new ${out.call(SlArray, type, out.link([elements.length]), data)}`;
  return { ...g.compute((isDouble ? Types.Double : Types.Int) << ARRAY_SHIFT, array), isTemporary: true };
}

/** Whether all that comes next is to load a variable and index it. */
function isAboutToIndex({ unit, pc, out }: Generator): boolean {
  const [load, index] = unit.instructions.slice(pc + 1, pc + 3);
  const isLoad = load.op === Op.LoadLocal || load.op === Op.LoadGlobal;
  const isStraight = !out.isJumpedTo(pc + 1) && !out.isJumpedTo(pc + 2);
  return isLoad && isStraight && (index?.op === Op.SetIndex || (index?.op === Op.GetIndex && !index.operand));
}

/** `*` is made once. A range that is only a slice's bounds is not made at all: its part is the call that would. */
function simpleRange(g: Generator, parts: readonly Operand[]): Operand | undefined {
  const [first, last, step] = parts;
  if (parts.every(({ constant }) => constant === null)) return constantOperand(g.out, range(null, null, null));
  const areEnds = [first, last].every(({ types }) => types === Types.Int || types === Types.Null);
  if (step.constant !== null || !areEnds || !isAboutToIndex(g)) return undefined;
  const bounds = g.boxAll([first, last]);
  return { types: Types.Range, parts: [g.atSite(g.out.call(range, ...bounds, "null"))], bounds };
}

/** Returns false, having popped nothing, if the operation is to be called after all. */
export function inlineArrayLiteral(g: Generator, operation: Operation, count: number): boolean {
  const make = operation === makeArray ? numberArray : operation === makeRange ? simpleRange : undefined;
  const array = count > 0 && make?.(g, g.top(count));
  if (!array) return false;
  g.popMany(count);
  g.push(array);
  return true;
}
