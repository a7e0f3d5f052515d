import type { Statement } from "./ast.js";
import type { PreprocessorHost, SourceOptions } from "./host.js";
import { Lexer } from "./lexer.js";
import { ParseError } from "./parse-error.js";
import { StatementParser } from "./statement-parser.js";

/** Reads a source text one top-level statement at a time, since each must run before the next is parsed. */
export class Parser {
  readonly #lexer: Lexer;
  readonly #statements: StatementParser;
  /** Top-level braces group nothing: the statements between them still run one by one. */
  #openBraces = 0;
  #failure: ParseError | undefined;

  /** `source` is a byte string. Without a host, a directive is an error. */
  constructor(source: string, host: PreprocessorHost | undefined, options: SourceOptions = {}) {
    this.#lexer = new Lexer(source, host && (() => this.#seeingLocals(host)), options);
    this.#statements = new StatementParser(this.#lexer, options.skipBody);
  }

  #seeingLocals(host: PreprocessorHost): PreprocessorHost {
    return { ...host, nameExists: (name) => this.#statements.locals?.has(name) || host.nameExists(name) };
  }

  /** The line being read, for an error that comes from a directive's code. */
  get line(): number {
    return this.#lexer.line;
  }

  /** The stretches of the source read so far that were directives, or that directives hid. */
  get hidden(): readonly (readonly [start: number, end: number])[] {
    return this.#lexer.hidden;
  }

  /** The next top-level statement, or `undefined` at the end. Throws `ParseError`. */
  nextStatement(): Statement | undefined {
    if (this.#failure) throw this.#failure;
    this.#statements.alreadyRun = undefined;
    try {
      return this.#parse();
    } catch (thrown) {
      const error = thrown instanceof RangeError ? this.#lexer.nestingError() : thrown;
      if (!(error instanceof ParseError)) throw error;
      // The reference runs a statement before it misses the semicolon, and a condition before it reads the body.
      this.#failure = error;
      return this.#statements.alreadyRun ?? this.nextStatement();
    }
  }

  #parse(): Statement | undefined {
    const lexer = this.#lexer;
    for (; ; lexer.release()) {
      const token = lexer.peek();
      if (token === "<postfix>" || this.#statements.isInPostfixLine) return this.#statements.postfix.word();
      if (token === "{") this.#openBraces++;
      else if (token === "}") {
        if (this.#openBraces-- === 0) throw lexer.error("Parse ended prematurely");
      } else if (token === "<end>") {
        if (this.#openBraces > 0) throw lexer.error("Expecting '}'");
        return undefined;
      } else if (token !== ";") return this.#statements.statement();
    }
  }
}

const INERT_HOST: PreprocessorHost = {
  evaluateCondition: () => true,
  nameExists: () => true,
  symbolIsDefined: () => true,
  environmentVariable: () => undefined,
};

/** An "unfinished" source stops inside a statement or a string, so a prompt should ask for more. It runs nothing. */
export function syntaxOf(source: string): "whole" | "unfinished" | "wrong" {
  const parser = new Parser(source, INERT_HOST);
  try {
    while (parser.nextStatement());
    return "whole";
  } catch (error) {
    if (error instanceof ParseError) return error.unfinished ? "unfinished" : "wrong";
    throw error;
  }
}
