// Where a decoder's lines come from.
import { StringArray } from "../../intrinsics/text/vectorised.js";
import { SlArray } from "../../lang/runtime/arrays/array.js";
import type { Callable } from "../../lang/runtime/callable.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { List } from "../../lang/runtime/list.js";
import { IntType, StringType } from "../../lang/runtime/types.js";
import type { Value } from "../../lang/runtime/values.js";
import { InputFile } from "../files.js";
import { hasQualifier, qualifierOf } from "../support.js";
import { TextLines } from "../text-lines.js";
import type { LineSource } from "./rows.js";

/** Excel's way of naming the delimiter, on the first line. */
const DELIMITER_LINE = /^sep=(.)\r?\n$/;

class Lines implements LineSource {
  lineNumber = 0;

  constructor(
    readonly holds: Value,
    readonly read: (isInsideQuotes: boolean) => string | undefined,
    readonly comment = "",
  ) {}

  next(isInsideQuotes: boolean): string | undefined {
    for (;;) {
      const line = this.read(isInsideQuotes);
      this.lineNumber++;
      if (isInsideQuotes || this.comment === "" || !line?.startsWith(this.comment)) return line;
    }
  }

  skip(count: number): this {
    for (let left = count; left > 0 && this.read(false) !== undefined; left--) this.lineNumber++;
    return this;
  }
}

export interface OpenedSource {
  readonly source: LineSource;
  /** The delimiter that the file itself names. */
  readonly delimiter?: number | undefined;
  /** Closes a file that was given by name. */
  close(): void;
}

/** Opens a path, a File_Type, or an array or list of lines, as the running intrinsic's qualifiers direct. */
export function openSource(input: Value, usualComment: string, interp: Interpreter): OpenedSource {
  const skipCount = qualifierOf(interp, "skiplines", IntType) ?? 0;
  const comment = qualifierOf(interp, "comment", StringType) ?? usualComment;
  if (input instanceof SlArray || input instanceof List) {
    const texts =
      input instanceof List ? input.items.map((item) => StringType.unbox(item)) : StringArray.unbox(input, interp);
    let index = 0;
    // S-Lang looks for comments only in files.
    return { source: new Lines(null, () => texts[index++]).skip(skipCount), close() {} };
  }
  const file = new InputFile(input, interp);
  const lines = new TextLines(file, interp.utf8 && !hasQualifier(interp, "keep_bytes"));
  const source = new Lines(file.stream, () => lines.next(), comment);
  const delimiter = DELIMITER_LINE.exec(lines.peek() ?? "")?.[1].charCodeAt(0);
  return { source: source.skip(Math.max(skipCount, delimiter ? 1 : 0)), delimiter, close: () => file.close() };
}

/** A script's function, called with whether a quote is open and `data`. It gives a piece of a line; NULL at the end. */
export function callbackSource(callback: Callable, data: Value, interp: Interpreter): LineSource {
  return new Lines(data, (isInsideQuotes) => {
    let line = "";
    while (!line.includes("\n")) {
      interp.callOnStack(callback, [Number(isInsideQuotes), data]);
      const piece = interp.pop();
      if (piece === null) return line || undefined;
      line += StringType.unbox(piece);
    }
    return line;
  });
}
