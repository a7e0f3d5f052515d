// The bitwise operators. A shift is promoted like the others, so its count's type can widen the result.
import { andInt64, orInt64, shiftLeftInt64, shiftRightInt64, xorInt64 } from "../numbers/int64.js";
import { asInt, asLong, asULong, boxLong, boxULong, commonRank, Rank } from "../numbers/ranks.js";
import { makeUInt, type Value } from "../values.js";
import { combine } from "./dispatch.js";

export function bitAnd(a: Value, b: Value): Value {
  switch (commonRank(a, b)) {
    case Rank.Int:
      return asInt(a) & asInt(b);
    case Rank.UInt:
      return makeUInt(asInt(a) & asInt(b));
    case Rank.Long:
      return boxLong(andInt64(asLong(a), asLong(b), true));
    case Rank.ULong:
      return boxULong(andInt64(asULong(a), asULong(b), false));
    default:
      return combine("&", a, b);
  }
}

export function bitOr(a: Value, b: Value): Value {
  switch (commonRank(a, b)) {
    case Rank.Int:
      return asInt(a) | asInt(b);
    case Rank.UInt:
      return makeUInt(asInt(a) | asInt(b));
    case Rank.Long:
      return boxLong(orInt64(asLong(a), asLong(b), true));
    case Rank.ULong:
      return boxULong(orInt64(asULong(a), asULong(b), false));
    default:
      return combine("|", a, b);
  }
}

export function bitXor(a: Value, b: Value): Value {
  switch (commonRank(a, b)) {
    case Rank.Int:
      return asInt(a) ^ asInt(b);
    case Rank.UInt:
      return makeUInt(asInt(a) ^ asInt(b));
    case Rank.Long:
      return boxLong(xorInt64(asLong(a), asLong(b), true));
    case Rank.ULong:
      return boxULong(xorInt64(asULong(a), asULong(b), false));
    default:
      return combine("xor", a, b);
  }
}

export function shiftLeft(a: Value, b: Value): Value {
  switch (commonRank(a, b)) {
    case Rank.Int:
      return asInt(a) << asInt(b);
    case Rank.UInt:
      return makeUInt(asInt(a) << asInt(b));
    case Rank.Long:
      return boxLong(shiftLeftInt64(asLong(a), asLong(b), true));
    case Rank.ULong:
      return boxULong(shiftLeftInt64(asULong(a), asULong(b), false));
    default:
      return combine("shl", a, b);
  }
}

export function shiftRight(a: Value, b: Value): Value {
  switch (commonRank(a, b)) {
    case Rank.Int:
      return asInt(a) >> asInt(b);
    case Rank.UInt:
      return makeUInt(asInt(a) >>> asInt(b));
    case Rank.Long:
      return boxLong(shiftRightInt64(asLong(a), asLong(b), true));
    case Rank.ULong:
      return boxULong(shiftRightInt64(asULong(a), asULong(b), false));
    default:
      return combine("shr", a, b);
  }
}
