// C's casts between the numeric types, for scalars.
import {
  type Int64,
  makeChar,
  makeDouble,
  makeFloat,
  makeShort,
  makeUChar,
  makeUInt,
  makeUShort,
  type Value,
} from "../values.js";
import { lowWord, wrapInt64 } from "./int64.js";
import { asComplex, asDouble, asLong, boxLong, boxULong, isIntegerRank, Rank, rankOf } from "./ranks.js";
import { truncateToInt, truncateToLong, truncateToUInt, truncateToULong } from "./real.js";

/** Boxes a number as a real type. For an integer type it must be whole, and is wrapped. */
export function boxAs(rank: Rank, value: Int64): Value {
  if (rank === Rank.Double) return makeDouble(Number(value));
  if (rank === Rank.Float) return makeFloat(Number(value));
  if (rank === Rank.Long) return boxLong(wrapInt64(value, true));
  if (rank === Rank.ULong) return boxULong(wrapInt64(value, false));
  const low = typeof value === "number" ? value | 0 : lowWord(value);
  switch (rank) {
    case Rank.Char:
      return makeChar(low);
    case Rank.UChar:
      return makeUChar(low);
    case Rank.Short:
      return makeShort(low);
    case Rank.UShort:
      return makeUShort(low);
    case Rank.UInt:
      return makeUInt(low);
    default:
      return low;
  }
}

/** How a floating value becomes a whole one on its way to an integer type. */
export function truncatorFor(rank: Rank): (value: number) => Int64 {
  if (rank === Rank.Long) return truncateToLong;
  if (rank === Rank.ULong) return truncateToULong;
  return rank === Rank.UInt ? truncateToUInt : truncateToInt;
}

/** Casts a real number to any numeric type. */
export function castReal(value: Value, rank: Rank): Value {
  if (rank === Rank.Complex) return asComplex(value);
  const losesFraction = isIntegerRank(rank) && !isIntegerRank(rankOf(value));
  return boxAs(rank, losesFraction ? truncatorFor(rank)(asDouble(value)) : asLong(value));
}
