// The expressions of a body that is being skimmed. See statement-skimmer.ts.
import type { Lexer } from "../lexer.js";
import { numberLiteral } from "../number-literals.js";
import { BINARY_LEVELS, isAssignmentOperator, type Token } from "../tokens.js";

/** As much as must be known of an expression. */
export enum Form {
  Value,
  /** It cannot be called again. */
  Call,
  /** The name of a function or a constant, which can follow `&`. */
  FixedName,
  /** A variable, an element or a field, which can follow `&`. This and the later forms can be assigned to. */
  Place,
  /** `@x`. */
  Referent,
  /** `(a, , b)`, which cannot be an item of another such list. */
  Places,
}

/** What the body's names mean. Both methods fail for a name that lowering might object to. */
export interface SkimmedNames {
  declare(name: string): boolean;
  formOf(name: string, namespace: string | undefined): Form | undefined;
}

/** Well within the parser's limit, though a level here may be several there. */
export const MAX_DEPTH = 100;

export function doubt(lexer: Lexer): never {
  throw lexer.error("Not skimmed");
}

export class ExpressionSkimmer {
  isInSwitch = false;
  private depth = 0;

  constructor(
    private readonly lexer: Lexer,
    private readonly names: SkimmedNames,
  ) {}

  sequence(): void {
    do this.assignment();
    while (this.lexer.accept(","));
  }

  /** Counts one or more simple expressions between commas. */
  items(): number {
    let count = 0;
    do {
      this.simple();
      count++;
    } while (this.lexer.accept(","));
    return count;
  }

  parenthesised(): Form {
    const lexer = this.lexer;
    let form = Form.Places;
    lexer.expect("(");
    do {
      const item = lexer.token === "," || lexer.token === ")" ? Form.Place : this.assignment();
      if (item !== Form.Place && item !== Form.Referent) form = Form.Value;
    } while (lexer.accept(","));
    lexer.expect(")");
    return form;
  }

  variable(): void {
    if (this.lexer.token !== "<name>" || this.name() !== Form.Place) doubt(this.lexer);
  }

  /** Operands between operators, whose precedence makes no difference to whether they are well formed. */
  simple(): Form {
    const { lexer, depth } = this;
    if (lexer.token === "orelse" || lexer.token === "andelse") return this.lazyBlocks();
    this.descend();
    let form = this.operand();
    for (let token = lexer.token; token !== ")" && token !== "," && token !== ";"; token = lexer.token) {
      if (token === "^") this.descend();
      else if (!BINARY_LEVELS.has(token)) break;
      lexer.advance();
      this.operand();
      form = Form.Value;
    }
    if (lexer.token === "?") {
      lexer.advance();
      this.simple();
      lexer.expect(":");
      this.simple();
      form = Form.Value;
    }
    this.depth = depth;
    return form;
  }

  private descend(): void {
    if (++this.depth > MAX_DEPTH) doubt(this.lexer);
  }

  private assignment(): Form {
    const lexer = this.lexer;
    const isPrefixed = lexer.token === "++" || lexer.token === "--";
    if (isPrefixed) lexer.advance();
    const form = this.simple();
    const token = lexer.token;
    if (!isPrefixed && (token === ")" || token === ";" || !isAssignmentOperator(token))) return form;
    if (form < Form.Place) doubt(lexer);
    if (isPrefixed) return Form.Value;
    lexer.advance();
    if (token !== "++" && token !== "--") this.simple();
    return Form.Value;
  }

  private lazyBlocks(): Form {
    const lexer = this.lexer;
    this.descend();
    lexer.advance();
    do {
      lexer.expect("{");
      this.sequence();
      lexer.expect("}");
    } while (lexer.token === "{");
    this.depth--;
    return Form.Value;
  }

  private operand(): Form {
    const lexer = this.lexer;
    const token = lexer.token;
    if (token === "<name>") return this.suffixes(this.name());
    if (token === "(") return this.suffixes(this.parenthesised());
    if (token === "<number>") numberLiteral(lexer.text, false, lexer);
    else if (token !== "<int>" && token !== "<string>" && token !== "<character>") return this.rarerOperand(token);
    lexer.advance();
    if (token === "<string>" && lexer.token === "^") doubt(lexer);
    return Form.Value;
  }

  private rarerOperand(token: Token): Form {
    const lexer = this.lexer;
    lexer.advance();
    switch (token) {
      case "case":
      case "-":
      case "+":
      case "~":
      case "not":
        if (token === "case" && !this.isInSwitch) doubt(lexer);
        if (token === "-" && lexer.token === "<number>") numberLiteral(lexer.text, true, lexer);
        this.descend();
        this.operand();
        this.depth--;
        return Form.Value;
      case "@":
        if (lexer.token !== "<name>" && lexer.token !== "(") doubt(lexer);
        this.operand();
        return Form.Referent;
      case "&":
        if (lexer.token !== "<name>" || this.operand() < Form.FixedName || lexer.peek() === "^") doubt(lexer);
        return Form.Value;
      case "[":
        this.arrayOrRange();
        break;
      case "{":
        this.listUntil("}");
        lexer.expect("}");
        break;
      case "struct":
        lexer.expect("{");
        this.fieldsThrough("}");
        break;
      case "pop":
      case "exch":
        break;
      default:
        doubt(lexer);
    }
    return this.suffixes(Form.Value);
  }

  private name(): Form {
    const lexer = this.lexer;
    const name = lexer.text;
    lexer.advance();
    const isQualified = lexer.token === "->" && lexer.accept("->");
    const form = isQualified ? this.names.formOf(lexer.expectName(""), name) : this.names.formOf(name, undefined);
    return form ?? doubt(lexer);
  }

  private suffixes(start: Form): Form {
    const lexer = this.lexer;
    for (let form = start; ; ) {
      const token = lexer.token;
      if (token === "(") {
        if (form === Form.Call) doubt(lexer);
        this.arguments();
        form = Form.Call;
      } else if (token === "[") {
        this.indices();
        form = Form.Place;
      } else if (token === ".") {
        lexer.advance();
        lexer.expectFieldName("");
        form = Form.Place;
      } else {
        return form;
      }
    }
  }

  private arguments(): void {
    const lexer = this.lexer;
    do {
      lexer.advance();
      const token = lexer.token;
      if (token !== "," && token !== ")" && token !== ";") this.simple();
    } while (lexer.token === ",");
    if (lexer.token === ";") {
      lexer.advance();
      if (!lexer.accept(";")) {
        this.fieldsThrough(")");
        return;
      }
      this.simple();
    }
    lexer.expect(")");
  }

  private fieldsThrough(closer: Token): void {
    const lexer = this.lexer;
    const names = new Set<string>();
    do {
      if (lexer.accept("@")) {
        this.simple();
      } else {
        const name = lexer.expectFieldName("");
        if (names.has(name)) doubt(lexer);
        names.add(name);
        if (lexer.accept("=")) this.simple();
      }
    } while (lexer.accept(",") && lexer.token !== closer);
    lexer.expect(closer);
  }

  private indices(): void {
    const lexer = this.lexer;
    do {
      lexer.advance();
      if (!lexer.accept("*") && lexer.token !== "]") this.simple();
    } while (lexer.token === ",");
    lexer.expect("]");
  }

  /** Counts simple expressions up to `closer`, which is left unread. A last comma is allowed. */
  private listUntil(closer: Token): number {
    let count = 0;
    while (this.lexer.token !== closer) {
      this.simple();
      count++;
      if (!this.lexer.accept(",")) break;
    }
    return count;
  }

  private arrayOrRange(): void {
    const lexer = this.lexer;
    const count = lexer.token === ":" ? 0 : this.listUntil("]");
    if (count < 2 && lexer.accept(":")) {
      if (lexer.token !== "]") this.simple();
      if (lexer.accept(":")) {
        if (count === 1) lexer.accept("#");
        this.simple();
      }
    }
    lexer.expect("]");
  }
}
