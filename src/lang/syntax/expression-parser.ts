import type {
  Assignment,
  AssignmentTarget,
  BinaryOperator,
  ComparisonOperator,
  Expression,
  Group,
  Name,
  Position,
  StructField,
} from "./ast.js";
import type { Lexer } from "./lexer.js";
import { numberLiteral } from "./number-literals.js";
import { ParseError } from "./parse-error.js";
import { BINARY_LEVELS, COMPARISON_LEVEL, isAssignmentOperator, type Token } from "./tokens.js";

function isTarget(node: Expression): node is AssignmentTarget {
  return node.kind === "name" || node.kind === "index" || node.kind === "field" || node.kind === "dereference";
}

/** `()`: whatever is on the stack already. */
export function emptyGroup({ line, column }: Position): Group {
  return { kind: "group", line, column, items: [] };
}

/** Every method starts at its construct's first token and stops at the one after its last. */
export class ExpressionParser {
  /** The latest parenthesised list with its gaps, which matter only if `=` turns out to follow. */
  private lastList: { result: Expression; places: (Expression | undefined)[] } | undefined = undefined;

  constructor(private readonly lexer: Lexer) {}

  /** Expressions and assignments between commas. */
  sequence(): Expression {
    const lexer = this.lexer;
    const { line, column } = lexer;
    while (lexer.token === ",") lexer.advance();
    const first = this.assignment();
    if (lexer.token !== ",") return first;
    const items = [first];
    while (lexer.accept(",")) if (lexer.token !== "," && lexer.token !== ")") items.push(this.assignment());
    return { kind: "group", line, column, items };
  }

  /** `(a, b)`, where any place may be empty. */
  parenthesised(): Expression {
    const lexer = this.lexer;
    const { line, column } = lexer;
    lexer.expect("(", "Expecting (");
    const places = [this.optionalAssignment()];
    while (lexer.accept(",")) places.push(this.optionalAssignment());
    lexer.expect(")", "Expecting )");
    const only = places.length === 1 ? places[0] : undefined;
    const result = only ?? { kind: "group", line, column, items: places.filter((place) => place !== undefined) };
    this.lastList = { result, places };
    return result;
  }

  /** An expression with no comma or assignment outside parentheses. */
  simple(): Expression {
    const lexer = this.lexer;
    lexer.descend();
    let result = lexer.token === "orelse" || lexer.token === "andelse" ? this.lazyBlocks() : this.binary(1);
    if (lexer.token === "?") {
      const { line, column } = lexer;
      lexer.advance();
      const whenTrue = this.simple();
      lexer.expect(":", "Expecting a colon in the ternary expression");
      result = { kind: "conditional", line, column, condition: result, whenTrue, whenFalse: this.simple() };
    }
    lexer.ascend();
    return result;
  }

  /** Simple expressions between commas, up to `closer`, which is left unread. A last comma is allowed. */
  listUntil(closer: Token): Expression[] {
    const items: Expression[] = [];
    while (this.lexer.token !== closer) {
      items.push(this.simple());
      if (!this.lexer.accept(",")) break;
    }
    return items;
  }

  target(node: Expression): AssignmentTarget {
    if (isTarget(node)) return node;
    throw new ParseError(`Expecting LVALUE: found '${"operator" in node ? node.operator : "an expression"}'`, node);
  }

  /** The number, character or string that the token is. It is not consumed. */
  literal(): Expression | undefined {
    const { token, line, column, integer } = this.lexer;
    switch (token) {
      case "<int>":
        return { kind: "integer", line, column, type: "int", value: integer };
      case "<string>":
        return this.lexer.string;
      case "<number>":
        return numberLiteral(this.lexer.text, false, this.lexer);
      case "<character>":
        if (integer > 0xff) return { kind: "long", line, column, type: "ulong", value: BigInt(integer) };
        return { kind: "integer", line, column, type: "uchar", value: integer };
      default:
        return undefined;
    }
  }

  name(): Name {
    const lexer = this.lexer;
    const { line, column } = lexer;
    const name = lexer.expectName("Expecting identifier");
    if (lexer.token !== "->") return { kind: "name", line, column, name, namespace: undefined };
    lexer.advance();
    return { kind: "name", line, column, name: lexer.expectName("Expecting name-space identifier"), namespace: name };
  }

  private optionalAssignment(): Expression | undefined {
    return this.lexer.token === "," || this.lexer.token === ")" ? undefined : this.assignment();
  }

  private assignment(): Expression {
    const lexer = this.lexer;
    const prefix = lexer.token;
    if (prefix === "++" || prefix === "--") {
      const { line, column } = lexer;
      lexer.advance();
      const targets = this.targetsOf(this.simple());
      return { kind: "assignment", line, column, operator: prefix, targets, value: undefined };
    }
    const left = this.simple();
    const { token, line, column } = lexer;
    if (!isAssignmentOperator(token)) return left;
    const targets = this.targetsOf(left);
    lexer.advance();
    const value = token === "++" || token === "--" ? undefined : this.assignedValue(left);
    return { kind: "assignment", line, column, operator: token, targets, value };
  }

  /** After targets in parentheses, the values need none: `(a, b) = 1, 2`. */
  private assignedValue(left: Expression): Expression {
    if (left !== this.lastList?.result) return this.simple();
    this.lexer.descend();
    const value = this.sequence();
    this.lexer.ascend();
    return value;
  }

  private targetsOf(left: Expression): Assignment["targets"] {
    if (left !== this.lastList?.result) return [this.target(left)];
    return this.lastList.places.map((place) => place && this.target(place));
  }

  /** `orelse {a} {b}`. */
  private lazyBlocks(): Expression {
    const lexer = this.lexer;
    const { line, column } = lexer;
    const operator = lexer.token === "orelse" ? "||" : "&&";
    const operands: Expression[] = [];
    lexer.advance();
    do {
      lexer.expect("{", "Expecting '{'");
      operands.push(this.sequence());
      lexer.expect("}");
    } while (lexer.token === "{");
    return { kind: "shortCircuit", line, column, operator, operands };
  }

  private binary(lowestLevel: number): Expression {
    const lexer = this.lexer;
    let left = this.unary();
    for (;;) {
      const { token, line, column } = lexer;
      const level = token === ")" || token === ";" || token === "," ? undefined : BINARY_LEVELS.get(token);
      if (level === undefined || level < lowestLevel) return left;
      lexer.advance();
      const right = this.binary(level + 1);
      if (token === "&&" || token === "||") {
        const operands = [left, right];
        while (lexer.accept(token)) operands.push(this.binary(level + 1));
        left = { kind: "shortCircuit", line, column, operator: token, operands };
      } else if (level === COMPARISON_LEVEL && BINARY_LEVELS.get(lexer.token) === level) {
        const operators = [token as ComparisonOperator];
        const operands = [left, right];
        while (BINARY_LEVELS.get(lexer.token) === level) {
          operators.push(lexer.token as ComparisonOperator);
          lexer.advance();
          operands.push(this.binary(level + 1));
        }
        left = { kind: "chain", line, column, operators, operands };
      } else {
        left = { kind: "binary", line, column, operator: token as BinaryOperator, left, right };
      }
    }
  }

  private unary(): Expression {
    const lexer = this.lexer;
    const { token, line, column } = lexer;
    if (token === "<name>") return this.power(this.suffixes(this.name()));
    if (token !== "-" && token !== "+" && token !== "~" && token !== "not" && token !== "case") return this.postfix();
    lexer.descend();
    lexer.advance();
    const isSign = token === "-" && (lexer.token === "<int>" || lexer.token === "<number>");
    const operand = isSign ? this.negativeNumber(line, column) : this.unary();
    lexer.ascend();
    if (isSign || token === "+") return operand;
    if (token === "case") return { kind: "case", line, column, operand };
    return { kind: "unary", line, column, operator: token, operand };
  }

  private negativeNumber(line: number, column: number): Expression {
    const lexer = this.lexer;
    const { token, text, integer } = lexer;
    const position = { line: lexer.line, column: lexer.column };
    lexer.advance();
    if (lexer.token === "^") {
      return { kind: "unary", line, column, operator: "-", operand: this.power(numberLiteral(text, false, position)) };
    }
    if (token === "<int>") return this.suffixes({ kind: "integer", line, column, type: "int", value: 0 - integer });
    return this.suffixes(numberLiteral(text, true, { line, column }));
  }

  private power(left: Expression): Expression {
    const lexer = this.lexer;
    if (lexer.token !== "^") return left;
    const { line, column } = lexer;
    lexer.descend();
    lexer.advance();
    const right = this.unary();
    lexer.ascend();
    return { kind: "binary", line, column, operator: "^", left, right };
  }

  private postfix(): Expression {
    const lexer = this.lexer;
    const { token, line, column } = lexer;
    if (token !== "@" && token !== "&") {
      const primary = this.primary();
      // The reference allows nothing after a plain string: "abc"[0] needs parentheses.
      const isPlainString = token === "<string>" && primary.kind === "string" && primary.type === "plain";
      return isPlainString ? primary : this.power(this.suffixes(primary));
    }
    lexer.descend();
    lexer.advance();
    const operand = this.postfix();
    lexer.ascend();
    return token === "@" ? { kind: "dereference", line, column, operand } : this.reference(operand, line, column);
  }

  private reference(target: Expression, line: number, column: number): Expression {
    if (target.kind === "name" || target.kind === "index" || target.kind === "field") {
      return { kind: "reference", line, column, target };
    }
    // `&f(x)` pushes x and then the reference.
    if (target.kind === "call") return { ...target, callee: this.reference(target.callee, line, column) };
    throw new ParseError("& not supported in this context", { line, column }, "NotImplementedError");
  }

  private primary(): Expression {
    const lexer = this.lexer;
    const { token, line, column } = lexer;
    const literal = this.literal();
    if (literal) {
      lexer.advance();
      if (token !== "<string>" && lexer.token === "(") throw lexer.error("Literal constant is not callable");
      return literal;
    }
    switch (token) {
      case "<name>":
        return this.name();
      case "(":
        return this.parenthesised();
      case "[":
        return this.arrayOrRange();
      case "{": {
        lexer.advance();
        const items = this.listUntil("}");
        lexer.expect("}", "Expecting '}' to denote list end");
        return { kind: "list", line, column, items };
      }
      case "struct": {
        lexer.advance();
        lexer.expect("{");
        const fields = this.fields("}");
        lexer.expect("}");
        return { kind: "struct", line, column, fields };
      }
      case "__tmp": {
        lexer.advance();
        lexer.expect("(", "Expecting form __tmp(NAME)");
        const variable = this.name();
        lexer.expect(")", "Expecting form __tmp(NAME)");
        return { kind: "tmp", line, column, variable };
      }
      case "pop":
      case "exch":
        lexer.advance();
        return { kind: "name", line, column, name: token, namespace: undefined };
      default:
        throw lexer.error("Expecting a PRIMARY");
    }
  }

  /** Calls, indices and fields. */
  private suffixes(start: Expression): Expression {
    const lexer = this.lexer;
    let object = start;
    for (;;) {
      const { token, line, column } = lexer;
      if (token === "(") {
        if (object !== start) object = this.calleeAgain(object);
        const args = this.arguments();
        const qualifiers = this.qualifiers();
        object = { kind: "call", line: object.line, column: object.column, callee: object, args, qualifiers };
      } else if (token === "[") {
        object = { kind: "index", line, column, object, indices: this.indices() };
      } else if (token === ".") {
        lexer.advance();
        const field = lexer.expectFieldName("Expecting identifier");
        object =
          lexer.token === "("
            ? { kind: "methodCall", line, column, object, field, args: this.arguments(), qualifiers: this.qualifiers() }
            : { kind: "field", line, column, object, field };
      } else {
        return object;
      }
    }
  }

  /** Empty parentheses add nothing to a function's name, so `f()(2)` is `f(2)`. No other call can be called. */
  private calleeAgain(callee: Expression): Expression {
    if (callee.kind === "call" && callee.args.length === 0 && !callee.qualifiers) return callee.callee;
    if (callee.kind === "call" || callee.kind === "methodCall") throw this.lexer.error("A '(' is not permitted here");
    return callee;
  }

  /** From the `(` of a call to the `;` or `)` that ends its arguments. */
  private arguments(): Expression[] {
    const lexer = this.lexer;
    lexer.advance();
    if (lexer.token === ")" || lexer.token === ";") return [];
    // An empty array would grow to 17 places at once.
    const args = [this.argument()];
    while (lexer.accept(",")) args.push(this.argument());
    return args;
  }

  private argument(): Expression {
    const { token, line, column } = this.lexer;
    return token === "," || token === ")" || token === ";" ? { kind: "omitted", line, column } : this.simple();
  }

  /** The rest of a call, with its `)`. */
  private qualifiers(): Expression | undefined {
    const lexer = this.lexer;
    let qualifiers: Expression | undefined;
    if (lexer.token === ";") {
      const { line, column } = lexer;
      lexer.advance();
      const isWhole = lexer.accept(";");
      if (lexer.peek() !== ")") {
        qualifiers = isWhole ? this.simple() : { kind: "struct", line, column, fields: this.fields(")") };
      }
    }
    lexer.expect(")", "Expecting ')'");
    return qualifiers;
  }

  private fields(closer: Token): StructField[] {
    const lexer = this.lexer;
    const fields: StructField[] = [];
    do {
      if (lexer.accept("@")) {
        fields.push({ name: undefined, value: this.simple() });
      } else {
        const name = lexer.expectFieldName("Expecting a qualifier");
        fields.push({ name, value: lexer.accept("=") ? this.simple() : undefined });
      }
    } while (lexer.accept(",") && lexer.token !== closer);
    return fields;
  }

  private indices(): Expression[] {
    const lexer = this.lexer;
    const indices: Expression[] = [];
    lexer.advance();
    while (lexer.token !== "]") {
      indices.push(lexer.token === "*" ? this.wholeRange() : this.simple());
      if (!lexer.accept(",")) break;
    }
    lexer.expect("]", "Expecting ']'");
    return indices;
  }

  private wholeRange(): Expression {
    const { line, column } = this.lexer;
    this.lexer.advance();
    return { kind: "range", line, column, first: undefined, last: undefined, step: undefined };
  }

  private arrayOrRange(): Expression {
    const lexer = this.lexer;
    const { line, column } = lexer;
    lexer.advance();
    let result: Expression;
    if (lexer.token === "*") {
      result = this.wholeRange();
    } else {
      const items = lexer.token === ":" ? [] : this.listUntil("]");
      const isRange = items.length < 2 && lexer.accept(":");
      result = isRange ? this.rangeFrom(items[0], line, column) : { kind: "array", line, column, items };
    }
    lexer.expect("]", "Expecting ']'");
    return result;
  }

  private rangeFrom(first: Expression | undefined, line: number, column: number): Expression {
    const lexer = this.lexer;
    const last = lexer.token === ":" || lexer.token === "]" ? undefined : this.simple();
    if (!lexer.accept(":")) return { kind: "range", line, column, first, last, step: undefined };
    if (!lexer.accept("#")) return { kind: "range", line, column, first, last, step: this.simple() };
    if (!first || !last) throw new ParseError("Arrays of the form [a:b:#c] must be fully specified", { line, column });
    return { kind: "countedRange", line, column, first, last, count: this.simple() };
  }
}
