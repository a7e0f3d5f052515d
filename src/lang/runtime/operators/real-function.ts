import { SlArray } from "../arrays/array.js";
import { cannotCastArray } from "../casts.js";
import { typeMismatch } from "../errors.js";
import { Loop } from "../loops/loop.js";
import type { Formula } from "../loops/loop-code.js";
import { boxAs } from "../numbers/conversion.js";
import { asDouble, Rank, rankOf, rankOfType } from "../numbers/ranks.js";
import { DoubleType } from "../types.js";
import type { Value } from "../values.js";

/** Float if every argument is, otherwise Double. */
export const floatOnlyIfAll = (ranks: readonly Rank[]): Rank =>
  ranks.every((rank) => rank === Rank.Float) ? Rank.Float : Rank.Double;

export function expectReal(value: Value): void {
  if (!(value instanceof SlArray)) DoubleType.unbox(value);
  else if (rankOfType(value.elementType) >= Rank.Complex) throw cannotCastArray(value.elementType, DoubleType);
}

type OfDoubles = (...numbers: number[]) => number;

export function realFormula(scalar: OfDoubles, resultRank = floatOnlyIfAll): Formula {
  return (terms, code) => {
    if (terms.some((term) => term.rank === Rank.Complex)) return undefined;
    const doubles = terms.map((term) => code.cast(term, Rank.Double));
    return code.call(resultRank(terms.map((term) => term.rank)), scalar, doubles);
  };
}

/**
 * Extends a function of several doubles to real numbers of any type and to arrays of them. The arrays need only be of
 * one length; the result is shaped like the first.
 */
export function vectorize(scalar: OfDoubles, resultRank = floatOnlyIfAll): (...args: Value[]) => Value {
  const loop = new Loop(realFormula(scalar, resultRank));
  const plainRank = resultRank([Rank.Double, Rank.Double]);
  return (...args) => {
    if (args.length === 2 && typeof args[0] === "number" && typeof args[1] === "number")
      return boxAs(plainRank, scalar(args[0], args[1]));
    let model: SlArray | undefined;
    let areOfOneLength = true;
    for (let i = args.length - 1; i >= 0; i--) {
      const value = args[i];
      expectReal(value);
      if (!(value instanceof SlArray)) continue;
      areOfOneLength &&= !model || model.length === value.length;
      model = value;
    }
    if (!model) return boxAs(resultRank(args.map(rankOf)), scalar(...args.map(asDouble)));
    if (!areOfOneLength) throw typeMismatch("Array sizes do not match");
    return loop.run(args, model) as SlArray;
  };
}
