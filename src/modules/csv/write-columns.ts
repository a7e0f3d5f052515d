// Writing columns as rows, as the running intrinsic's qualifiers direct.
import { SlArray } from "../../lang/runtime/arrays/array.js";
import { Errors, invalidParameter, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { List } from "../../lang/runtime/list.js";
import { Struct } from "../../lang/runtime/struct.js";
import { toText } from "../../lang/runtime/to-text.js";
import { typeOf, type Value } from "../../lang/runtime/values.js";
import { writeToFile } from "../files.js";
import { hasQualifier } from "../support.js";
import { Flag, type RowEncoder } from "./rows.js";

interface Column {
  readonly length: number;
  get(position: number): Value;
}

function columnOf(value: Value): Column {
  if (value instanceof SlArray && value.dims.length > 1) {
    throw new SlangError(Errors.Index, "A CSV column must have one dimension");
  }
  return value instanceof SlArray || value instanceof List ? value : new List([value]);
}

function textsOf(column: Column, interp: Interpreter): string[] {
  return Array.from({ length: column.length }, (_, position) => toText(column.get(position), interp));
}

function headerOf(table: Value, interp: Interpreter): readonly string[] | undefined {
  if (hasQualifier(interp, "noheader")) return undefined;
  const names = interp.qualifier("names") ?? null;
  if (names !== null) return textsOf(columnOf(names), interp);
  return table instanceof Struct ? table.fieldNames : undefined;
}

/** The second line of an RDB file marks each column as numbers or strings. */
function rdbType(value: Value): string {
  return (value instanceof SlArray ? value.elementType : typeOf(value)).isNumeric ? "N" : "S";
}

/** `data` is the columns themselves, or one struct or list of them. */
export function writeColumns(encoder: RowEncoder, file: Value, data: readonly Value[], interp: Interpreter): void {
  const table = data.length === 1 ? data[0] : null;
  const values = table instanceof Struct ? table.values() : table instanceof List ? table.items : data;
  const columns = values.map(columnOf);
  const rowCount = columns[0]?.length ?? 0;
  if (columns.some(({ length }) => length !== rowCount)) {
    throw invalidParameter(`CSV columns must have one length, not ${columns.map(({ length }) => length).join(", ")}`);
  }
  const flags =
    (hasQualifier(interp, "quoteall") ? Flag.QuoteAll : 0) | (hasQualifier(interp, "quotesome") ? Flag.QuoteSome : 0);
  const header = headerOf(table, interp);
  writeToFile(file, interp, (write) => {
    if (header) write(encoder.encodeRow(header, flags));
    if (header && hasQualifier(interp, "rdb")) write(encoder.encodeRow(values.map(rdbType), flags));
    for (let row = 0; row < rowCount; row++) {
      const fields = columns.map((column) => toText(column.get(row), interp));
      write(encoder.encodeRow(fields, flags));
    }
  });
}
