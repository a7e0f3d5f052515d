import type { Position, StringLiteral } from "./ast.js";
import type { PreprocessorHost, SourceOptions } from "./host.js";
import { NUMBER_EXTENT } from "./number-literals.js";
import { ParseError, type ParseErrorClass } from "./parse-error.js";
import { createPreprocessor, type Preprocessor } from "./preprocessor.js";
import { characterCode, stringLiteral } from "./string-literals.js";
import { KEYWORDS, type Token } from "./tokens.js";

// A script is mostly read before V8 has optimised this file, so runs of characters are left to regular expressions.
const NAME = /[\w$\x80-\xff]+/y;
const BLANKS_AND_COMMENT = /[ \t\r\f\v]*(?:%[^\n]*)?/y;
const PLAIN_STRING = /"[^"\\\n\0]*"(?![RQB$])/y;
const STRING_SUFFIX = /[RQB$]*/y;
const QUOTE_OR_ESCAPE = { '"': /["\\\n]/g, "'": /['\\\n]/g };

/** What a byte starts. */
enum Lead {
  Other,
  /** Perhaps no token: a blank, a comment, a directive, or as code 0 the end of the source. */
  Gap,
  Name,
  Digit,
  /** It is a token by itself. */
  Whole,
}

const LEADS = new Uint8Array(256)
  .fill(Lead.Gap, 0x09, 0x0e)
  .fill(Lead.Digit, 0x30, 0x3a)
  .fill(Lead.Name, 0x41, 0x5b)
  .fill(Lead.Name, 0x61, 0x7b)
  .fill(Lead.Name, 0x80);
for (const character of "\0 %#") LEADS[character.charCodeAt(0)] = Lead.Gap;
for (const character of "_$") LEADS[character.charCodeAt(0)] = Lead.Name;
for (const character of "(){}[];,:@?^~") LEADS[character.charCodeAt(0)] = Lead.Whole;

/** Any number this short fits an Int. */
const MAX_INT_DIGITS = 9;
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
    private readonly getHost: (() => PreprocessorHost) | undefined,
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

  expect(token: Token, complaint?: string): void {
    if (this.token !== token) throw this.error(complaint ?? `Expecting ${token}`);
    this.advance();
  }

  expectName(complaint: string): string {
    const name = this.text;
    this.expect("<name>", complaint);
    return name;
  }

  /** A field may also be named by a keyword or a string. */
  expectFieldName(complaint: string): string {
    const literal = this.token === "<string>" ? this.string : undefined;
    if (literal ? literal.type !== "plain" : this.token !== "<name>" && !KEYWORDS.has(this.token)) {
      throw this.error(complaint);
    }
    const name = literal ? literal.value : this.text;
    this.advance();
    return name;
  }

  /** A lexer that reads on from this token, and leaves no trace: it fails at a directive, and asks for no more text. */
  fork(): Lexer {
    const fork = new Lexer(this.source, undefined, { utf8: this.options.utf8 });
    fork.moveTo(this);
    return fork;
  }

  /** Goes to where a fork is, which must be at a token that has no value. */
  moveTo(other: Lexer): void {
    this.token = other.token;
    this.line = other.line;
    this.column = other.column;
    this.offset = other.offset;
    this.currentLine = other.currentLine;
    this.lineStart = other.lineStart;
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

  /** The commonest tokens, after one space at most, take no further call. */
  advance(): void {
    let start = this.offset;
    let code = this.source.charCodeAt(start) | 0;
    if (code === 0x20) code = this.source.charCodeAt(++start) | 0;
    let lead = LEADS[code];
    if (lead === Lead.Gap) {
      start = this.skipGap(start);
      code = this.source.charCodeAt(start) | 0;
      lead = LEADS[code];
    }
    this.line = this.currentLine;
    this.column = start - this.lineStart + 1;
    if (lead === Lead.Name) {
      NAME.lastIndex = start;
      NAME.test(this.source);
      this.offset = NAME.lastIndex;
      this.text = this.source.slice(start, this.offset);
      this.token = KEYWORDS.get(this.text) ?? "<name>";
    } else {
      this.offset = start + 1;
      if (lead === Lead.Whole) this.token = this.source[start];
      else this.token = lead === Lead.Digit ? this.scanNumber(start) : this.scan(start);
    }
  }

  /** Passes over blanks, comments and directives, to where the next token starts. */
  private skipGap(start: number): number {
    for (let offset = start; ; ) {
      offset = this.endOfMatch(BLANKS_AND_COMMENT, offset);
      if (offset >= this.source.length) {
        if (this.isInPostfixLine || !this.startAfresh()) return offset;
        offset = 0;
      } else if (this.source[offset] === "\n" && !this.isInPostfixLine) {
        this.lineStart = ++offset;
        this.currentLine++;
      } else {
        const next = offset === this.lineStart && this.source[offset] === "#" ? this.skipDirectives(offset) : offset;
        if (next === offset) return offset;
        this.hidden.push([offset, next]);
        offset = next;
      }
    }
  }

  private scan(start: number): Token {
    const character = this.source[start];
    switch (character) {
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
      case "#":
        return character;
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
    const source = this.source;
    let end = start;
    let code = source.charCodeAt(end) | 0;
    let value = 0;
    for (; LEADS[code] === Lead.Digit; code = source.charCodeAt(++end) | 0) value = (10 * value + code - 0x30) | 0;
    const isDecimal = end === start + 1 || (end <= start + MAX_INT_DIGITS && source[start] !== "0");
    const isInt = isDecimal && code !== 0x2e /* . */ && (LEADS[code] !== Lead.Name || !/\w/.test(source[end]));
    this.offset = isInt ? end : this.endOfMatch(NUMBER_EXTENT, start);
    this.text = source.slice(start, this.offset);
    this.integer = value;
    return isInt ? "<int>" : "<number>";
  }

  private scanString(quote: '"' | "`", start: number): Token {
    this.offset = this.endOfMatch(PLAIN_STRING, start);
    if (this.offset > start) {
      const value = this.source.slice(start + 1, this.offset - 1);
      this.string = { kind: "string", line: this.line, column: this.column, type: "plain", value };
      return "<string>";
    }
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
    if (!this.getHost) throw new ParseError("Unexpected directive", this);
    this.preprocessor ??= createPreprocessor(this.getHost());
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
