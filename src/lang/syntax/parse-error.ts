import type { Position } from "./ast.js";

/** The S-Lang exception that a fault in the source raises. */
export type ParseErrorClass = "SyntaxError" | "TypeMismatchError" | "NotImplementedError" | "LimitExceededError";

/** A fault in the source text. It is not an `Error`, which would capture a JavaScript stack that nobody reads. */
export class ParseError implements Position {
  readonly line: number;
  readonly column: number;

  constructor(
    /** A byte string. */
    readonly message: string,
    position: Position,
    readonly errorClass: ParseErrorClass = "SyntaxError",
    /** The text ended too early, so more input could mend it. */
    readonly unfinished = false,
  ) {
    this.line = position.line;
    this.column = position.column;
  }
}
