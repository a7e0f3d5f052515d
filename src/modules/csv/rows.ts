// Rows of fields to and from text, as RFC 4180 has them.
import { DataType } from "../../lang/runtime/data-type.js";
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import type { SlObject, Value } from "../../lang/runtime/values.js";
import { literalPattern } from "../../text/literal-pattern.js";

export const Flag = { SkipBlankRows: 1, StopAtBlankRows: 2, QuoteSome: 4, QuoteAll: 8 } as const;

/** The delimiter and the quote are one byte each. */
export interface Dialect {
  readonly delimiter: string;
  readonly quote: string;
  readonly flags: number;
}

/** A zero, like a missing value, means the usual character. */
export function dialectOf(delimiter: number | undefined, quote: number | undefined, flags: number): Dialect {
  const charOf = (code = 0, usual: string) => (code === 0 ? usual : String.fromCharCode(code & 0xff));
  return { delimiter: charOf(delimiter, ","), quote: charOf(quote, '"'), flags };
}

export interface LineSource {
  /** A line, with or without its end; `undefined` when there are no more. */
  next(isInsideQuotes: boolean): string | undefined;
  /** Of the line that `next` last gave, from 1. */
  readonly lineNumber: number;
  /** What the source reads from, which must stay open. */
  readonly holds: Value;
}

/** Drops the line's end, and anything after it. */
function withoutLineEnd(line: string): string {
  const end = line.indexOf("\n");
  return end < 0 ? line : line.slice(0, line[end - 1] === "\r" ? end - 1 : end);
}

export abstract class CsvCoder implements SlObject {
  constructor(readonly dialect: Dialect) {}

  get type(): DataType {
    return CsvType;
  }
}

export const CsvType: DataType<CsvCoder> = new DataType<CsvCoder>("CSV_Type", {
  forEachChild: (self, visit) => visit(self instanceof RowDecoder ? self.source.holds : null),
});

export class RowDecoder extends CsvCoder {
  #line = "";
  #index = 0;

  constructor(
    dialect: Dialect,
    readonly source: LineSource,
  ) {
    super(dialect);
  }

  /** Gives `undefined` at the end. */
  readRow(flags = this.dialect.flags): string[] | undefined {
    do {
      if (!this.#nextLine(false)) return undefined;
    } while (this.#line === "" && flags & Flag.SkipBlankRows);
    if (this.#line === "" && flags & Flag.StopAtBlankRows) return [];
    const fields: string[] = [];
    const { quote } = this.dialect;
    // Most lines have no quote, so one search serves all their fields.
    for (let nextQuote = this.#line.indexOf(quote); this.#index <= this.#line.length; this.#index++) {
      if (nextQuote === this.#index) {
        fields.push(this.#quotedField(fields.length + 1));
        nextQuote = this.#line.indexOf(quote, this.#index);
      } else {
        fields.push(this.#plainField());
        if (nextQuote >= 0 && nextQuote < this.#index) {
          throw this.#error(`Field ${fields.length} holds a quote, but does not begin with one`);
        }
      }
    }
    return fields;
  }

  #nextLine(isInsideQuotes: boolean): boolean {
    const line = this.source.next(isInsideQuotes);
    this.#line = withoutLineEnd(line ?? "");
    this.#index = 0;
    return line !== undefined;
  }

  #error(cause: string, lineNumber = this.source.lineNumber): SlangError {
    return new SlangError(Errors.Data, `${cause}, at line ${lineNumber} of the CSV data`);
  }

  #plainField(): string {
    const start = this.#index;
    const end = this.#line.indexOf(this.dialect.delimiter, start);
    this.#index = end < 0 ? this.#line.length : end;
    return this.#line.slice(start, this.#index);
  }

  #quotedField(fieldNumber: number): string {
    const { quote, delimiter } = this.dialect;
    const firstLine = this.source.lineNumber;
    let field = "";
    this.#index++;
    for (;;) {
      const end = this.#line.indexOf(quote, this.#index);
      if (end < 0) {
        field += `${this.#line.slice(this.#index)}\n`;
        if (!this.#nextLine(true)) throw this.#error(`Field ${fieldNumber} has no closing quote`, firstLine);
        continue;
      }
      field += this.#line.slice(this.#index, end);
      this.#index = end + 1;
      const next = this.#line[this.#index];
      if (next === undefined || next === delimiter) return field;
      if (next !== quote) throw this.#error(`Expected '${delimiter}' after the closing quote of field ${fieldNumber}`);
      field += quote;
      this.#index++;
    }
  }
}

export class RowEncoder extends CsvCoder {
  readonly #special = new RegExp([this.dialect.delimiter, this.dialect.quote, "\n"].map(literalPattern).join("|"));

  encodeRow(fields: readonly string[], flags = this.dialect.flags): string {
    const { delimiter, quote } = this.dialect;
    let row = "";
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index];
      if (index > 0) row += delimiter;
      row += this.#needsQuotes(field, flags) ? quote + field.split(quote).join(quote + quote) + quote : field;
    }
    return `${row}\r\n`;
  }

  #needsQuotes(field: string, flags: number): boolean {
    if (flags & Flag.QuoteAll || (flags & Flag.QuoteSome && /^$|[\0- ]/.test(field))) return true;
    return this.#special.test(field);
  }
}
