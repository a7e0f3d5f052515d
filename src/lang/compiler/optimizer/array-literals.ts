// `[a, b, c]` and `[first:last]`, where the types of the parts are known.
import { flatShape, SlArray } from "../../runtime/arrays/array.js";
import { inlineArray } from "../../runtime/arrays/literals.js";
import { range } from "../../runtime/arrays/ranges.js";
import { allocateToFill } from "../../runtime/arrays/spares.js";
import { Intrinsic } from "../../runtime/intrinsic.js";
import { DoubleType, IntType } from "../../runtime/types.js";
import type { Value } from "../../runtime/values.js";
import { Op, type Operation } from "../bytecode.js";
import { makeArray, makeCountedRange, makeRange } from "../machine/operations.js";
import { ARRAY_SHIFT, isWithin, Types } from "../type-sets.js";
import { isNumeric, pendingRange } from "./fusion.js";
import type { Generator } from "./generator.js";
import { constantOperand, doubleCode, isUnboxed, type Operand } from "./operands.js";

const EXTREMES = new Map(Object.entries({ min: "<", max: ">" }));

function isArgumentOfExtreme({ unit, pc, out }: Generator): boolean {
  const { op, operand } = unit.instructionAt(pc + 1);
  return op === Op.Call && operand instanceof Intrinsic && EXTREMES.has(operand.name) && !out.isJumpedTo(pc + 1);
}

/** `min ([a, b])` is the usual way to the lesser of two Ints, and needs no array. NaNs are passed over. */
export function extremeOfLiteral(g: Generator, name: string, [first, ...others]: readonly Operand[]) {
  const symbol = EXTREMES.get(name);
  if (!symbol || !first?.elements || others.length > 0) return undefined;
  const best = first.elements.reduce((a, b) => g.temp(`${b} ${symbol} ${a} || ${a} !== ${a} ? ${b} : ${a}`));
  return g.copy({ types: first.types >> ARRAY_SHIFT, parts: [best] });
}

/** Numbers are stored as they are, with no boxing and no search for their common type. */
function numberArray(g: Generator, operands: readonly Operand[]): Operand | undefined {
  const { out } = g;
  const isDouble = operands.some(({ types }) => types === Types.Double);
  const allowed = isDouble ? Types.Int | Types.Double : Types.Int;
  if (!operands.every(({ types }) => isWithin(types, allowed))) return undefined;
  const types = (isDouble ? Types.Double : Types.Int) << ARRAY_SHIFT;
  const elements = operands.map(doubleCode);
  if (isArgumentOfExtreme(g)) return { types, parts: [out.call(inlineArray, `[${g.boxAll(operands)}]`)], elements };
  const type = out.link(isDouble ? DoubleType : IntType);
  const data = g.temp(out.call(allocateToFill, type, elements.length));
  out.line(elements.map((element, i) => `${data}[${i}] = ${element};`).join(" "));
  return {
    ...g.compute(types, `new ${out.call(SlArray, type, out.link(flatShape(elements.length)), data)}`),
    isTemporary: true,
  };
}

/** `[a, b]` of numbers and arrays of them copies them all, unlike `[a]`. */
function joinedArray(g: Generator, operands: readonly Operand[]): Operand | undefined {
  if (operands.length < 2 || !operands.every(isNumeric)) return undefined;
  const array = g.compute(Types.NumericArray, g.atSite(g.out.call(inlineArray, `[${g.boxAll(operands)}]`)));
  for (const operand of operands) g.privateArrays.release(operand);
  return { ...array, isTemporary: true };
}

/** Whether the array on top is only to be walked or indexed, and so is neither changed nor kept. */
function isOnlyRead({ unit, pc, out }: Generator): boolean {
  const [next, following] = unit.instructions.slice(pc + 1, pc + 3);
  if (out.isJumpedTo(pc + 1)) return false;
  return next.op === Op.GetIndex ? !next.operand : next.op === Op.Constant && following.op === Op.StartForeach;
}

/** A table of literals, as in `foreach ([-1, 0, 1])`, is made once. */
function constantArray(g: Generator, operands: readonly Operand[]): Operand | undefined {
  const areLiterals = operands.every(
    (each) => each.constant !== undefined && (isUnboxed(each) || each.types === Types.String),
  );
  if (!areLiterals || !isOnlyRead(g)) return undefined;
  const values = operands.map(({ constant }) => constant as Value);
  return new Set(values.map((value) => typeof value === "string")).size === 1
    ? constantOperand(g.out, inlineArray(values))
    : undefined;
}

const literalArray = (g: Generator, operands: readonly Operand[]) =>
  constantArray(g, operands) ?? numberArray(g, operands) ?? joinedArray(g, operands);

export const makesRange = (operation: Operation): boolean => operation === makeRange || operation === makeCountedRange;

/** It is made only if it is neither an index nor an operand of a fused loop. `*` is made once. */
function simpleRange(g: Generator, parts: readonly Operand[]): Operand | undefined {
  if (!parts.every(({ types }) => types === Types.Int || types === Types.Null)) return undefined;
  const codes = g.boxAll(parts);
  const isAll = parts.every(({ types }) => types === Types.Null);
  const pending = pendingRange(
    g,
    parts,
    isAll ? g.out.link(range(null, null, null)) : g.atSite(g.out.call(range, ...codes)),
  );
  return parts[2].types === Types.Null ? { ...pending, bounds: codes.slice(0, 2) } : pending;
}

/** Returns false, having popped nothing, if the operation is to be called after all. */
export function inlineArrayLiteral(g: Generator, operation: Operation, count: number): boolean {
  const make = operation === makeArray ? literalArray : operation === makeRange ? simpleRange : undefined;
  const array = count > 0 && make?.(g, g.top(count));
  if (!array) return false;
  g.popMany(count);
  g.push(array);
  return true;
}
