// Reading the rest of the rows into a struct of typed arrays, as the running intrinsic's qualifiers direct.

import { trimSpace } from "../../intrinsics/text/chars.js";
import { guessType } from "../../intrinsics/text/guess-type.js";
import { lowerCaseSlot } from "../../intrinsics/text/letter-case.js";
import { parseDecimalPrefix, parseRealPrefix } from "../../intrinsics/text/number-reader.js";
import { StringArray } from "../../intrinsics/text/vectorised.js";
import { type SlArray, tabulate, toArray } from "../../lang/runtime/arrays/array.js";
import { cast } from "../../lang/runtime/casts.js";
import type { DataType } from "../../lang/runtime/data-type.js";
import { Errors, invalidParameter, SlangError, typeMismatch } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { invalidResult } from "../../lang/runtime/numbers/exponential.js";
import type { Struct } from "../../lang/runtime/struct.js";
import { DoubleType, FloatType, IntType, LongType, StringType, UCharType } from "../../lang/runtime/types.js";
import { lowInt32, makeDouble, makeFloat, makeLong, type Value } from "../../lang/runtime/values.js";
import { qualifierOf } from "../support.js";
import type { RowDecoder } from "./rows.js";

interface ColumnType {
  readonly type: DataType;
  parse(field: string): Value;
  /** What an empty field gives, unless a qualifier says otherwise. */
  empty(): Value;
}

const COLUMN_TYPES: Readonly<Record<string, ColumnType>> = {
  s: { type: StringType, parse: (field) => field, empty: () => "" },
  i: { type: IntType, parse: (field) => lowInt32(parseDecimalPrefix(field)), empty: () => 0 },
  l: { type: LongType, parse: (field) => makeLong(parseDecimalPrefix(field)), empty: () => 0 },
  f: { type: FloatType, parse: (field) => makeFloat(parseRealPrefix(field)), empty: invalidResult },
  d: { type: DoubleType, parse: (field) => makeDouble(parseRealPrefix(field)), empty: invalidResult },
};
/** The type letter that leaves the choice to a column's first field. */
export const AUTOMATIC = "A";

export interface ColumnRequest {
  /** Numbers from 1, or names, or arrays of either. None means all. */
  readonly columns: readonly Value[];
  readonly flags: number;
  readonly header: readonly string[] | undefined;
  /** A type letter for each column of the file, for when there is no `type` qualifier. */
  readonly fileTypes?: readonly string[] | undefined;
}

function canonicalName(name: string, interp: Interpreter): string {
  return interp.state(lowerCaseSlot).convert(trimSpace(name));
}

function columnNumbers(columns: readonly Value[], names: readonly string[] | undefined, interp: Interpreter): number[] {
  const chosen = columns.flatMap((column) => toArray(column).values());
  if (!chosen.some((column) => typeof column === "string")) return chosen.map((column) => IntType.unbox(column));
  return chosen.map((column) => {
    if (typeof column !== "string") throw typeMismatch("Give the columns either all by number or all by name");
    if (!names) throw invalidParameter(`There is no header in which to find the column '${column}'`);
    const index = names.indexOf(canonicalName(column, interp));
    if (index < 0) throw invalidParameter(`No column is named '${column}'. The header has: ${names.join(", ")}`);
    return index + 1;
  });
}

function allColumns(count: number | undefined): number[] {
  if (!count) throw new SlangError(Errors.RunTime, "The CSV data has no row that tells the number of columns");
  return Array.from({ length: count }, (_, index) => index + 1);
}

/** A struct cannot repeat a name, so later ones get _2, _3 and so on. */
function distinct(names: readonly string[]): string[] {
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  for (const name of names) {
    let count = counts.get(name) ?? 1;
    let candidate = name;
    while (taken.has(candidate)) candidate = `${name}_${++count}`;
    counts.set(name, count);
    taken.add(candidate);
  }
  return [...taken];
}

function typeLetters(numbers: readonly number[], fileTypes: readonly string[] | undefined, interp: Interpreter) {
  const letterOf = (code: Value) => String.fromCharCode(UCharType.unbox(code));
  const given = interp.qualifier("type") ?? undefined;
  let letters: string[];
  if (given === undefined) letters = numbers.map((number) => fileTypes?.at(number - 1) ?? "s");
  else if (typeof given === "string") letters = [...given];
  else if (toArray(given) === given) letters = toArray(given).values().map(letterOf);
  else letters = numbers.map(() => letterOf(given));
  if (letters.length !== numbers.length) {
    throw invalidParameter(`The type qualifier has ${letters.length} types for ${numbers.length} columns`);
  }
  return letters.map((letter, index) => {
    const own = interp.qualifier(`type${index + 1}`);
    return own === undefined ? letter : letterOf(own);
  });
}

function settleLetter(letter: string, firstField: string | undefined): string {
  if (letter !== AUTOMATIC) return Object.hasOwn(COLUMN_TYPES, letter) ? letter : "s";
  const type = guessType(firstField ?? "");
  return type === IntType ? "i" : type === DoubleType ? "d" : "s";
}

function typedColumn(fields: readonly string[], givenLetter: string, position: number, interp: Interpreter): SlArray {
  const letter = settleLetter(givenLetter, fields[0]);
  const { type, parse, empty } = COLUMN_TYPES[letter];
  const given = [`nan${position}`, `${letter}nan`].map((name) => interp.qualifier(name)).find((v) => v !== undefined);
  const emptyValue = given === null ? null : cast(given ?? empty(), type);
  return tabulate(type, [fields.length], (row) => (fields[row] === "" ? emptyValue : parse(fields[row])));
}

/** As in S-Lang, the first row sets the width, a shorter row is passed over, and an empty one ends the table. */
function collectFields(first: string[] | undefined, numbers: readonly number[], readRow: () => string[] | undefined) {
  const width = numbers.reduce((most, number) => Math.max(most, number, 1 - number), 0);
  if (first?.length && first.length < width) {
    throw invalidParameter(`Column ${width} was asked for, but the first row has ${first.length}`);
  }
  const columns = numbers.map((): string[] => []);
  for (let row = first; row?.length; row = readRow()) {
    if (row.length < width) continue;
    for (let index = 0; index < numbers.length; index++) columns[index].push(row.at(numbers[index] - 1) as string);
  }
  return columns;
}

function readTable(first: string[] | undefined, decoder: RowDecoder, request: ColumnRequest, interp: Interpreter) {
  const headerNames = request.header?.map((name, index) => canonicalName(name, interp) || `col${index + 1}`);
  const givenNames = qualifierOf(interp, "fields", StringArray);
  const chosen = columnNumbers(request.columns, headerNames, interp);
  const numbers = chosen.length > 0 ? chosen : allColumns(givenNames?.length || first?.length || headerNames?.length);
  if (givenNames && givenNames.length !== numbers.length) {
    throw invalidParameter(`The fields qualifier has ${givenNames.length} names for ${numbers.length} columns`);
  }
  const letters = typeLetters(numbers, request.fileTypes, interp);
  const columns = collectFields(first, numbers, () => decoder.readRow(request.flags));
  const nameOf = (number: number) => {
    const name = headerNames ? headerNames.at(number - 1) : `col${number}`;
    if (name !== undefined) return name;
    throw new SlangError(Errors.Index, `The header has ${headerNames?.length} names, so none for column ${number}`);
  };
  const arrays = columns.map((fields, index) => typedColumn(fields, letters[index], index + 1, interp));
  return interp.shapeOf(distinct(givenNames ?? numbers.map(nameOf))).create(arrays);
}

/** The likely reason why a table that begins with this row lacks columns. */
function hintFor(row: readonly string[] | undefined): string | undefined {
  const delimiter = row?.length === 1 ? /[;\t|]/.exec(row[0])?.[0] : undefined;
  return delimiter && `If the fields are separated by '${delimiter.replace("\t", "\\t")}', give that as delim`;
}

export function readColumns(decoder: RowDecoder, request: ColumnRequest, interp: Interpreter): Struct {
  const first = decoder.readRow(request.flags);
  try {
    return readTable(first, decoder, request, interp);
  } catch (error) {
    const hint = hintFor(request.header ?? first);
    if (!hint || !(error instanceof SlangError)) throw error;
    throw new SlangError(error.errorClass, `${error.message}. ${hint}`);
  }
}
