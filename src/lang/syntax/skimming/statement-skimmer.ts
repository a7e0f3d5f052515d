// Passes over a function's body and builds nothing, so that parsing and lowering can wait for the first call.
//
// A fault must still be reported when the function is defined. So the skimmers know only forms in which neither the
// parser nor lowering can find one. At anything else, rare or wrong, they throw, and the body is read in the usual way.
import type { Lexer } from "../lexer.js";
import type { Token } from "../tokens.js";
import { doubt, ExpressionSkimmer, MAX_DEPTH, type SkimmedNames } from "./expression-skimmer.js";

export class StatementSkimmer {
  private readonly expressions: ExpressionSkimmer;
  private depth = 0;
  private isInLoop = false;
  private isInDeferredBlock = false;

  constructor(
    private readonly lexer: Lexer,
    private readonly names: SkimmedNames,
  ) {
    this.expressions = new ExpressionSkimmer(lexer, names);
  }

  /** From a `{` to its `}`, which is not consumed. Throws `ParseError` if in doubt. */
  block(): void {
    const lexer = this.lexer;
    lexer.advance();
    while (lexer.token !== "}") this.statement();
  }

  private statement(): void {
    const lexer = this.lexer;
    const token = lexer.token;
    if (++this.depth > MAX_DEPTH) doubt(lexer);
    switch (token) {
      case "<name>":
        this.expressionStatement();
        break;
      case "{":
        this.block();
        lexer.advance();
        break;
      case "if":
      case "ifnot":
        this.conditional();
        break;
      case "variable":
        this.declaration();
        break;
      case "return":
        lexer.advance();
        this.optionalUntil(";");
        break;
      case "throw":
        lexer.advance();
        if (lexer.token !== ";" && this.expressions.items() > 3) doubt(lexer);
        lexer.expect(";");
        break;
      case "break":
      case "continue":
        if (!this.isInLoop) doubt(lexer);
        lexer.advance();
        lexer.expect(";");
        break;
      case "foreach":
      case "_for":
      case "for":
      case "while":
      case "loop":
      case "forever":
      case "do":
        this.loop(token);
        break;
      case "switch":
        this.switchStatement();
        break;
      case "try":
        this.tryStatement();
        break;
      case "EXIT_BLOCK":
      case "ERROR_BLOCK":
        this.deferredBlock();
        break;
      case ";":
        lexer.advance();
        break;
      default:
        this.expressionStatement();
    }
    this.depth--;
  }

  private expressionStatement(): void {
    const { lexer, expressions } = this;
    expressions.sequence();
    if (lexer.token !== ";" && !(lexer.token === ":" && expressions.isInSwitch)) doubt(lexer);
    lexer.advance();
  }

  private optionalUntil(closer: Token): void {
    if (this.lexer.token !== closer) this.expressions.sequence();
    this.lexer.expect(closer);
  }

  private declaration(): void {
    const lexer = this.lexer;
    do {
      lexer.advance();
      if (lexer.peek() !== "<name>" || !this.names.declare(lexer.text)) doubt(lexer);
      lexer.advance();
      if (lexer.accept("=")) this.expressions.simple();
    } while (lexer.token === ",");
    lexer.expect(";");
  }

  private conditional(): void {
    const lexer = this.lexer;
    do {
      lexer.advance();
      this.expressions.parenthesised();
      this.statement();
      if (!lexer.accept("else")) return;
    } while (lexer.token === "if" || lexer.token === "ifnot");
    this.statement();
  }

  private loop(keyword: Token): void {
    const { lexer, isInLoop } = this;
    lexer.advance();
    this.loopHeading(keyword);
    this.isInLoop = true;
    this.statement();
    this.isInLoop = isInLoop;
    if (keyword === "do") {
      lexer.expect("while");
      this.expressions.parenthesised();
      lexer.expect(";");
    }
    if (lexer.accept("then")) this.statement();
  }

  private loopHeading(keyword: Token): void {
    const { lexer, expressions } = this;
    if (keyword === "foreach") {
      if (lexer.token === "<name>") {
        do expressions.variable();
        while (lexer.accept(","));
      }
      expressions.parenthesised();
      if (lexer.accept("using")) expressions.parenthesised();
    } else if (keyword === "_for") {
      if (lexer.token === "<name>") expressions.variable();
      lexer.expect("(");
      const boundCount = expressions.items();
      if (boundCount !== 2 && boundCount !== 3) doubt(lexer);
      lexer.expect(")");
    } else if (keyword === "for") {
      lexer.expect("(");
      this.optionalUntil(";");
      this.optionalUntil(";");
      this.optionalUntil(")");
    } else if (keyword === "while" || keyword === "loop") {
      expressions.parenthesised();
    }
  }

  private switchStatement(): void {
    const { lexer, expressions } = this;
    const { isInSwitch } = expressions;
    lexer.advance();
    expressions.parenthesised();
    if (lexer.token !== "{") doubt(lexer);
    expressions.isInSwitch = true;
    while (lexer.token === "{") this.statement();
    expressions.isInSwitch = isInSwitch;
  }

  private tryStatement(): void {
    const { lexer, expressions } = this;
    lexer.advance();
    if (lexer.accept("(")) {
      expressions.variable();
      lexer.expect(")");
    }
    this.statement();
    if (lexer.token !== "catch" && lexer.token !== "finally") doubt(lexer);
    while (lexer.accept("catch")) {
      expressions.items();
      if (lexer.peek() !== ";") lexer.expect(":");
      this.statement();
    }
    if (!lexer.accept("finally")) return;
    lexer.accept(":");
    this.statement();
  }

  /** An EXIT_BLOCK is lowered away from the statements that enclose it. */
  private deferredBlock(): void {
    if (this.isInLoop || this.expressions.isInSwitch || this.isInDeferredBlock) doubt(this.lexer);
    this.isInDeferredBlock = true;
    this.lexer.advance();
    this.statement();
    this.isInDeferredBlock = false;
  }
}
