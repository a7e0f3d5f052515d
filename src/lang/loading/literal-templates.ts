// `eval (sprintf (...))` gives ever new strings that differ only in their literals. In a template, each literal is
// replaced by a marker, and that is lowered once. For each use, the values are stored where the markers ended up.
import { type Code, type InstructionOf, Op } from "../compiler/bytecode.js";
import { SlangError } from "../runtime/errors.js";
import type { Interpreter } from "../runtime/interpreter.js";
import { makeDouble, type Value } from "../runtime/values.js";
import { type KeptStatement, MAX_LENGTH, parseWhole } from "./recent-strings.js";

const PATTERNS = { string: /"[^"\\\n\0]*"(?![RQB$])/.source, double: /\d+\.\d+/.source, int: /0|[1-9]\d{0,8}/.source };
type Kind = keyof typeof PATTERNS;

/** It also matches inside comments and unusual strings. Such a marker is then missing from the bytecode. */
const LITERAL = new RegExp(
  `(${PATTERNS.string}|(?<![\\w$.\\x80-\\xff])(?:${PATTERNS.double}|${PATTERNS.int})(?![\\w.]))`,
);
const FIRST_MARKER = 987_654_000;
/** Making a template costs about as much as this many evaluations. */
const USES_BEFORE_TEMPLATE = 20;
const MAX_TEMPLATES_PER_SHAPE = 16;
const SHAPE_SLOTS = 1024;

interface Hole {
  readonly instruction: InstructionOf<Op.Constant>;
  /** The parser has made a minus sign part of the literal. */
  readonly isNegated: boolean;
}

const kindOf = (literal: string): Kind => (literal[0] === '"' ? "string" : literal.includes(".") ? "double" : "int");

function markerFor(kind: Kind, index: number): string {
  const number = FIRST_MARKER + index;
  return kind === "string" ? `"${number}"` : kind === "double" ? `${number}.5` : `${number}`;
}

function literalValue(literal: string, kind: Kind, isNegated: boolean): Value {
  if (kind === "string") return literal.slice(1, -1);
  const number = isNegated ? -literal : +literal;
  return kind === "double" ? makeDouble(number) : number | 0;
}

/** Gives none unless each marker is just one constant. */
function findHoles({ instructions }: Code, kinds: readonly Kind[]): Hole[] {
  const constants = instructions.filter((instruction) => instruction.op === Op.Constant);
  const holes = kinds.map((kind, index) =>
    constants.flatMap((instruction) => {
      const isNegated = typeof instruction.operand === "number" && instruction.operand < 0;
      const isMarker = instruction.operand === literalValue(markerFor(kind, index), kind, isNegated);
      return isMarker ? { instruction, isNegated } : [];
    }),
  );
  return holes.every((places) => places.length === 1) ? holes.flat() : [];
}

function isRunning(code: Code, interp: Interpreter): boolean {
  for (let { frame } = interp; frame; frame = frame.parent) if (frame.routine === code) return true;
  return false;
}

class Template {
  /** Matches the sources that fit, and captures their literals. */
  readonly pattern: RegExp;
  readonly #kinds: Kind[];
  #statement: KeptStatement | undefined;
  #code: Code | undefined = undefined;
  #holes: readonly Hole[] = [];

  constructor(
    readonly interp: Interpreter,
    source: string,
  ) {
    const parts = source.split(LITERAL);
    const joined = (forText: (text: string) => string, forLiteral: (kind: Kind, index: number) => string) =>
      parts.map((part, at) => (at % 2 === 0 ? forText(part) : forLiteral(kindOf(part), at >> 1))).join("");
    const quoted = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    this.pattern = new RegExp(`^${joined(quoted, (kind) => `(${PATTERNS[kind]})`)}$`);
    this.#kinds = parts.filter((_, at) => at % 2 === 1).map(kindOf);
    const [first, second] = parseWhole(joined(String, markerFor), interp.utf8) ?? [];
    // Any other statement may declare names, be lowered in parts, or have a loop that is compiled with its constants.
    const isPlain = first?.node.kind === "expression" && first.node.expression.kind !== "group";
    this.#statement = isPlain && !second ? first : undefined;
  }

  filledFrom(match: RegExpExecArray): Code | undefined {
    const code = this.#lowered();
    if (!code || isRunning(code, this.interp)) return undefined;
    if (code !== this.#code) this.#holes = findHoles(code, this.#kinds);
    this.#code = code;
    const holes = this.#holes;
    for (let i = 0; i < holes.length; i++) {
      holes[i].instruction.operand = literalValue(match[i + 1], this.#kinds[i], holes[i].isNegated);
    }
    if (holes.length === this.#kinds.length) return code;
    this.#statement = undefined;
    return undefined;
  }

  #lowered(): Code | undefined {
    try {
      return this.#statement?.codeFor(this.interp);
    } catch (thrown) {
      // A fault is left for the source itself to show.
      if (thrown instanceof SlangError) return undefined;
      throw thrown;
    }
  }
}

/** A hash of all but the digits and what is between quotes. */
function shapeOf(source: string): number {
  let hash = 0;
  let isQuoted = false;
  for (let i = 0; i < source.length; i++) {
    const code = source.charCodeAt(i);
    if (code === 0x22 /* " */) isQuoted = !isQuoted;
    else if (!isQuoted && (code < 0x30 || code > 0x39)) hash = (Math.imul(hash, 31) + code) | 0;
  }
  return hash;
}

export class LiteralTemplates {
  /** Each slot serves the latest shape that fell on it. */
  readonly #slots = new Array<{ shape: number; misses: number; templates: Template[] } | undefined>(SHAPE_SLOTS);

  constructor(readonly interp: Interpreter) {}

  /** The bytecode of a source that is one expression, good until the next call. Its columns are the template's. */
  codeFor(source: string): Code | undefined {
    const { statementHooks, autoDeclare } = this.interp.unit;
    if (source.length > MAX_LENGTH || statementHooks !== 0 || autoDeclare !== 0) return undefined;
    const shape = shapeOf(source);
    let slot = this.#slots[shape & (SHAPE_SLOTS - 1)];
    if (slot?.shape !== shape) slot = this.#slots[shape & (SHAPE_SLOTS - 1)] = { shape, misses: 0, templates: [] };
    for (const template of slot.templates) {
      const match = template.pattern.exec(source);
      if (match) return template.filledFrom(match);
    }
    if (++slot.misses % USES_BEFORE_TEMPLATE === 0 && slot.templates.length < MAX_TEMPLATES_PER_SHAPE) {
      slot.templates.push(new Template(this.interp, source));
    }
    return undefined;
  }
}

/** @lazy */
export function literalTemplates(interp: Interpreter): LiteralTemplates {
  return new LiteralTemplates(interp);
}
