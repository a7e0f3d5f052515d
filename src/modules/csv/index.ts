import { StringArray, textArrayOf } from "../../intrinsics/text/vectorised.js";
import type { Kind } from "../../lang/runtime/data-type.js";
import { Errors, SlangError, typeMismatch } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { constants, type Group, intrinsic, optional, param, rest } from "../../lang/runtime/intrinsic.js";
import { AnyValue, FunctionKind, nullable } from "../../lang/runtime/kinds.js";
import { makeStruct, type Struct, StructType } from "../../lang/runtime/struct.js";
import { IntType, StringType, UCharType } from "../../lang/runtime/types.js";
import type { Value } from "../../lang/runtime/values.js";
import { hasQualifier, qualifierOf, receiver } from "../support.js";
import { AUTOMATIC, readColumns } from "./read-columns.js";
import { type CsvCoder, CsvType, dialectOf, Flag, RowDecoder, RowEncoder } from "./rows.js";
import { callbackSource, type OpenedSource, openSource } from "./sources.js";
import { writeColumns } from "./write-columns.js";

const TAB = 0x09;

function coderKind<T extends CsvCoder>(role: string, coderClass: new (...args: never[]) => T): Kind<T> {
  return {
    name: CsvType.name,
    unbox(value) {
      if (value instanceof coderClass) return value;
      throw typeMismatch(`Expected a CSV ${role}`);
    },
    box: (coder) => coder,
  };
}

function blankRowFlags(interp: Interpreter): number | undefined {
  const mode = qualifierOf(interp, "blankrows", StringType);
  if (mode === undefined) return undefined;
  return mode === "skip" ? Flag.SkipBlankRows : mode === "stop" ? Flag.StopAtBlankRows : 0;
}

function dialectFromQualifiers(usualDelimiter: number | undefined, flags: number, interp: Interpreter) {
  const delimiter = qualifierOf(interp, "delim", UCharType) ?? usualDelimiter;
  return dialectOf(delimiter, qualifierOf(interp, "quote", UCharType), flags);
}

function newDecoder({ source, delimiter }: OpenedSource, interp: Interpreter): RowDecoder {
  return new RowDecoder(dialectFromQualifiers(delimiter, blankRowFlags(interp) ?? Flag.SkipBlankRows, interp), source);
}

function newEncoder(interp: Interpreter): RowEncoder {
  return new RowEncoder(dialectFromQualifiers(hasQualifier(interp, "rdb") ? TAB : undefined, 0, interp));
}

const givenHeader = (interp: Interpreter) => qualifierOf(interp, "header", StringArray);

function readFile(input: Value, columns: readonly Value[], interp: Interpreter): Struct {
  const isRdb = hasQualifier(interp, "rdb");
  const opened = openSource(input, isRdb ? "#" : "", interp);
  try {
    const decoder = isRdb
      ? new RowDecoder(dialectOf(TAB, undefined, Flag.SkipBlankRows), opened.source)
      : newDecoder(opened, interp);
    const fileHeader = isRdb || hasQualifier(interp, "has_header") ? decoder.readRow() : null;
    if (fileHeader === undefined) throw new SlangError(Errors.Read, "The CSV data ends before its header row");
    const fileTypes = isRdb ? decoder.readRow()?.map((mark) => (mark.endsWith("N") ? AUTOMATIC : "s")) : undefined;
    const header = givenHeader(interp) ?? fileHeader ?? undefined;
    return readColumns(decoder, { columns, flags: decoder.dialect.flags, header, fileTypes }, interp);
  } finally {
    opened.close();
  }
}

function readingFunctions() {
  const self = param("self", receiver("decoder", coderKind("decoder", RowDecoder)));
  const methods = {
    readrow: intrinsic({
      name: "readrow",
      params: [self],
      returns: nullable(StringArray),
      help: "The fields of the next row, or NULL at the end.",
      run: (decoder, interp) => decoder.readRow(blankRowFlags(interp)) ?? null,
    }),
    readcol: intrinsic({
      name: "readcol",
      params: [self, rest("columns", AnyValue)],
      returns: StructType,
      help: "The remaining rows, as `csv_readcol` gives them.",
      run(decoder, columns, interp) {
        const flags = blankRowFlags(interp) ?? Flag.SkipBlankRows;
        return readColumns(decoder, { columns, flags, header: givenHeader(interp) }, interp);
      },
    }),
  };
  return [
    intrinsic({
      name: "csv_decoder_new",
      observesFiles: true,
      params: [param("source", AnyValue)],
      returns: StructType,
      countError: Errors.Usage,
      isReplaceable: true,
      help:
        "A reader of a path, a File_Type or an array of lines, with the methods `readrow ()` and `readcol ([columns])`. " +
        'Qualifiers: delim, quote, skiplines, comment, blankrows ("skip", "stop" or other), keep_bytes.',
      run: (input, interp) =>
        makeStruct(interp, { decoder: newDecoder(openSource(input, "", interp), interp), ...methods }),
    }),
    intrinsic({
      name: "csv_readcol",
      observesFiles: true,
      params: [param("source", AnyValue), rest("columns", AnyValue)],
      returns: StructType,
      isReplaceable: true,
      help:
        "Read columns, by number or name, into a struct of arrays. Qualifiers: those of `csv_decoder_new`; has_header, " +
        "header, fields, rdb; type and typeN ('s', 'i', 'l', 'f', 'd', or 'A' to guess); and for empty fields snan, " +
        "inan, lnan, fnan, dnan and nanN.",
      run: readFile,
    }),
  ];
}

function writingFunctions() {
  const tableParams = [param("file", AnyValue), param("table", AnyValue), rest("columns", AnyValue)] as const;
  const writecol = intrinsic({
    name: "writecol",
    observesFiles: true,
    params: [param("self", receiver("encoder", coderKind("encoder", RowEncoder))), ...tableParams],
    help: "Write columns, as `csv_writecol` does.",
    run: (encoder, file, first, others, interp) => writeColumns(encoder, file, [first, ...others], interp),
  });
  return [
    intrinsic({
      name: "csv_encoder_new",
      params: [],
      returns: StructType,
      isReplaceable: true,
      help: "A writer whose method `writecol` is like `csv_writecol`. Qualifiers: delim, quote, rdb.",
      run: (interp) => makeStruct(interp, { encoder: newEncoder(interp), writecol }),
    }),
    intrinsic({
      name: "csv_writecol",
      observesFiles: true,
      params: tableParams,
      isReplaceable: true,
      help:
        "Write a struct or list of columns, or the columns themselves, to a path or a File_Type. Qualifiers: names, " +
        "noheader, delim, quote, quoteall, quotesome (fields that are empty or have blanks), rdb.",
      run: (file, first, others, interp) => writeColumns(newEncoder(interp), file, [first, ...others], interp),
    }),
  ];
}

/** The functions on a bare CSV_Type. */
function primitives() {
  const dialectParams = [param("delimiter", UCharType), param("quote", UCharType), param("flags", IntType)] as const;
  return [
    intrinsic({
      name: "_csv_decoder_new",
      params: [param("next_line", FunctionKind), param("data", AnyValue), ...dialectParams],
      returns: CsvType,
      help: "A bare decoder. It calls `next_line (is_inside_quotes, data)` for a line, or NULL at the end.",
      run: (callback, data, delimiter, quote, flags, interp) =>
        new RowDecoder(dialectOf(delimiter, quote, flags), callbackSource(callback, data, interp)),
    }),
    intrinsic({
      name: "_csv_decode_row",
      params: [param("decoder", coderKind("decoder", RowDecoder)), optional("flags", IntType)],
      returns: nullable(StringArray),
      help: "The next row of a bare decoder, or NULL. The flags are CSV_SKIP_BLANK_ROWS and CSV_STOP_BLANK_ROWS.",
      run: (decoder, flags) => decoder.readRow(flags) ?? null,
    }),
    intrinsic({
      name: "_csv_encoder_new",
      params: dialectParams,
      returns: CsvType,
      help: "A bare encoder. The flags are CSV_QUOTE_ALL and CSV_QUOTE_SOME.",
      run: (delimiter, quote, flags) => new RowEncoder(dialectOf(delimiter, quote, flags)),
    }),
    intrinsic({
      name: "_csv_encode_row",
      params: [
        param("encoder", coderKind("encoder", RowEncoder)),
        param("fields", AnyValue),
        optional("flags", IntType),
      ],
      returns: StringType,
      help: "The line, ending in CR LF, for an array of strings.",
      run(encoder, fields, flags) {
        const texts = textArrayOf(fields).items.map((field) => field ?? "");
        return encoder.encodeRow(texts, flags);
      },
    }),
  ];
}

export const csvModule: Group = {
  name: "csv",
  members: () => [
    CsvType,
    ...constants({
      CSV_SKIP_BLANK_ROWS: Flag.SkipBlankRows,
      CSV_STOP_BLANK_ROWS: Flag.StopAtBlankRows,
      CSV_QUOTE_SOME: Flag.QuoteSome,
      CSV_QUOTE_ALL: Flag.QuoteAll,
    }),
    ...readingFunctions(),
    ...writingFunctions(),
    ...primitives(),
  ],
};
