// Most of a library's functions are never called. So a body is only skimmed when it is defined, and is parsed and
// lowered at its first call, with its names bound as they stood at the definition.
import { Code } from "../compiler/bytecode.js";
import { lowerInto } from "../compiler/lowering/lower.js";
import { isAssignable, isSourceConstant, noteUse, qualified } from "../compiler/lowering/names.js";
import type { Interpreter } from "../runtime/interpreter.js";
import type { Binding } from "../runtime/namespace.js";
import type { Lexer } from "../syntax/lexer.js";
import { ParseError } from "../syntax/parse-error.js";
import { Form, type SkimmedNames } from "../syntax/skimming/expression-skimmer.js";
import { StatementSkimmer } from "../syntax/skimming/statement-skimmer.js";
import { StatementParser } from "../syntax/statement-parser.js";

// After some hundred lines V8 would start to optimise the skimmers, on threads that take the processors from this one.
// That pays only over many thousands.
const FIRST_PAUSED_LINE = 200;
const LAST_PAUSED_LINE = 20_000;

const tallySlot = () => ({ lines: 0 });

class BodyNames implements SkimmedNames {
  readonly bindings = new Map<string, Binding>();
  readonly #locals = new Set<string>();

  constructor(readonly interp: Interpreter) {}

  declare(name: string): boolean {
    if (this.#locals.has(name) || isSourceConstant(name)) return false;
    this.#locals.add(name);
    return true;
  }

  formOf(name: string, namespace: string | undefined): Form | undefined {
    if (namespace === undefined && this.#locals.has(name)) return Form.Place;
    if (isSourceConstant(name)) return undefined;
    const key = qualified(name, namespace);
    const binding = this.bindings.get(key) ?? this.#bind(key);
    return binding && (isAssignable(binding) ? Form.Place : Form.FixedName);
  }

  #bind(key: string): Binding | undefined {
    const { interp } = this;
    const binding = interp.find(key, interp.unit.scope);
    if (!binding) return undefined;
    noteUse(interp, binding);
    this.bindings.set(key, binding);
    return binding;
  }
}

/** Passes over the body that the lexer is at. Gives `undefined`, and leaves the lexer there, if it might be faulty. @lazy */
export function deferFunction(interp: Interpreter, lexer: Lexer, name: string, parameters: string[]): Code | undefined {
  const names = new BodyNames(interp);
  if (!parameters.every((parameter) => names.declare(parameter))) return undefined;
  const skimmed = lexer.fork();
  const tally = interp.state(tallySlot);
  if (tally.lines >= FIRST_PAUSED_LINE && tally.lines < LAST_PAUSED_LINE) interp.pauseOptimiser();
  try {
    new StatementSkimmer(skimmed, names).block();
  } catch (thrown) {
    if (thrown instanceof ParseError) return undefined;
    throw thrown;
  } finally {
    interp.resumeOptimiser();
    tally.lines += skimmed.line - lexer.line;
  }
  const code = deferredCode(interp, lexer.fork(), name, parameters, names.bindings);
  lexer.moveTo(skimmed);
  return code;
}

function deferredCode(
  interp: Interpreter,
  start: Lexer,
  name: string,
  parameters: string[],
  bindings: ReadonlyMap<string, Binding>,
): Code {
  const code = new Code(name, interp.unit.scope, parameters);
  code.deferred = {
    bindings,
    lower() {
      // An earlier attempt may have run out of JavaScript's stack.
      code.clear();
      lowerInto(interp, code, new StatementParser(start.fork()).nested());
    },
  };
  return code;
}
