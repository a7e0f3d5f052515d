import type {
  Block,
  Catch,
  Declarator,
  DeferredBlockName,
  Expression,
  FunctionDefinition,
  If,
  Loop,
  Name,
  Position,
  Statement,
  Visibility,
} from "./ast.js";
import { ExpressionParser } from "./expression-parser.js";
import type { BodySkipper } from "./host.js";
import type { Lexer } from "./lexer.js";
import { ParseError } from "./parse-error.js";
import { createPostfixParser, type PostfixParser } from "./postfix-parser.js";

type Unfinished<Node> = Node extends Loop ? Omit<Node, "body" | "afterwards"> : never;

/** A statement's last token is released, not advanced over, so only a clause that may follow makes us read on. */
export class StatementParser {
  readonly expressions: ExpressionParser;
  /** The variables of the function being parsed. */
  locals: Set<string> | undefined = undefined;
  /** What the reference would have run by now of the top-level statement being parsed. */
  alreadyRun: Statement | undefined = undefined;
  private postfixParser: PostfixParser | undefined = undefined;
  private depth = 0;
  private loopDepth = 0;

  constructor(
    private readonly lexer: Lexer,
    private readonly skipBody?: BodySkipper,
  ) {
    this.expressions = new ExpressionParser(lexer);
  }

  get postfix(): PostfixParser {
    this.postfixParser ??= createPostfixParser(this.lexer, this);
    return this.postfixParser;
  }

  get isInPostfixLine(): boolean {
    return this.postfixParser?.isInLine ?? false;
  }

  /** A statement inside another. */
  nested(): Statement {
    this.lexer.descend();
    this.depth++;
    const statement = this.statement();
    this.depth--;
    this.lexer.ascend();
    return statement;
  }

  statement(): Statement {
    const lexer = this.lexer;
    const token = lexer.peek();
    const { line, column } = lexer;
    switch (token) {
      case "<name>":
        return this.expressionStatement();
      case "{":
        return this.block();
      case "if":
      case "ifnot":
        return this.conditional();
      case "variable":
      case "define":
        return this.declaration(undefined);
      case "public":
      case "static":
      case "private":
        lexer.advance();
        return this.declaration(token);
      case "return": {
        lexer.advance();
        const value = lexer.token === ";" ? undefined : this.expressions.sequence();
        return this.terminated({ kind: "return", line, column, value });
      }
      case ";":
        // It does nothing, but a debugger hears of it.
        lexer.release();
        return { kind: "expression", line, column, expression: { kind: "group", line, column, items: [] } };
      case "while":
      case "for":
      case "_for":
      case "foreach":
      case "forever":
      case "loop":
        return this.loop();
      case "do":
        return this.doWhile();
      case "break":
      case "continue":
        return this.jump(token);
      case "switch":
        return this.switchStatement();
      case "try":
        return this.tryStatement();
      case "throw":
        return this.throwStatement();
      case "typedef":
        return this.typeDefinition();
      case "<postfix>":
        return this.postfix.line();
      default:
        if (!token.includes("_BLOCK")) return this.expressionStatement();
        lexer.advance();
        return { kind: "deferred", line, column, name: token as DeferredBlockName, body: this.nested() };
    }
  }

  /** Parses a function's body with `parse`. */
  insideFunction<Body>(parameters: readonly string[], position: Position, parse: () => Body): Body {
    if (this.depth > 0 || this.locals) throw new ParseError("Function nesting is illegal", position);
    this.locals = new Set(parameters);
    const body = parse();
    this.locals = undefined;
    return body;
  }

  private terminated<Node extends Statement>(statement: Node): Node {
    const lexer = this.lexer;
    if (lexer.token === ";") lexer.release();
    else if (lexer.token !== "<end>") {
      if (this.depth === 0) this.alreadyRun = statement;
      throw lexer.error("Expecting ;");
    }
    return statement;
  }

  private expressionStatement(): Statement {
    const lexer = this.lexer;
    const { line, column } = lexer;
    const expression = this.expressions.sequence();
    if (lexer.token !== ":") return this.terminated({ kind: "expression", line, column, expression });
    lexer.release();
    return { kind: "guard", line, column, condition: expression };
  }

  private block(): Block {
    const lexer = this.lexer;
    const { line, column } = lexer;
    const body: Statement[] = [];
    lexer.release();
    for (let token = lexer.peek(); token !== "}"; token = lexer.peek()) {
      if (token === "<end>") throw lexer.error("Expecting '}'");
      // A block is one level of nesting together with the statement that it is the body of.
      const statement = token === "{" ? this.nested() : this.statement();
      // Braces of their own group nothing, so a guard inside them leaves the block around them.
      if (statement.kind !== "block") body.push(statement);
      else for (const inner of statement.body) body.push(inner);
    }
    lexer.release();
    return { kind: "block", line, column, body };
  }

  /** The parenthesised expression after a keyword, which the reference evaluates before it reads the body. */
  private heading(): Expression {
    const expression = this.expressions.parenthesised();
    if (this.depth === 0) {
      this.alreadyRun = { kind: "expression", line: expression.line, column: expression.column, expression };
    }
    return expression;
  }

  /** Reads a chain of `else if` in a loop, so that its length does not count as nesting. */
  private conditional(): Statement {
    const lexer = this.lexer;
    const branches: Omit<If, "otherwise">[] = [];
    let otherwise: Statement | undefined;
    for (;;) {
      const { token, line, column } = lexer;
      lexer.advance();
      const condition = branches.length === 0 ? this.heading() : this.expressions.parenthesised();
      branches.push({ kind: "if", line, column, negated: token === "ifnot", condition, body: this.nested() });
      if (lexer.peek() !== "else") break;
      lexer.advance();
      if (lexer.token === "if" || lexer.token === "ifnot") continue;
      otherwise = this.nested();
      break;
    }
    for (let index = branches.length - 1; index >= 0; index--) {
      const { kind, line, column, negated, condition, body } = branches[index];
      otherwise = { kind, line, column, negated, condition, body, otherwise };
    }
    return otherwise as Statement;
  }

  private loop(): Statement {
    const heading = this.loopHeading();
    return Object.assign(heading, { body: this.loopBody(), afterwards: this.thenClause() });
  }

  private loopHeading(): Unfinished<Loop> {
    const { lexer, expressions } = this;
    const { token, line, column } = lexer;
    lexer.advance();
    switch (token) {
      case "while":
        return { kind: "while", line, column, condition: expressions.parenthesised() };
      case "loop":
        return { kind: "loop", line, column, count: this.heading() };
      case "forever":
        return { kind: "for", line, column, start: undefined, condition: undefined, step: undefined };
      case "for": {
        lexer.expect("(", "Expecting (.");
        const start = this.optionalUntil(";");
        const condition = this.optionalUntil(";");
        return { kind: "for", line, column, start, condition, step: this.optionalUntil(")") };
      }
      case "_for": {
        const variable = lexer.token === "<name>" ? expressions.name() : undefined;
        return { kind: "countedFor", line, column, variable, bounds: this.bounds() };
      }
      default: {
        const variables: Name[] = [];
        while (lexer.token === "<name>") {
          variables.push(expressions.name());
          if (!lexer.accept(",")) break;
        }
        const container = this.heading();
        if (!lexer.accept("using")) return { kind: "foreach", line, column, variables, container, using: [] };
        if (lexer.token !== "(") throw lexer.error("Expected 'using ('");
        const using = expressions.parenthesised();
        return {
          kind: "foreach",
          line,
          column,
          variables,
          container,
          using: using.kind === "group" ? using.items : [using],
        };
      }
    }
  }

  private optionalUntil(closer: ";" | ")"): Expression | undefined {
    const expression = this.lexer.token === closer ? undefined : this.expressions.sequence();
    this.lexer.expect(closer);
    return expression;
  }

  private bounds(): Expression[] {
    const lexer = this.lexer;
    lexer.expect("(");
    const bounds = [this.expressions.simple()];
    while (lexer.accept(",")) bounds.push(this.expressions.simple());
    const { line, column } = lexer;
    lexer.expect(")");
    if (bounds.length === 2) bounds.push({ kind: "integer", line, column, type: "int", value: 1 });
    if (bounds.length !== 3) throw lexer.error("Invalid number of control variables in _for statement");
    return bounds;
  }

  private loopBody(): Statement {
    this.loopDepth++;
    const body = this.nested();
    this.loopDepth--;
    return body;
  }

  private thenClause(): Statement | undefined {
    this.lexer.peek();
    return this.lexer.accept("then") ? this.nested() : undefined;
  }

  private doWhile(): Statement {
    const lexer = this.lexer;
    const { line, column } = lexer;
    lexer.advance();
    const body = this.loopBody();
    lexer.peek();
    lexer.expect("while");
    const condition = this.expressions.parenthesised();
    const loop = this.terminated({ kind: "doWhile", line, column, condition, body, afterwards: undefined });
    return { ...loop, afterwards: this.thenClause() };
  }

  private jump(kind: "break" | "continue"): Statement {
    const lexer = this.lexer;
    const { line, column } = lexer;
    if (this.loopDepth === 0) throw lexer.error("`break' or `continue' requires a looping context");
    lexer.advance();
    const levels = lexer.token === "<int>" ? lexer.integer : 1;
    if (levels === 0 || (!lexer.accept("<int>") && lexer.token !== ";")) {
      throw lexer.error("Expecting a positive non-zero integer or a semi-colon.");
    }
    return this.terminated({ kind, line, column, levels });
  }

  private switchStatement(): Statement {
    const lexer = this.lexer;
    const { line, column } = lexer;
    lexer.advance();
    const subject = this.heading();
    if (lexer.token !== "{") throw lexer.error("Expecting '{'");
    const blocks: Block[] = [];
    while (lexer.peek() === "{") blocks.push(this.nested() as Block);
    return { kind: "switch", line, column, subject, blocks };
  }

  private throwStatement(): Statement {
    const lexer = this.lexer;
    const { line, column } = lexer;
    const args: Expression[] = [];
    lexer.advance();
    if (lexer.token !== ";") {
      do args.push(this.expressions.simple());
      while (args.length < 3 && lexer.accept(","));
    }
    if (lexer.token === ",") throw lexer.error("Expecting ;");
    return this.terminated({ kind: "throw", line, column, args });
  }

  private tryStatement(): Statement {
    const { lexer, expressions } = this;
    const { line, column } = lexer;
    lexer.advance();
    const exception = lexer.accept("(") ? expressions.target(expressions.simple()) : undefined;
    if (exception) lexer.expect(")");
    const body = this.nested();
    const catches: Catch[] = [];
    while (lexer.peek() === "catch") catches.push(this.catchClause());
    let finalizer: Statement | undefined;
    if (lexer.accept("finally")) {
      lexer.accept(":");
      finalizer = this.nested();
    } else if (catches.length === 0) {
      throw lexer.error('Expecting "catch" or "finally"');
    }
    return { kind: "try", line, column, exception, body, catches, finalizer };
  }

  private catchClause(): Catch {
    const lexer = this.lexer;
    const { line, column } = lexer;
    lexer.advance();
    const errors = this.expressions.listUntil(":");
    if (lexer.token !== ";") lexer.expect(":", "Expecting a colon to end the exception list");
    return { line, column, errors, body: this.nested() };
  }

  private typeDefinition(): Statement {
    const lexer = this.lexer;
    const { line, column } = lexer;
    lexer.advance();
    lexer.expect("struct", "Expecting `struct'");
    lexer.expect("{");
    const fields: string[] = [];
    do fields.push(lexer.expectFieldName("Expecting a qualifier"));
    while (lexer.accept(",") && lexer.token !== "}");
    lexer.expect("}");
    return this.terminated({ kind: "typedef", line, column, name: lexer.expectName("Expecting identifier"), fields });
  }

  private declaration(visibility: Visibility | undefined): Statement {
    const lexer = this.lexer;
    if (lexer.token === "define") return this.functionDefinition(visibility);
    const { line, column } = lexer;
    lexer.expect("variable", "Expecting 'variable' or 'define'");
    const variables: Declarator[] = [];
    do variables.push(this.declarator());
    while (lexer.accept(",") && lexer.token === "<name>");
    return this.terminated({ kind: "variable", line, column, visibility, variables });
  }

  private declarator(): Declarator {
    const lexer = this.lexer;
    const { line, column } = lexer;
    const name = lexer.expectName("Expecting a variable name");
    this.locals?.add(name);
    return { line, column, name, value: lexer.accept("=") ? this.expressions.simple() : undefined };
  }

  private functionDefinition(visibility: Visibility | undefined): FunctionDefinition {
    const lexer = this.lexer;
    lexer.advance();
    const { line, column } = lexer;
    const name = lexer.expectName("Expecting identifier");
    const parameters: string[] = [];
    lexer.expect("(");
    while (lexer.token === "<name>") {
      parameters.push(lexer.text);
      lexer.advance();
      if (!lexer.accept(",")) break;
    }
    lexer.expect(")");
    if (lexer.token !== ";" && lexer.token !== "{") throw lexer.error("Expecting {");
    const body = this.insideFunction(parameters, { line, column }, () => {
      if (lexer.token === "{" && !this.skipBody?.(lexer, name, parameters)) return this.nested() as Block;
      lexer.release();
      return undefined;
    });
    return { kind: "function", line, column, visibility, name, parameters, body };
  }
}
