// The array functions that call a script's function: `array_map` and `array_sort`.
import { ArrayType, blankArray, intArray, SlArray, toArray } from "../lang/runtime/arrays/array.js";
import { sortByComparison } from "../lang/runtime/arrays/merge-sort.js";
import { sortByValue } from "../lang/runtime/arrays/sorting.js";
import type { Callable } from "../lang/runtime/callable.js";
import { castArray } from "../lang/runtime/casts.js";
import { DataType, type Kind } from "../lang/runtime/data-type.js";
import { Errors, invalidParameter, SlangError, typeMismatch } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import {
  type Group,
  Intrinsic,
  intrinsic,
  optional,
  param,
  type Shortcut,
  stackIntrinsic,
  TypedIntrinsic,
} from "../lang/runtime/intrinsic.js";
import { AnyValue, FunctionKind } from "../lang/runtime/kinds.js";
import { DoubleType, IntType, StringType, UndefinedType } from "../lang/runtime/types.js";
import { isInt, typeOf, type Value } from "../lang/runtime/values.js";

/** Fewer calls do not repay making a body for them. */
const MIN_SPECIALIZED_LENGTH = 200;

const sortSettings = () => ({ method: "msort" });

const elementOf = (value: Value, position: number, isSpread: boolean) =>
  isSpread ? (value as SlArray).get(position) : value;

/** The arguments of a mapped function. The first array decides how many calls there are. */
class MappedArguments {
  readonly dims: readonly number[];
  readonly length: number;
  readonly values: readonly Value[];
  /** For each argument, whether it is an array with an element for each call. */
  readonly areSpread: readonly boolean[];

  constructor(args: readonly Value[]) {
    const model = args.find((value) => value instanceof SlArray);
    this.dims = model?.dims ?? [1];
    this.length = model?.length ?? 1;
    this.areSpread = args.map((value) => value instanceof SlArray && value.length === this.length);
    this.values = args.map((value, i) => {
      if (this.areSpread[i] || !(value instanceof SlArray)) return value;
      if (value.length === 0)
        throw typeMismatch(`array_map: function argument ${i + 1} of ${args.length} is an empty array`);
      return value.get(0);
    });
  }
}

/** One result of one or two arguments, which need not pass through the stack. */
function mapDirectly(call: (...args: Value[]) => Value, args: MappedArguments, result: SlArray): void {
  const [first, second] = args.values;
  const [isFirstSpread, isSecondSpread] = args.areSpread;
  for (let i = 0; i < args.length; i++) {
    const a = elementOf(first, i, isFirstSpread);
    result.set(i, second === undefined ? call(a) : call(a, elementOf(second, i, isSecondSpread)));
  }
}

/** A function such as `sin` takes the whole array itself. */
function mapAtOnce(interp: Interpreter, callee: Callable, { values }: MappedArguments, type: DataType) {
  const [array] = values;
  const isElementwise =
    callee instanceof Intrinsic && callee.declaration.elementwise?.count === 1 && !callee.replacement;
  const isOnDoubles = values.length === 1 && array instanceof SlArray && array.elementType === DoubleType;
  if (!isElementwise || !isOnDoubles || type !== DoubleType) return undefined;
  return castArray(interp.call(callee, values)[0] as SlArray, type);
}

/** An array of strings may also hold NULLs. */
function holdsOnly({ elementType, data }: SlArray, type: DataType): boolean {
  return elementType === type && !(Array.isArray(data) && data.includes(null));
}

/** For `sprintf`, `string_match` and the like, with a format or a pattern that is the same for each call. */
function findSpecialBody(interp: Interpreter, callee: Callable, args: MappedArguments): Shortcut | undefined {
  const { values, areSpread, length } = args;
  if (!(callee instanceof TypedIntrinsic) || callee.replacement || length < MIN_SPECIALIZED_LENGTH) return undefined;
  if (callee.countsFor(values.length)?.reduce((total, count) => total + count, 0) !== values.length) return undefined;
  const known = values.map((value, i) => ({
    constant: areSpread[i] ? undefined : value,
    suits: (type: DataType) => (areSpread[i] ? holdsOnly(value as SlArray, type) : typeOf(value) === type),
  }));
  const body = callee.specialize(known, interp);
  return body?.returns && body;
}

function mapSpecially(interp: Interpreter, { params, returns, run }: Shortcut, args: MappedArguments, result: SlArray) {
  const { values, areSpread, length } = args;
  const unboxed: unknown[] = [...values, interp];
  for (let i = 0; i < length; i++) {
    interp.countCallback();
    for (let j = values.length - 1; j >= 0; j--)
      unboxed[j] = params[j].unbox(elementOf(values[j], i, areSpread[j]), interp);
    result.set(i, (returns as Kind<unknown>).box(Reflect.apply(run, undefined, unboxed)));
  }
}

function mapOnStack(interp: Interpreter, callee: Callable, args: MappedArguments, results: readonly SlArray[]): void {
  const { values, areSpread, length } = args;
  const { qualifiers } = interp;
  for (let i = 0; i < length; i++) {
    for (let j = 0; j < values.length; j++) interp.push(elementOf(values[j], i, areSpread[j]));
    callee.invoke(interp, values.length, qualifiers);
    for (let j = results.length - 1; j >= 0; j--) results[j].set(i, interp.pop());
  }
}

function arrayMap(interp: Interpreter, argumentCount: number): void {
  if (argumentCount < 2) throw invalidParameter("Usage: array_map ([return_type, ...] &function, args...)");
  const given = interp.popMany(argumentCount);
  const typeCount = given.findIndex((value) => !(value instanceof DataType));
  if (typeCount < 0) throw typeMismatch("array_map needs a function after the result types");
  const callee = FunctionKind.unbox(given[typeCount], interp);
  if (typeCount === given.length - 1) throw new SlangError(Errors.NumArgs, "array_map requires at least one argument");

  const args = new MappedArguments(given.slice(typeCount + 1));
  const types = (given.slice(0, typeCount) as DataType[]).filter((type) => type !== UndefinedType);
  const whole = types.length === 1 && mapAtOnce(interp, callee, args, types[0]);
  if (whole) {
    interp.push(whole);
    return;
  }
  const results = types.map((type) => blankArray(type, args.dims));
  const special = results.length === 1 && findSpecialBody(interp, callee, args);
  if (special) mapSpecially(interp, special, args, results[0]);
  else if (results.length === 1 && args.values.length <= 2) {
    mapDirectly(interp.callback(callee, args.values.length, interp.qualifiers), args, results[0]);
  } else {
    mapOnStack(interp, callee, args, results);
  }
  for (const result of results) interp.push(result);
}

function toVector(value: Value): SlArray {
  const array = toArray(value);
  if (array.dims.length !== 1) throw invalidParameter("sort is restricted to 1 dim arrays");
  return array;
}

const toInt = (value: Value) => (isInt(value) ? value : IntType.unbox(value));

function sortByCallback(
  subject: Value,
  comparer: Callable,
  count: number | undefined,
  direction: number,
  interp: Interpreter,
) {
  const isAfter = (sign: Value) => (direction > 0 ? toInt(sign) > 0 : toInt(sign) < 0);
  if (count === undefined) {
    const vector = toVector(subject);
    const elements = vector.elementType === IntType ? (vector.copy().data as Int32Array) : vector.values();
    const compare = interp.callback(comparer, 2);
    return sortByComparison(elements.length, (i, j) => isAfter(compare(elements[i], elements[j])));
  }
  if (count < 0) throw new SlangError(Errors.Index, "Sort object cannot have a negative size");
  const compare = interp.callback(comparer, 3);
  return sortByComparison(count, (i, j) => isAfter(compare(subject, i, j)));
}

function arraySort(subject: Value, comparer: Callable | undefined, count: number | undefined, interp: Interpreter) {
  const direction = IntType.unbox(interp.qualifier("dir") ?? 1) < 0 ? -1 : 1;
  // Both methods are stable, so they give the same order.
  StringType.unbox(interp.qualifier("method") ?? "");
  return comparer
    ? sortByCallback(subject, comparer, count, direction, interp)
    : sortByValue(toVector(subject), direction < 0);
}

export const arrayCallbackGroup: Group = {
  name: "mapping and sorting",
  members: () => [
    stackIntrinsic({
      name: "array_map",
      usage: "(results...) = array_map ([DataType_Type resultTypes...,] Ref_Type function, arguments...)",
      help:
        "Call a function for each element of the first array among the arguments, and collect each of its results in " +
        "an array. Arrays of that length advance together; scalars and qualifiers are passed to every call.",
      run: arrayMap,
    }),
    intrinsic({
      name: "array_sort",
      params: [param("array", AnyValue), optional("compare", FunctionKind), optional("count", IntType)],
      returns: ArrayType,
      onlyReadsArray: "if it is the only one",
      returnsNewArray: true,
      help:
        "The indices that put an array in order. Ties keep their order, and `dir=-1` sorts downwards. " +
        "`compare (a, b)` returns an integer with the sign of a - b. With `count`, the first argument may be " +
        "anything, and the function is called as `compare (object, i, j)`.",
      run: (subject, comparer, count, interp) => intArray(arraySort(subject, comparer, count, interp)),
    }),
    intrinsic({
      name: "get_default_sort_method",
      params: [],
      returns: StringType,
      help: 'The method last given to `set_default_sort_method`: "msort" or "qsort".',
      run: (interp) => interp.state(sortSettings).method,
    }),
    intrinsic({
      name: "set_default_sort_method",
      params: [param("method", StringType)],
      help: 'Choose "qsort" or "msort" for `array_sort`. Both give the same stable order.',
      run(method, interp) {
        interp.state(sortSettings).method = method === "qsort" ? method : "msort";
      },
    }),
  ],
};
