// Lines that start with a dot hold postfix code, from before S-Lang had an infix syntax. Each word becomes the infix
// statement that does the same to the stack. A block or a function may run over several lines, with infix ones between.

import type { BinaryOperator, Block, Declarator, DeferredBlockName, Expression, Position, Statement } from "./ast.js";
import { emptyGroup } from "./expression-parser.js";
import type { Lexer } from "./lexer.js";
import { ParseError } from "./parse-error.js";
import type { StatementParser } from "./statement-parser.js";
import { isAssignmentOperator, type Token } from "./tokens.js";

const BINARY_OPERATOR = /^(?:[-+*/^#&|<>]|[=!<>]=|mod|xor|shl|shr|and|or)$/;

function blockOf(at: Position, ...body: Statement[]): Block {
  return { kind: "block", ...at, body };
}

function statementOf(expression: Expression): Statement {
  return { kind: "expression", line: expression.line, column: expression.column, expression };
}

function branch(at: Position, negated: boolean, body: Statement, otherwise?: Statement): Statement {
  return { kind: "if", ...at, negated, condition: emptyGroup(at), body, otherwise };
}

/** The block as one expression, for the places that cannot hold a statement. */
function expressionOf(block: Block): Expression {
  const items = block.body.map((statement) => {
    if (statement.kind === "expression") return statement.expression;
    throw new ParseError("Only expressions are supported in this block", statement, "NotImplementedError");
  });
  return { kind: "group", line: block.line, column: block.column, items };
}

/** `{a} {b} orelse`, whose blocks may hold any statement. */
function lazyChain(at: Position, operator: "&&" | "||", blocks: readonly Block[]): Statement {
  const truthOf = (operand: Expression) => statementOf({ kind: "shortCircuit", ...at, operator, operands: [operand] });
  const early = truthOf({ kind: "integer", ...at, type: "int", value: operator === "||" ? 1 : 0 });
  return blocks.reduceRight<Statement | undefined>(
    (rest, block) => blockOf(at, block, rest ? branch(at, operator === "&&", early, rest) : truthOf(emptyGroup(at))),
    undefined,
  ) as Statement;
}

/** What the word after one or more blocks makes of them. */
function directive(word: Token, blocks: readonly Block[], at: Position): Statement | undefined {
  const [body, second, third, fourth] = blocks.toReversed();
  const top = emptyGroup(at);
  const loop = { ...at, body, afterwards: undefined };
  const forever = { kind: "for", ...loop, start: undefined, condition: undefined, step: undefined } as const;
  switch (word) {
    case "if":
    case "ifnot":
      return branch(at, word === "ifnot", body);
    case "else":
      return branch(at, true, body, second);
    case "loop":
      return { kind: "loop", ...loop, count: top };
    case "_for":
      return { kind: "countedFor", ...loop, variable: undefined, bounds: [top, top, top] };
    case "foreach":
      return { kind: "foreach", ...loop, variables: [], container: top, using: [] };
    case "forever":
      return forever;
    case "while":
      return (
        second && { ...forever, body: blockOf(at, second, branch(at, true, { kind: "break", ...at, levels: 1 }), body) }
      );
    case "for":
      return (
        fourth && {
          ...forever,
          start: expressionOf(fourth),
          condition: expressionOf(third),
          step: expressionOf(second),
        }
      );
    case "switch":
      return { kind: "switch", ...at, subject: top, blocks };
    case "orelse":
    case "andelse":
      return lazyChain(at, word === "orelse" ? "||" : "&&", blocks);
    default:
      return word.includes("_BLOCK") ? { kind: "deferred", ...at, name: word as DeferredBlockName, body } : undefined;
  }
}

/** @lazy */
export function createPostfixParser(lexer: Lexer, statements: StatementParser): PostfixParser {
  return new PostfixParser(lexer, statements);
}

export class PostfixParser {
  isInLine = false;

  constructor(
    private readonly lexer: Lexer,
    private readonly statements: StatementParser,
  ) {}

  /** A whole line, as one statement. */
  line(): Block {
    const at = this.position();
    const body: Statement[] = [];
    do body.push(this.word());
    while (this.isInLine);
    return { kind: "block", ...at, body };
  }

  /** The next word, with any blocks that belong to it. The start and the end of a line are words that do nothing. */
  word(): Statement {
    const lexer = this.lexer;
    const token = lexer.peek();
    const at = this.position();
    if (token === "{") return this.blocksAndDirective();
    const operand = this.operand(token, at);
    if (!operand && !/^(?:<postfix>|<line end>|[,:([]|return|break|continue)$/.test(token)) {
      throw lexer.error("Unsupported token in a postfix line");
    }
    lexer.release();
    if (operand) return statementOf(operand);
    switch (token) {
      case "(":
        return this.functionDefinition(at);
      case "[":
        return this.variables(at);
      case ":":
        return { kind: "guard", ...at, condition: emptyGroup(at) };
      case "return":
        return { kind: "return", ...at, value: undefined };
      case "break":
      case "continue":
        return { kind: token, ...at, levels: 1 };
      default:
        this.isInLine = token !== "<line end>";
        return blockOf(at);
    }
  }

  private position(): Position {
    return { line: this.lexer.line, column: this.lexer.column };
  }

  /** The word as an expression, if it is one. Its last token is not consumed. */
  private operand(token: Token, at: Position): Expression | undefined {
    const lexer = this.lexer;
    const top = emptyGroup(at);
    if (token === "<name>" || token === "pop" || token === "exch") {
      return { kind: "name", ...at, name: lexer.text, namespace: undefined };
    }
    if (token === "not" || token === "~") return { kind: "unary", ...at, operator: token, operand: top };
    if (token === "@") return { kind: "dereference", ...at, operand: top };
    if (token === "case") return { kind: "case", ...at, operand: top };
    if (BINARY_OPERATOR.test(token)) {
      return { kind: "binary", ...at, operator: token as BinaryOperator, left: top, right: top };
    }
    if (!isAssignmentOperator(token)) return this.statements.expressions.literal();
    lexer.advance();
    if (lexer.token !== "<name>") throw lexer.error("Expecting identifier for assignment");
    const target = { kind: "name", ...at, name: lexer.text, namespace: undefined } as const;
    const value = token === "++" || token === "--" ? undefined : top;
    return { kind: "assignment", ...at, operator: token, targets: [target], value };
  }

  /** From after an opening `{` or `(` through its closer. */
  private blockUntil(closer: "}" | ")", at: Position): Block {
    const lexer = this.lexer;
    const body: Statement[] = [];
    lexer.descend();
    while (lexer.peek() !== closer || !this.isInLine) {
      if (lexer.token === "<end>") throw lexer.error(`Expecting '${closer}'`);
      if (lexer.token === "(" && this.isInLine) throw lexer.error("Function nesting is illegal");
      const statement = this.isInLine || lexer.token === "<postfix>" ? this.word() : this.statements.nested();
      if (statement.kind !== "block" || statement.body.length > 0) body.push(statement);
    }
    lexer.ascend();
    lexer.release();
    return { kind: "block", ...at, body };
  }

  private blocksAndDirective(): Statement {
    const lexer = this.lexer;
    const blocks: Block[] = [];
    while (this.peekOverLineEnds() === "{" && this.isInLine) {
      lexer.release();
      blocks.push(this.blockUntil("}", this.position()));
    }
    const statement = this.isInLine ? directive(lexer.token, blocks, this.position()) : undefined;
    if (!statement) throw lexer.error("Expecting a directive for these blocks");
    lexer.release();
    return statement;
  }

  private peekOverLineEnds(): Token {
    while (this.lexer.peek() === "<line end>" || this.lexer.token === "<postfix>") this.word();
    return this.lexer.token;
  }

  private functionDefinition(at: Position): Statement {
    const body = this.statements.insideFunction([], at, () => this.blockUntil(")", at));
    if (this.peekOverLineEnds() !== "<name>") throw this.lexer.error("Expecting a function name");
    this.lexer.release();
    return { kind: "function", ...at, visibility: undefined, name: this.lexer.text, parameters: [], body };
  }

  private variables(at: Position): Statement {
    const lexer = this.lexer;
    const variables: Declarator[] = [];
    for (; this.peekOverLineEnds() !== "]"; lexer.release()) {
      if (lexer.token !== "<name>") throw lexer.error("Misplaced token in variable list");
      variables.push({ ...this.position(), name: lexer.text, value: undefined });
      this.statements.locals?.add(lexer.text);
    }
    lexer.release();
    return { kind: "variable", ...at, visibility: undefined, variables };
  }
}
