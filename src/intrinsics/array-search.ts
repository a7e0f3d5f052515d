// The `where` family: finding the flat indices of elements.

import { ArrayOrScalar, ArrayType, SlArray, tabulate } from "../lang/runtime/arrays/array.js";
import { indicesOf } from "../lang/runtime/arrays/flags.js";
import { positionOfExtreme, realData, unsupported, wholeOf } from "../lang/runtime/arrays/reductions.js";
import { outOfRange } from "../lang/runtime/arrays/selection.js";
import { type ArrayData, allocateChars, type NumberData } from "../lang/runtime/arrays/storage.js";
import { castArray } from "../lang/runtime/casts.js";
import { Errors, SlangError } from "../lang/runtime/errors.js";
import { type Group, intrinsic, optional, param } from "../lang/runtime/intrinsic.js";
import { AnyValue, nullable } from "../lang/runtime/kinds.js";
import { perType } from "../lang/runtime/loops/per-type.js";
import { wrapInt64 } from "../lang/runtime/numbers/int64.js";
import { asLong, isIntegerRank, isLongRank, Rank, rankOf, rankOfType } from "../lang/runtime/numbers/ranks.js";
import { notEqual } from "../lang/runtime/operators/comparison.js";
import { isSame } from "../lang/runtime/operators/equality.js";
import { type Ref, RefType } from "../lang/runtime/ref.js";
import { CharType, ComplexType, DoubleType, IntType, StringType } from "../lang/runtime/types.js";
import { type Int64, makeTruth, type Value } from "../lang/runtime/values.js";

/** How an element stands to a bound. A relation is the set of outcomes that satisfy it. */
enum Outcome {
  Unordered = 1,
  Less = 2,
  Greater = 4,
  Equal = 8,
}

const DIFFERENT = Outcome.Less | Outcome.Greater | Outcome.Unordered;

const RELATIONS = [
  { suffix: "eq", words: "equal to", outcomes: Outcome.Equal },
  { suffix: "ne", words: "different from", outcomes: DIFFERENT },
  { suffix: "lt", words: "less than", outcomes: Outcome.Less },
  { suffix: "le", words: "at most", outcomes: Outcome.Less | Outcome.Equal },
  { suffix: "gt", words: "greater than", outcomes: Outcome.Greater },
  { suffix: "ge", words: "at least", outcomes: Outcome.Greater | Outcome.Equal },
];

const DIRECTIONS = [
  { which: "first", step: 1, from: "on" },
  { which: "last", step: -1, from: "back" },
];

const searchLoop = perType((data: NumberData, start: number, step: number, bound: Int64, outcomes: number) => {
  for (let at = start; at >= 0 && at < data.length; at = (at + step) | 0) {
    const element = data[at];
    if ((outcomes >> (+(element <= bound) | (+(element >= bound) << 1))) & 1) return at;
  }
  return null;
});

/** A Char array that is zero where the array is. */
function flagsOf(array: SlArray): SlArray {
  return array.elementType === CharType ? array : (notEqual(array, makeTruth(false)) as SlArray);
}

function where(flags: SlArray, isSet: boolean, others: Ref | undefined): SlArray {
  others?.set(indicesOf(flags.data as Int8Array, !isSet));
  return indicesOf(flags.data as Int8Array, isSet);
}

function search(array: SlArray, step: number, bound: Int64, outcomes: number, start: number | undefined) {
  const data = realData(array);
  if (array.length === 0) return null;
  const asked = start ?? (step > 0 ? 0 : -1);
  if (asked < -array.length) throw outOfRange();
  const position = asked < 0 ? asked + array.length : asked;
  const first = step > 0 ? position : Math.min(position, array.length - 1);
  return searchLoop(array.elementType)(data, first, step, bound, outcomes);
}

function checkSearchable(
  { elementType, length }: SlArray,
  value: Value,
  start: number | undefined,
  caller: string,
): void {
  if (start !== undefined && length > 0 && start < -length) throw outOfRange();
  DoubleType.unbox(value);
  if (rankOfType(elementType) < Rank.Complex) return;
  const reason = `${caller}: support for arrays of type ${elementType.name} is not available`;
  throw new SlangError(Errors.NotImplemented, reason);
}

/** Integers of which one has 64 bits are compared as `==` compares them, and other numbers as Doubles. */
function searchByValue(array: SlArray, step: number, value: Value, outcomes: number, start: number | undefined) {
  const asDouble = DoubleType.unbox(value);
  const { id } = array.elementType;
  if (!isLongRank(id)) return search(array, step, asDouble, outcomes, start);
  if (!isIntegerRank(rankOf(value))) return search(castArray(array, DoubleType), step, asDouble, outcomes, start);
  // Unlike an operator, it converts the value to the type of the elements.
  return search(array, step, BigInt(wrapInt64(asLong(value), id === Rank.Long)), outcomes, start);
}

function positionOfBest(array: SlArray, step: number, isGreatest: boolean, caller: string): number {
  const first = positionOfExtreme(array, wholeOf(array), isGreatest, caller);
  const best = realData(array)[first];
  if (Number.isNaN(best)) return step > 0 && isGreatest ? 0 : first;
  return step > 0 ? first : (search(array, step, best, Outcome.Equal, undefined) as number);
}

const changesLoop = perType((data: ArrayData, flags: Int8Array) => {
  for (let i = 0; i < flags.length; i++) flags[i] = i > 0 && Object.is(data[i], data[i - 1]) ? 0 : 1;
});

/** A flag for each element that is not the same as the one before. */
function changesIn(array: SlArray): SlArray {
  const { elementType } = array;
  if (elementType === ComplexType) {
    return tabulate(CharType, array.dims, (i) => makeTruth(i === 0 || !isSame(array.get(i), array.get(i - 1))));
  }
  if (elementType.behaviour.storage !== 1 && elementType !== StringType) {
    throw new SlangError(Errors.NotImplemented, unsupported(elementType).message);
  }
  const flags = allocateChars(array.length);
  changesLoop(elementType)(array.data, flags);
  return new SlArray(CharType, array.dims, flags);
}

function selectors() {
  const rows = [
    { name: "where", help: "that are not zero", isSet: true, flag: flagsOf },
    { name: "wherenot", help: "that are zero", isSet: false, flag: flagsOf },
    { name: "wherediff", help: "that differ from the one before, and of the first", isSet: true, flag: changesIn },
  ];
  return rows.map(({ name, help, isSet, flag }) =>
    intrinsic({
      name,
      params: [param("array", ArrayOrScalar), optional("others", RefType)],
      returns: ArrayType,
      assumedCount: 1,
      onlyReadsArray: true,
      isKnownToCompiler: true,
      returnsNewArray: true,
      help: `The flat indices of the elements ${help}. The remaining indices are assigned to \`others\`.`,
      run: (array, others) => where(flag(array), isSet, others),
    }),
  );
}

function finders({ which, step, from }: (typeof DIRECTIONS)[number]) {
  const howToSearch = `or NULL. The search runs from index \`start\` ${from}.`;
  const nonZero = intrinsic({
    name: `where${which}`,
    params: [param("array", ArrayOrScalar), optional("start", IntType)],
    returns: nullable(IntType),
    assumedCount: 1,
    onlyReadsArray: true,
    isKnownToCompiler: true,
    help: `The flat index of the ${which} element that is not zero, ${howToSearch}`,
    run: (array, start) => search(flagsOf(array), step, 0, DIFFERENT, start),
  });
  const byRelation = RELATIONS.map(({ suffix, words, outcomes }) =>
    intrinsic({
      name: `where${which}_${suffix}`,
      params: [param("array", ArrayOrScalar), param("value", AnyValue), optional("start", IntType)],
      returns: nullable(IntType),
      onlyReadsArray: true,
      help: `The flat index of the ${which} element that is ${words} \`value\`, ${howToSearch}`,
      run(array, value, start) {
        checkSearchable(array, value, start, `where${which}${suffix}`);
        return searchByValue(array, step, value, outcomes, start);
      },
    }),
  );
  const byExtreme = ["max", "min"].map((end) =>
    intrinsic({
      name: `where${which}${end}`,
      params: [param("array", ArrayOrScalar)],
      returns: IntType,
      countError: Errors.Usage,
      onlyReadsArray: true,
      isKnownToCompiler: true,
      help: `The flat index at which the ${end === "max" ? "greatest" : "least"} element, NaNs aside, ${which} occurs.`,
      run: (array) => positionOfBest(array, step, end === "max", `where${which}${end}`),
    }),
  );
  return [nonZero, ...byRelation, ...byExtreme];
}

function isNull(value: Value): Value {
  if (!(value instanceof SlArray)) return makeTruth(value === null);
  const flags = allocateChars(value.length);
  const { data } = value;
  if (Array.isArray(data)) for (let i = 0; i < flags.length; i++) flags[i] = data[i] === null ? 1 : 0;
  return new SlArray(CharType, value.dims, flags);
}

export const arraySearchGroup: Group = {
  name: "array searches",
  members: () => [
    ...selectors(),
    ...DIRECTIONS.flatMap(finders),
    intrinsic({
      name: "_isnull",
      params: [param("value", AnyValue)],
      returns: AnyValue,
      help: "1 for NULL, otherwise 0. Unlike `== NULL`, it tests each element of an array.",
      run: isNull,
    }),
  ],
};
