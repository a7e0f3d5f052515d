// Fused array expressions. An operation on arrays is not computed at once: it stays on the model's stack as a tree, which
// the next one may extend, and the whole becomes one loop with no array for any of its parts (see runtime/fusion).

import { DataType } from "../../runtime/data-type.js";
import { fuserOf } from "../../runtime/fusion/fuser.js";
import {
  castStep,
  consumerStep,
  countingStep,
  functionStep,
  operatorStep,
  SQUARE,
} from "../../runtime/fusion/steps.js";
import type { Elements, Input, Leaf, Range, Selection, Step, Tree } from "../../runtime/fusion/tree.js";
import type { Intrinsic } from "../../runtime/intrinsic.js";
import type { Term } from "../../runtime/loops/loop-code.js";
import { DoubleType, IntType } from "../../runtime/types.js";
import { Complex, realValue } from "../../runtime/values.js";
import { isWithin, rankOfTypes, Types } from "../type-sets.js";
import type { Generator } from "./generator.js";
import { numericElements } from "./guards.js";
import { box, isInteger, type Operand } from "./operands.js";

/** The code of each leaf, by the variable that it was loaded from, if any. */
type Leaves = Map<unknown, string>;
/** Builds a tree, and adds its leaves. */
type Growth<T extends Tree> = (leaves: Leaves) => T;

export type Fusion =
  | { readonly kind: "elements"; readonly grow: Growth<Elements> }
  | { readonly kind: "range"; readonly grow: Growth<Range> }
  /** Only `length` can extend it. */
  | { readonly kind: "indices"; readonly grow: Growth<Elements>; readonly counting: Step<string> };

export const likelyTypes = ({ seen, types }: Operand): Types => seen ?? types;
export const isNumericArray = ({ types }: Operand): boolean => isWithin(types, Types.NumericArray);

export const isNumeric = ({ types, constant, complex }: Operand): boolean =>
  isWithin(types, Types.NumericArray | Types.Real) || constant instanceof Complex || complex !== undefined;

/** The operand as a value, if it had yet to be computed. */
export function finished(g: Generator, operand: Operand): Operand {
  const { fusion, types, parts } = operand;
  if (!fusion) return operand;
  return { ...g.compute(types, parts[0]), seen: likelyTypes(operand), isTemporary: fusion.kind !== "range" };
}

function growLeaf(g: Generator, given: Operand): Growth<Leaf> {
  const operand = finished(g, given);
  const code = box(g.out, operand);
  const key = operand.loan?.valueKey ?? code;
  const isTemporary = Boolean(operand.isTemporary);
  return (leaves) => {
    if (!leaves.has(key)) leaves.set(key, code);
    return { kind: "leaf", index: [...leaves.keys()].indexOf(key), isTemporary };
  };
}

function growInput(g: Generator, operand: Operand): Growth<Input> {
  const { constant: value = null, types } = operand;
  const number = operand.constant !== undefined && types & (Types.Int | Types.Double) ? realValue(value) : undefined;
  const isWritten = types === Types.Null || (Number.isFinite(number) && !Object.is(number, -0));
  return isWritten ? () => ({ kind: "constant", value }) : growLeaf(g, operand);
}

function growElements(g: Generator, operand: Operand): Growth<Elements> {
  const { fusion } = operand;
  return fusion && fusion.kind !== "indices" ? fusion.grow : growInput(g, operand);
}

function callCode(g: Generator, grow: Growth<Tree>): string {
  const leaves: Leaves = new Map();
  const fused = fuserOf(g.unit.spot.interp).fuse(grow(leaves), leaves.size);
  return g.atSite(`${g.out.link(fused)}.run(${[...leaves.values()].join(", ")})`);
}

/** Whether the operands have been numbers, and arrays of them among those. */
function areFusible(operands: readonly Operand[]): boolean {
  const types = operands.reduce((all, operand) => all | likelyTypes(operand), Types.None);
  return Boolean(types & Types.NumericArray) && isWithin(types, Types.NumericArray | Types.Real | Types.Complex);
}

/** Whether the operands are certain to be numeric. Otherwise an overloaded operator could keep one. */
function payBack(g: Generator, operands: readonly Operand[]): boolean {
  const areNumeric = operands.every(isNumeric);
  if (areNumeric) for (const operand of operands) g.privateArrays.payBack(operand);
  return areNumeric;
}

function pending(g: Generator, grow: Growth<Elements>, isCertain: boolean): Operand {
  const types = isCertain ? Types.NumericArray : Types.Any;
  return { types, seen: Types.NumericArray, parts: [callCode(g, grow)], fusion: { kind: "elements", grow } };
}

function fuseStep(g: Generator, step: Step<Term> | undefined, operands: readonly Operand[]): Operand | undefined {
  if (!step || !areFusible(operands)) return undefined;
  const branches = operands.map((operand) => growElements(g, operand));
  const grow: Growth<Elements> = (leaves) => ({ kind: "operation", step, args: branches.map((each) => each(leaves)) });
  return pending(g, grow, payBack(g, operands) && operands.some(isNumericArray));
}

/** The operation as an operand that has yet to be computed, if it is on numeric arrays. */
export function fuseOperands(g: Generator, operator: string, operands: readonly Operand[]): Operand | undefined {
  if (operator === "^" && operands[1].constant === 2) return fuseStep(g, SQUARE, operands.slice(0, 1));
  return areFusible(operands) ? fuseStep(g, operatorStep(operator, operands.length), operands) : undefined;
}

function consume(g: Generator, step: Step<string>, grow: Growth<Elements>): string {
  return callCode(g, (leaves) => ({ kind: "consumption", step, args: [grow(leaves)] }));
}

function fuseConsumer(g: Generator, step: Step<string>, operand: Operand): Operand {
  const grow = growElements(g, operand);
  const call = consume(g, step, grow);
  const counting = countingStep(step);
  payBack(g, [operand]);
  if (!counting) return g.compute(Types.Any, call);
  return { types: Types.IntArray, parts: [call], fusion: { kind: "indices", grow, counting } };
}

/** A cast to an array's own type gives that very array, so it is fused only where no script could tell. */
function fuseCast(g: Generator, type: DataType, operand: Operand): Operand | undefined {
  const elements = isNumericArray(operand) && numericElements(operand.types);
  if (elements && rankOfTypes(elements) === type.id) return operand;
  return elements || operand.fusion || operand.isTemporary ? fuseStep(g, castStep(type), [operand]) : undefined;
}

function castTarget({ name }: Intrinsic, args: readonly Operand[]): unknown {
  return name === "int" ? IntType : name === "double" ? DoubleType : name === "typecast" ? args[1].constant : undefined;
}

/** The result of a function of the library, if it can extend a tree or end one. */
export function fuseCall(g: Generator, callee: Intrinsic, args: readonly Operand[]): Operand | undefined {
  const { interp } = g.unit.spot;
  const isKnown = callee.declaration.isKnownToCompiler;
  const type = isKnown && castTarget(callee, args);
  if (type instanceof DataType) return fuseCast(g, type, args[0]);
  if (!areFusible(args)) return undefined;
  const { fusion } = args[0];
  if (isKnown && callee.name === "length" && fusion?.kind === "indices")
    return g.compute(Types.Int, consume(g, fusion.counting, fusion.grow));
  const consumer = args.length === 1 && consumerStep(callee, interp);
  return consumer ? fuseConsumer(g, consumer, args[0]) : fuseStep(g, functionStep(callee, args.length, interp), args);
}

/** A range of Ints and NULLs that has yet to be made. `code` makes it. */
export function pendingRange(g: Generator, parts: readonly Operand[], code: string): Operand {
  const branches = parts.map((part) => growInput(g, part));
  const grow: Growth<Range> = (leaves) => ({ kind: "range", args: branches.map((each) => each(leaves)) });
  return { types: Types.Range, parts: [code], fusion: { kind: "range", grow } };
}

/** Whether the indexing is certain to be of a numeric array, by some array of integers. */
export function isSelection(array: Operand, indices: readonly Operand[]): boolean {
  const areKnown = indices.every((index) => isInteger(index) || isNumericArray(index));
  return isNumericArray(array) && areKnown && indices.some(isNumericArray);
}

function growSelection(g: Generator, array: Operand, indices: readonly Operand[]): Growth<Selection> {
  const growArray = growLeaf(g, array);
  const branches = indices.map((index) => (index.fusion?.kind === "range" ? index.fusion.grow : growInput(g, index)));
  return (leaves) => ({ kind: "selection", args: [growArray(leaves), ...branches.map((each) => each(leaves))] });
}

/** With `keepsOperands`, they are still to be assigned through. */
export function fuseSelection(g: Generator, operands: readonly Operand[], keepsOperands: boolean): Operand {
  const used = keepsOperands ? operands.map((operand) => ({ ...operand, isTemporary: false })) : operands;
  if (!keepsOperands) payBack(g, operands);
  return pending(g, growSelection(g, used.at(-1) as Operand, used.slice(0, -1)), true);
}

export function fuseAssignment(g: Generator, array: Operand, indices: readonly Operand[], value: Operand): void {
  const [growTarget, growValue] = [growSelection(g, array, indices), growElements(g, value)];
  payBack(g, [array, ...indices, value]);
  g.out.line(`${callCode(g, (leaves) => ({ kind: "assignment", args: [growTarget(leaves), growValue(leaves)] }))};`);
}
