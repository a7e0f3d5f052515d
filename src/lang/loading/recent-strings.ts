// Scripts often hand `eval` the same string again: a formula, a key's action. From its second use, a string's
// statements are kept, and so is their bytecode for as long as every name means what it did.
import type { Code } from "../compiler/bytecode.js";
import { lower } from "../compiler/lowering/lower.js";
import type { Interpreter } from "../runtime/interpreter.js";
import type { Scope } from "../runtime/namespace.js";
import { hashOf } from "../runtime/string-map.js";
import type { Statement } from "../syntax/ast.js";
import { ParseError } from "../syntax/parse-error.js";
import { Parser } from "../syntax/parser.js";

const SEEN_SLOTS = 1 << 14;
export const MAX_LENGTH = 2000;
/** The total length of the strings at which all are forgotten. */
const MAX_TOTAL_LENGTH = 100_000;

export class KeptStatement {
  #code: Code | undefined = undefined;
  #scope: Scope | undefined = undefined;
  #bindingCount = 0;

  constructor(readonly node: Statement) {}

  codeFor(interp: Interpreter): Code {
    const { unit, bindingCount } = interp;
    if (unit.statementHooks !== 0 || unit.autoDeclare !== 0) return lower(interp, this.node);
    if (!this.#code || this.#scope !== unit.scope || this.#bindingCount !== bindingCount) {
      this.#code = lower(interp, this.node);
      this.#scope = unit.scope;
      this.#bindingCount = bindingCount;
    }
    return this.#code;
  }
}

/** Gives none for a source that must be parsed as it runs: one with a directive or an error. */
export function parseWhole(source: string, utf8: boolean): KeptStatement[] | undefined {
  const parser = new Parser(source, undefined, { utf8 });
  const statements: KeptStatement[] = [];
  try {
    for (let node = parser.nextStatement(); node; node = parser.nextStatement())
      statements.push(new KeptStatement(node));
    return statements;
  } catch (thrown) {
    if (thrown instanceof ParseError) return undefined;
    throw thrown;
  }
}

export class RecentStrings {
  /** Hashes of the strings that have been used. A map of them all would slow the many that never come again. */
  readonly #seen = new Int32Array(SEEN_SLOTS);
  readonly #kept = new Map<string, readonly KeptStatement[] | undefined>();
  #totalLength = 0;

  constructor(readonly utf8: boolean) {}

  /** Notes a use of the source, and gives its statements if they are kept. */
  statementsOf(source: string): readonly KeptStatement[] | undefined {
    if (source.length > MAX_LENGTH) return undefined;
    const hash = hashOf(source);
    const slot = hash & (SEEN_SLOTS - 1);
    if (this.#seen[slot] === hash) return this.#kept.get(source) ?? this.#keep(source);
    this.#seen[slot] = hash;
    return undefined;
  }

  #keep(source: string): readonly KeptStatement[] | undefined {
    if (this.#kept.has(source)) return undefined;
    this.#totalLength += source.length;
    if (this.#totalLength > MAX_TOTAL_LENGTH) {
      this.#kept.clear();
      this.#totalLength = source.length;
    }
    const statements = parseWhole(source, this.utf8);
    this.#kept.set(source, statements);
    return statements;
  }
}

/** @lazy */
export function recentStrings(utf8: boolean): RecentStrings {
  return new RecentStrings(utf8);
}
