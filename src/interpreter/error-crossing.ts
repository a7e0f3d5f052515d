// Errors on their way between the languages. One that crosses and comes back is the same error again.
import { type ErrorClass, Errors, SlangError, Termination, toSlangError } from "../lang/runtime/errors.js";
import type { Interpreter as Core } from "../lang/runtime/interpreter.js";
import { Constant } from "../lang/runtime/intrinsic.js";
import { cutAtNul, decodeUtf8, encodeUtf8 } from "../text/byte-string.js";
import type { Bridge } from "./bridge.js";
import { BudgetSpent } from "./budget.js";
import { toHost, toScript } from "./conversion.js";
import { ScriptError, ScriptStopped } from "./errors.js";

export function findErrorClass(name: string, { global, exceptions }: Core): ErrorClass | undefined {
  const found = global.find(encodeUtf8(name));
  const errorClass = found instanceof Constant ? exceptions.classOf(found.value as number) : undefined;
  return errorClass?.name === found?.name ? errorClass : undefined;
}

const ancestorsOf = ({ parent }: ErrorClass): string[] =>
  parent ? [decodeUtf8(parent.name), ...ancestorsOf(parent)] : [];

export class ErrorCrossing {
  /** What each error was before it crossed. */
  readonly #origins = new WeakMap<object, unknown>();

  constructor(readonly bridge: Bridge) {}

  /** For whatever a script has thrown. */
  toHost(thrown: unknown): ScriptError | ScriptStopped {
    const { core } = this.bridge;
    let original = thrown;
    try {
      original = core.exceptions.notice(thrown);
    } catch (replacement) {
      // A Termination is thrown on, and a debugger's hook may fail in its turn.
      original = replacement instanceof Termination ? replacement : toSlangError(replacement);
    }
    const error = original instanceof Termination ? this.#stopOf(original) : this.#errorOf(original as SlangError);
    this.#origins.set(error, original);
    return error;
  }

  /** For whatever a host's callback has thrown. */
  toScript(thrown: unknown): unknown {
    const isStackOverflow = thrown instanceof RangeError && thrown.message.includes("call stack");
    if (thrown instanceof SlangError || thrown instanceof Termination || isStackOverflow) return thrown;
    const known = this.#origins.get(thrown as object);
    if (known) return known;
    // By its fields, since a module's ScriptError may come from another copy of this package.
    const { errorClass, message, object }: Partial<ScriptError> =
      thrown instanceof Error ? thrown : { message: String(thrown) };
    const found = typeof errorClass === "string" ? findErrorClass(errorClass, this.bridge.core) : undefined;
    const text = errorClass && !found ? `${errorClass}: ${message}` : (message ?? "");
    const error = new SlangError(
      found ?? Errors.Application,
      cutAtNul(encodeUtf8(text)),
      found ? toScript(object, this.bridge) : null,
    );
    this.#origins.set(error, thrown);
    return error;
  }

  #stopOf(termination: Termination): ScriptStopped {
    const stop = new ScriptStopped(
      termination instanceof BudgetSpent ? termination.reason : "exit",
      termination.status,
    );
    const { site } = this.bridge.core;
    return Object.assign(stop, site && { file: decodeUtf8(site.routine.scope.file), line: site.line });
  }

  #errorOf(error: SlangError): ScriptError {
    const { errorClass, location } = error;
    const object = toHost(error.object, this.bridge);
    const options = this.#origins.has(error) ? { object, cause: this.#origins.get(error) } : { object };
    return Object.assign(
      new ScriptError(decodeUtf8(errorClass.name), decodeUtf8(error.message), options),
      { ancestors: ancestorsOf(errorClass), traceback: decodeUtf8(error.traceback) },
      location && {
        file: decodeUtf8(location.file),
        line: location.line,
        column: location.column,
        functionName: location.functionName === "<top-level>" ? undefined : decodeUtf8(location.functionName),
      },
    );
  }
}
