import type { Interpreter } from "../lang/runtime/interpreter.js";
import { type Group, intrinsic, param, shortcut } from "../lang/runtime/intrinsic.js";
import { AnyValue } from "../lang/runtime/kinds.js";
import { IntType, StringType, UIntType } from "../lang/runtime/types.js";
import { skipChars } from "../text/byte-string.js";
import { skipBaseChars } from "./text/chars.js";
import { Texts, zipToInts } from "./text/vectorised.js";

/** The difference of the first bytes that differ, within the first `limit`. The end counts as a zero byte. */
function compareBytes(left: string, right: string, limit = Infinity): number {
  const shared = Math.min(left.length, right.length, limit);
  for (let index = 0; index < shared; index++) {
    const difference = left.charCodeAt(index) - right.charCodeAt(index);
    if (difference !== 0) return difference;
  }
  if (shared === limit || left.length === right.length) return 0;
  return left.length > shared ? left.charCodeAt(shared) : -right.charCodeAt(shared);
}

const UNSURE = 0x100;

/** The same for `count` characters, unless something that is not ASCII could matter. */
function compareAscii(left: string, right: string, count: number): number {
  for (let index = 0; ; index++) {
    const first = index < left.length ? left.charCodeAt(index) : 0;
    const second = index < right.length ? right.charCodeAt(index) : 0;
    if ((first | second) >= 0x80) return UNSURE;
    if (index === count) return 0;
    if (first !== second || first === 0) return first - second;
  }
}

/** NULL, which only an array can hold, comes before every string. */
function withNulls(compare: (left: string, right: string) => number) {
  return (left: string | null, right: string | null) =>
    left === null || right === null ? Number(right === null) - Number(left === null) : compare(left, right);
}

/** `byteCountOf` tells how many bytes of UTF-8 text make up `count` units. */
function prefixComparison(name: string, units: string, byteCountOf: (text: string, count: number) => number) {
  const compare = (left: string, right: string, count: number, { utf8 }: Interpreter) => {
    if (!utf8) return compareBytes(left, right, count);
    const difference = compareAscii(left, right, count);
    if (difference !== UNSURE) return difference;
    return compareBytes(left.slice(0, byteCountOf(left, count)), right.slice(0, byteCountOf(right, count)));
  };
  return intrinsic({
    name,
    params: [param("left", Texts), param("right", Texts), param("count", UIntType)],
    returns: AnyValue,
    usage: `Integer_Type ${name} (String_Type left, String_Type right, Integer_Type count)`,
    help: `Like \`strcmp\`, for the first \`count\` ${units}.`,
    shortcuts: [
      shortcut([StringType, StringType, IntType], IntType, (left, right, count, interp) =>
        compare(left, right, count >>> 0, interp),
      ),
    ],
    run: (lefts, rights, count, interp) =>
      zipToInts(
        lefts,
        rights,
        withNulls((left, right) => compare(left, right, count, interp)),
      ),
  });
}

export const stringCompareGroup: Group = {
  name: "string comparison",
  members: () => [
    intrinsic({
      name: "strcmp",
      params: [param("left", Texts), param("right", Texts)],
      returns: AnyValue,
      usage: "Integer_Type strcmp (String_Type left, String_Type right)",
      help: "Compare by bytes: negative if `left` comes first, 0 if they are equal, else positive. Either may be an array.",
      shortcuts: [shortcut([StringType, StringType], IntType, (left, right) => compareBytes(left, right))],
      run: (lefts, rights) => zipToInts(lefts, rights, withNulls(compareBytes)),
    }),
    prefixComparison("strncmp", "characters, each with its combining marks", (text, count) =>
      skipBaseChars(text, 0, count),
    ),
    prefixComparison("strncharcmp", "characters, of which a combining mark is one", (text, count) =>
      skipChars(text, 0, count),
    ),
    prefixComparison("strnbytecmp", "bytes", (_, count) => count),
  ],
};
