// The few functions of the library that the optimiser writes out itself, as it knows more than their bodies can.
import { DataType } from "../../runtime/data-type.js";
import { wrapCode } from "../../runtime/loops/loop-code.js";
import { truncatorFor } from "../../runtime/numbers/conversion.js";
import { highWord, lowWord } from "../../runtime/numbers/int64.js";
import { isIntegerRank, isLongRank, Rank, rankOfType, typeOfRank } from "../../runtime/numbers/ranks.js";
import { StringType } from "../../runtime/types.js";
import { isSingleType, isWithin, rankOfTypes, Types, typesOfRank } from "../type-sets.js";
import { fieldCode, fieldValueCode } from "./fields.js";
import type { Generator } from "./generator.js";
import { isInlined } from "./listing.js";
import { box, constantOperand, doubleCode, highCode, isInteger, isUnboxed, lowCode, type Operand } from "./operands.js";

/** Gives the result, or `undefined`, having written nothing, to have the function called after all. */
type Inliner = (g: Generator, args: readonly Operand[]) => Operand | undefined;

function cast(g: Generator, operand: Operand, rank: Rank): Operand | undefined {
  if (!isUnboxed(operand) || rank >= Rank.Complex) return undefined;
  const types = typesOfRank(rank);
  if (!isIntegerRank(rank)) return g.compute(types, wrapCode(rank, doubleCode(operand)));
  if (!isInteger(operand)) {
    if (!isWithin(operand.types, Types.Float | Types.Double | (rank > Rank.Int ? 0 : Types.SmallInteger)))
      return undefined;
    const whole = g.temp(g.out.call(truncatorFor(rank), doubleCode(operand)));
    if (isLongRank(rank)) return g.compute(types, g.out.call(lowWord, whole), g.out.call(highWord, whole));
    return g.compute(types, wrapCode(rank, whole));
  }
  if (isLongRank(rank)) return g.compute(types, lowCode(operand), highCode(operand));
  return g.compute(types, wrapCode(rank, lowCode(operand)));
}

function knownType(g: Generator, operand: Operand): Operand | undefined {
  const { types } = operand;
  if (types === Types.String) return constantOperand(g.out, StringType);
  return isUnboxed(operand) && isSingleType(types) ? constantOperand(g.out, typeOfRank(rankOfTypes(types))) : undefined;
}

function qualifiersCode(g: Generator): string {
  const { activation } = g;
  if (isInlined(activation)) return g.peekLocal((activation.callSlot as number) + 1).parts[0];
  return g.unit.hasFrame ? "frame.qualifiers" : "qualifiers";
}

/** The code of a qualifier's value, which is `undefined` if it was not given. */
function qualifierCode(g: Generator, name: Operand): string {
  if (typeof name.constant === "string")
    return fieldValueCode(g, fieldCode(qualifiersCode(g), name.constant), name.constant);
  return `${qualifiersCode(g)}?.find(${g.temp(g.atSite(`${g.out.link(StringType)}.unbox(${box(g.out, name)})`))})`;
}

const INLINERS: Readonly<Record<string, Inliner>> = {
  int: (g, [value]) => cast(g, value, Rank.Int),
  double: (g, [value]) => cast(g, value, Rank.Double),
  typecast: (g, [value, { constant }]) =>
    constant instanceof DataType ? cast(g, value, rankOfType(constant)) : undefined,
  typeof: (g, [value]) => knownType(g, value),
  length: (g, [{ types, parts }]) =>
    isWithin(types, Types.Array | Types.List) ? g.compute(Types.Int, `${parts[0]}.length`) : undefined,
  qualifier(g, [name, fallback]) {
    const value = g.temp(qualifierCode(g, name));
    return g.compute(Types.Any, `${value} === undefined ? ${fallback ? box(g.out, fallback) : "null"} : ${value}`);
  },
  qualifier_exists: (g, [name]) => g.computeTruth(Types.Int, `${qualifierCode(g, name)} !== undefined`),
  __qualifiers: (g) => g.compute(Types.Any, qualifiersCode(g)),
  _function_name: (g) => constantOperand(g.out, g.activation.code.name ?? ""),
};

export const findInliner = (name: string): Inliner | undefined => INLINERS[name];
