import type { Lexer } from "./lexer.js";

/** What the preprocessor asks of the interpreter in mid-parse. All text is byte strings; whatever these throw passes through. */
export interface PreprocessorHost {
  /** `#if (code)` and `#ifeval code`: runs the code as `eval` would, in the file's namespace, and pops a condition. */
  evaluateCondition(code: string): boolean;
  /** `#ifexists name`, where the name may be `namespace->name`. The parser itself knows the locals being compiled. */
  nameExists(name: string): boolean;
  /** `#ifdef SYMBOL`: UNIX and the like, and whatever `slsh -D` added. */
  symbolIsDefined(symbol: string): boolean;
  /** `#if$NAME`. */
  environmentVariable(name: string): string | undefined;
}

/** Is offered each function at its `{`. It may take the body on itself: then it moves to the `}`, and returns true. */
export type BodySkipper = (lexer: Lexer, name: string, parameters: string[]) => boolean;

export interface SourceOptions {
  /** Whether strings are UTF-8, as they are by default. It changes what `\x{E9}` stands for. */
  readonly utf8?: boolean | undefined;
  /** The number of its first line, for a source that carries on from another. */
  readonly firstLine?: number | undefined;
  /** Gives the next line or lines when the source runs out, and `undefined` at its true end. */
  readonly readMore?: (() => string | undefined) | undefined;
  readonly skipBody?: BodySkipper | undefined;
}
