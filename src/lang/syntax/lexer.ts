import type { Position, StringLiteral } from "./ast.js";
import type { PreprocessorHost, SourceOptions } from "./host.js";
import { NUMBER_EXTENT } from "./number-literals.js";
import { ParseError, type ParseErrorClass } from "./parse-error.js";
import { Preprocessor } from "./preprocessor.js";
import { characterCode, stringLiteral } from "./string-literals.js";
import { KEYWORDS, type Token } from "./tokens.js";

// A script is mostly read before V8 has optimised this file, so runs of characters are left to regular expressions.
const NAME_REST = /[\w$\x80-\xff]*/y;
const SHORT_DECIMAL = /(?:0|[1-9]\d{0,8})(?![\w.])/y;
const BLANKS = /[ \t\r\f\v]*/y;
const STRING_SUFFIX = /[RQB$]*/y;
const QUOTE_OR_ESCAPE = { '"': /["\\\n]/g, "'": /['\\\n]/g };

const MAX_NESTING = 1000;

/** Hands the parser one token at a time, in its own fields rather than as an object. */
export class Lexer implements Position {
  /** `<unread>` after `release`, until the next `peek`. */
  token: Token = "<unread>";
  /** How a name or a number is spelled. */
  text = "";
  /** The value of an `<int>` or a `<character>`. */
  integer = 0;
  string: StringLiteral | undefined = undefined;
  line = 1;
  column = 1;
  /** The stretches of the source that were directives, or that directives hid. */
  readonly hidden: [start: number, end: number][] = [];

  private offset = 0;
  /** The line that `offset` is on, which is past `line` after a string of several lines. */
  private currentLine = 1;
  private lineStart = 0;
  private isInPostfixLine = false;
  private nesting = 0;
  private preprocessor: Preprocessor | undefined = undefined;

  constructor(
    private source: string,
    private readonly host: PreprocessorHost,
    private readonly options: SourceOptions,
  ) {
    this.line = this.currentLine = options.firstLine ?? 1;
  }

  /** Consumes the token without reading another: what follows a statement may depend on its having run. */
  release(): void {
    this.token = "<unread>";
  }

  peek(): Token {
    if (this.token === "<unread>") this.advance();
    return this.token;
  }

  /** Consumes the token if it is this one. */
  accept(token: Token): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  expect(token: Token, complaint = `Expecting ${token}`): void {
    if (this.token !== token) throw this.error(complaint);
    this.advance();
  }

  expectName(complaint: string): string {
    const name = this.text;
    this.expect("<name>", complaint);
    return name;
  }

  /** A complaint about the token. */
  error(complaint: string, errorClass: ParseErrorClass = "SyntaxError"): ParseError {
    return new ParseError(`${complaint}: found '${this.describeToken()}'`, this, errorClass, this.token === "<end>");
  }

  /** Each construct that can hold itself is parsed between `descend` and `ascend`. */
  descend(): void {
    if (++this.nesting > MAX_NESTING) throw this.nestingError();
  }

  /** Also for when JavaScript's stack runs out before the limit is reached. */
  nestingError(): ParseError {
    return new ParseError(`Code is nested too deeply (${this.nesting} levels)`, this, "LimitExceededError");
  }

  ascend(): void {
    this.nesting--;
  }

  advance(): void {
    let offset = this.offset;
    for (;;) {
      const source = this.source;
      if (offset >= source.length && !this.isInPostfixLine && this.startAfresh()) {
        offset = 0;
        continue;
      }
      const code = source.charCodeAt(offset);
      if (code === 0x20 && source.charCodeAt(offset + 1) > 0x20) {
        offset++;
      } else if (code === 0x20 || (code >= 0x09 && code <= 0x0d && code !== 0x0a)) {
        offset = this.endOfMatch(BLANKS, offset);
      } else if (code === 0x25 /* % */) {
        offset = this.endOfLine(offset);
      } else if (code === 0x0a && !this.isInPostfixLine) {
        this.lineStart = ++offset;
        this.currentLine++;
      } else {
        if (code === 0x23 /* # */ && offset === this.lineStart) {
          const next = this.skipDirectives(offset);
          if (next !== offset) {
            this.hidden.push([offset, next]);
            offset = next;
            continue;
          }
        }
        this.line = this.currentLine;
        this.column = offset - this.lineStart + 1;
        this.offset = offset + 1;
        this.token = this.scan(code, offset);
        return;
      }
    }
  }

  private scan(code: number, start: number): Token {
    const letter = code | 0x20;
    if ((letter >= 0x61 && letter <= 0x7a) || code === 0x5f || code === 0x24 || code >= 0x80) {
      this.offset = this.endOfMatch(NAME_REST, start + 1);
      this.text = this.source.slice(start, this.offset);
      return KEYWORDS.get(this.text) ?? "<name>";
    }
    if (code >= 0x30 && code <= 0x39) return this.scanNumber(start);
    const character = this.source[start];
    switch (character) {
      case "(":
      case ")":
      case ";":
      case ",":
      case "{":
      case "}":
      case "[":
      case "]":
      case ":":
      case "@":
      case "?":
      case "^":
      case "~":
      case "#":
        return character;
      case "=":
        return this.takes("=") ? "==" : "=";
      case '"':
      case "`":
        return this.scanString(character, start);
      case ".":
        return this.scanDot(start);
      case "+":
        return this.takes("=") ? "+=" : this.takes("+") ? "++" : "+";
      case "-":
        return this.takes("=") ? "-=" : this.takes("-") ? "--" : this.takes(">") ? "->" : "-";
      case "*":
        return this.takes("=") ? "*=" : "*";
      case "/":
        return this.takes("=") ? "/=" : "/";
      case "<":
        return this.takes("=") ? "<=" : this.takes("<") ? "shl" : "<";
      case ">":
        return this.takes("=") ? ">=" : this.takes(">") ? "shr" : ">";
      case "&":
        return this.takes("=") ? "&=" : this.takes("&") ? "&&" : "&";
      case "|":
        return this.takes("=") ? "|=" : this.takes("|") ? "||" : "|";
      case "!":
        if (this.takes("=")) return "!=";
        if (this.takes("i") && this.takes("f")) return "ifnot";
        throw new ParseError("Misplaced !: found '??'", this);
      case "'":
        this.offset = this.endOfQuoted(character, start);
        this.integer = characterCode(this.source.slice(start + 1, this.offset - 1), this);
        return "<character>";
      case "\n":
      case undefined:
        return this.scanEnd(start);
      default:
        throw new ParseError("Invalid character: found '??'", this);
    }
  }

  /** Swaps the source, which has been used up, for more. */
  private startAfresh(): boolean {
    const more = this.options.readMore?.();
    if (more === undefined) return false;
    this.source = more;
    this.lineStart = 0;
    return true;
  }

  private extend(): boolean {
    const more = this.options.readMore?.();
    this.source += more ?? "";
    return more !== undefined;
  }

  private takes(character: string): boolean {
    if (this.source[this.offset] !== character) return false;
    this.offset++;
    return true;
  }

  private endOfMatch(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(this.source) ? pattern.lastIndex : start;
  }

  private endOfLine(start: number): number {
    const end = this.source.indexOf("\n", start);
    return end < 0 ? this.source.length : end;
  }

  private scanEnd(start: number): Token {
    this.offset = start;
    if (this.isInPostfixLine) {
      this.isInPostfixLine = false;
      return "<line end>";
    }
    // The reference counts the end as a line of its own.
    if (start > this.lineStart) this.line++;
    this.column = 1;
    return "<end>";
  }

  private scanDot(start: number): Token {
    if (start === this.lineStart) {
      this.isInPostfixLine = true;
      return "<postfix>";
    }
    const next = this.source.charCodeAt(start + 1);
    return next >= 0x30 && next <= 0x39 ? this.scanNumber(start) : ".";
  }

  private scanNumber(start: number): Token {
    const end = this.endOfMatch(SHORT_DECIMAL, start);
    this.offset = end > start ? end : this.endOfMatch(NUMBER_EXTENT, start);
    this.text = this.source.slice(start, this.offset);
    if (end === start) return "<number>";
    this.integer = Number(this.text);
    return "<int>";
  }

  private scanString(quote: '"' | "`", start: number): Token {
    const end = quote === "`" ? this.endOfBackquoted(start) : this.endOfQuoted(quote, start);
    this.offset = this.endOfMatch(STRING_SUFFIX, end);
    const text = this.source.slice(start + 1, end - 1);
    this.string = stringLiteral(
      text,
      quote === "`",
      this.source.slice(end, this.offset),
      this.options.utf8 ?? true,
      this,
    );
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
      this.currentLine++;
      this.lineStart = start + at + 2;
    }
    return "<string>";
  }

  private endOfQuoted(quote: '"' | "'", start: number): number {
    const stop = QUOTE_OR_ESCAPE[quote];
    for (stop.lastIndex = start + 1; stop.test(this.source); stop.lastIndex++) {
      const found = this.source[stop.lastIndex - 1];
      if (found === quote) return stop.lastIndex;
      if (found === "\n") break;
      if (stop.lastIndex + 1 >= this.source.length && !this.extend()) throw this.unterminatedString();
    }
    throw new ParseError("Expecting a quote-character: found '??'", this);
  }

  private endOfBackquoted(start: number): number {
    for (let end = start; ; end++) {
      const from = end + 1;
      while (!this.source.includes("`", from)) if (!this.extend()) throw this.unterminatedString();
      end = this.source.indexOf("`", from);
      if (this.source[end + 1] !== "`") return end + 1;
    }
  }

  private unterminatedString(): ParseError {
    return new ParseError("Multiline string literal is unterminated: found '??'", this, "SyntaxError", true);
  }

  /** From a `#` in column one, passes over a directive and the lines that it hides, up to the last one's end. */
  private skipDirectives(start: number): number {
    this.preprocessor ??= new Preprocessor(this.host);
    const { preprocessor } = this;
    for (let offset = start; ; this.currentLine++) {
      if (offset === this.source.length) this.extend();
      const { source } = this;
      const end = this.endOfLine(offset);
      this.line = this.currentLine;
      this.column = 1;
      this.lineStart = offset;
      const isDirective = source[offset] === "#" && preprocessor.obey(source.slice(offset, end));
      if (!preprocessor.isSkipping) return isDirective ? end : offset;
      if (end === source.length) return end;
      offset = end + 1;
    }
  }

  private describeToken(): string {
    switch (this.token) {
      case "<end>":
        return "End of input";
      case "<name>":
      case "<int>":
      case "<number>":
        return this.text;
      case "<character>":
        return String(this.integer);
      case "<string>":
        return this.string?.value ?? "";
      case "<postfix>":
        return ". in column one";
      default:
        return this.token;
    }
  }
}
