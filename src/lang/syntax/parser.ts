import type { Statement } from "./ast.js";
import type { PreprocessorHost } from "./host.js";

/** Reads a source text one top-level statement at a time, since each must run before the next is parsed. */
export class Parser {
  /** `source` is a byte string. */
  constructor(
    readonly source: string,
    readonly host: PreprocessorHost,
  ) {}

  /** The next top-level statement, or `undefined` at the end. Throws `ParseError`. */
  nextStatement(): Statement | undefined {
    return undefined;
  }
}
