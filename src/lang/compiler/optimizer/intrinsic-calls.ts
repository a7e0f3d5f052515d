// Calls of the library. A declaration says what a function takes and gives, so its body is called with unboxed values,
// and no check is made that the known types make needless.
import { ArrayType } from "../../runtime/arrays/array.js";
import { AssocType } from "../../runtime/assoc.js";
import { DataType, type Kind } from "../../runtime/data-type.js";
import { type Intrinsic, type KnownArgument, type Shortcut, TypedIntrinsic } from "../../runtime/intrinsic.js";
import { AnyValue, CharFlag, IntFlag, WideReal } from "../../runtime/kinds.js";
import { ListType } from "../../runtime/list.js";
import { wrapCode } from "../../runtime/loops/loop-code.js";
import { fromHalves, highWord, lowWord } from "../../runtime/numbers/int64.js";
import { Rank, rankOfType } from "../../runtime/numbers/ranks.js";
import { DataTypeType, StringType } from "../../runtime/types.js";
import { isWithin, rankOfTypes, Types, typesOfRank } from "../type-sets.js";
import { extremeOfLiteral } from "./array-literals.js";
import { inlineComplex } from "./complex-arithmetic.js";
import { finished, fuseCall } from "./fusion.js";
import type { Generator } from "./generator.js";
import { findInliner } from "./inlined-intrinsics.js";
import { box, doubleCode, highCode, isInteger, isUnboxed, lowCode, type Operand } from "./operands.js";
import { inlineScalarFunction } from "./scalar-functions.js";
import { inlineStackFunction } from "./stack-functions.js";

const OBJECT_KINDS = new Map<Kind<unknown>, Types>([
  [StringType, Types.String],
  [ListType, Types.List],
  [AssocType, Types.Assoc],
  [DataTypeType, Types.Type],
  [ArrayType, Types.Array],
  [AnyValue, Types.Any],
]);

/** The types of the values that a kind takes as they are. */
function typesOfKind(kind: Kind<unknown>): Types {
  const rank = kind instanceof DataType ? rankOfType(kind) : Rank.None;
  return rank < Rank.Complex ? typesOfRank(rank) : (OBJECT_KINDS.get(kind) ?? Types.None);
}

function argumentCode(g: Generator, operand: Operand, kind: Kind<unknown>): string {
  const { out } = g;
  const types = typesOfKind(kind);
  if ((types === Types.Double || kind === WideReal) && isUnboxed(operand)) return doubleCode(operand);
  if (types === Types.Float && isUnboxed(operand)) return `Math.fround(${doubleCode(operand)})`;
  if (types && isWithin(types, Types.Integer) && isInteger(operand)) {
    if (!(types & Types.AnyLong)) return wrapCode(rankOfTypes(types), lowCode(operand));
    return out.call(fromHalves, highCode(operand), lowCode(operand), types === Types.Long);
  }
  const value = box(out, operand);
  return isWithin(operand.types, types) ? value : `${out.link(kind)}.unbox(${value}, interp)`;
}

function resultOperand(g: Generator, result: string, kind: Kind<unknown>): Operand {
  const { out } = g;
  if (kind === IntFlag || kind === CharFlag)
    return g.computeTruth(kind === IntFlag ? Types.Int : Types.Char, `!!${result}`);
  const types = typesOfKind(kind);
  if (types === Types.None) return g.compute(Types.Any, `${out.link(kind)}.box(${result})`);
  if (!isWithin(types, Types.Real)) return g.compute(types, result);
  if (types & Types.AnyLong) return g.compute(types, out.call(lowWord, result), out.call(highWord, result));
  return g.compute(types, types === Types.Double ? `+${result}` : wrapCode(rankOfTypes(types), result));
}

function callBody(
  g: Generator,
  body: unknown,
  args: readonly string[],
  results: readonly Kind<unknown>[],
  isTuple = false,
) {
  g.setSite();
  const result = g.temp(g.out.call(body, ...args, "interp"));
  results.forEach((kind, i) => {
    const operand = resultOperand(g, isTuple ? `${result}[${i}]` : result, kind);
    if (i === results.length - 1) g.pushResult(operand);
    else g.push(operand);
  });
}

function fits({ params }: Shortcut, args: readonly Operand[]): boolean {
  const takes = (kind: Kind<unknown>, operand: Operand) =>
    kind === WideReal
      ? isUnboxed(operand) && !(operand.types & Types.Float)
      : isWithin(operand.types, typesOfKind(kind));
  return params.length === args.length && params.every((kind, i) => takes(kind, args[i]));
}

function knownArgument(operand: Operand): KnownArgument {
  const suits = (type: DataType) => {
    const types = typesOfKind(type);
    if (types === Types.Double) return isUnboxed(operand);
    return type.isInteger ? isInteger(operand) : isWithin(operand.types, types);
  };
  return { constant: operand.constant, suits };
}

function findShortcut(g: Generator, callee: Intrinsic, args: readonly Operand[]): Shortcut | undefined {
  return (
    callee.specialize(args.map(knownArgument), g.unit.spot.interp) ??
    callee.declaration.shortcuts?.find((each) => fits(each, args))
  );
}

function callShortcut(g: Generator, shortcut: Shortcut, args: readonly Operand[]): boolean {
  const codes = args.map((operand, i) => argumentCode(g, operand, shortcut.params[i]));
  callBody(g, shortcut.run, codes, shortcut.returns ? [shortcut.returns] : []);
  return true;
}

/** A function that works on the stack can do without it only by a shortcut. */
function callStackIntrinsic(g: Generator, callee: Intrinsic, argumentCount: number): boolean {
  if (callee.replacement) return false;
  if (callee.declaration.isKnownToCompiler) return inlineStackFunction(g, callee.name);
  if (!callee.declaration.shortcuts) return false;
  const shortcut = findShortcut(g, callee, g.top(argumentCount));
  return shortcut !== undefined && callShortcut(g, shortcut, g.popMany(argumentCount));
}

/** Returns false, having popped nothing, if the call must go by way of the stack. */
export function callIntrinsic(g: Generator, callee: Intrinsic, argumentCount: number): boolean {
  if (!(callee instanceof TypedIntrinsic)) return callStackIntrinsic(g, callee, argumentCount);
  const { declaration, signature } = callee;
  const counts = callee.countsFor(argumentCount);
  if (!counts || callee.replacement || declaration.observesFiles || declaration.observesFrames) return false;
  const count = counts.reduce((total, each) => total + each, 0);
  const args = g.top(count);
  const known = declaration.isKnownToCompiler;
  const inlined =
    (known && extremeOfLiteral(g, callee.name, args)) ||
    fuseCall(g, callee, args) ||
    (known &&
      (findInliner(callee.name)?.(g, args) ??
        inlineScalarFunction(g, callee.name, args) ??
        inlineComplex(g, callee.name, args)));
  if (!inlined && declaration.usesCaller && !g.unit.hasFrameAt(g.pc)) return false;
  g.popMany(count);
  if (inlined) {
    if (callee.name === "length") g.privateArrays.release(args[0]);
    g.pushResult(inlined);
    return true;
  }
  const shortcut = findShortcut(g, callee, args);
  if (shortcut) return callShortcut(g, shortcut, args);
  for (const [i, operand] of args.entries()) args[i] = finished(g, operand);
  const [first] = args;
  const codes = signature.params.map(({ kind, presence }, i) => {
    const given = args.splice(0, counts[i]).map((operand) => argumentCode(g, operand, kind));
    return presence === "rest" ? `[${given.join(", ")}]` : (given[0] ?? "undefined");
  });
  callBody(g, signature.run, codes, signature.results, signature.returnsTuple);
  if (declaration.onlyReadsArray === true || (declaration.onlyReadsArray && count === 1))
    g.privateArrays.release(first);
  if (declaration.returnsNewArray) g.push({ ...g.pop(), isTemporary: true });
  return true;
}
