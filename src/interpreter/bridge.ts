// The border between a host and one interpreter. The host goes in through `enter`, and scripts come out through `guard`.
import type { Interpreter as Core } from "../lang/runtime/interpreter.js";
import type { SlObject, Value } from "../lang/runtime/values.js";
import { ErrorCrossing } from "./error-crossing.js";
import type { HostClass } from "./host-class.js";

/** What the owner of an interpreter does around each outermost call. */
interface Turn {
  begin(): void;
  /** What it throws takes the place of the call's own outcome. */
  end(hasFailed: boolean): void;
}

export class Bridge {
  readonly errors = new ErrorCrossing(this);
  /** The S-Lang value that a JavaScript object or function stands for. */
  readonly origins = new WeakMap<object, Value>();
  /** The reverse, so that a value is the same object each time that it comes out. */
  readonly faces = new WeakMap<SlObject, object>();
  /** By the prototype of their instances. */
  readonly classes = new Map<object, HostClass>();
  /** Those of the host's objects that have yet to run. */
  readonly destructors = new Set<() => void>();
  turn: Turn | undefined;
  isDisposed = false;
  #depth = 0;

  constructor(readonly core: Core) {}

  get isRunning(): boolean {
    return this.#depth > 0;
  }

  /** Runs `action` for the host. After an error, the interpreter is as it was, but for what the script has assigned. */
  enter<Result>(action: () => Result): Result {
    if (this.isDisposed) throw new Error("This interpreter has been disposed of");
    const { core } = this;
    const { siteNumber, frame, qualifiers, stack } = core;
    const { current } = core.exceptions;
    const height = stack.length;
    const turn = this.#depth++ === 0 ? this.turn : undefined;
    try {
      return turn ? this.#takeTurn(turn, action) : action();
    } catch (thrown) {
      if (stack.length > height) stack.length = height;
      throw this.errors.toHost(thrown);
    } finally {
      core.siteNumber = siteNumber;
      core.frame = frame;
      core.qualifiers = qualifiers;
      core.exceptions.current = current;
      this.#depth--;
    }
  }

  /** Runs a host's callback for a script, which can catch what it throws. */
  guard<Result>(callback: () => Result): Result {
    try {
      return callback();
    } catch (thrown) {
      throw this.errors.toScript(thrown);
    }
  }

  /** A file or an object with a destructor that crosses while no script is running is one that the host holds. */
  noteCrossing<Crossing extends Value>(value: Crossing): Crossing {
    const { site, frame, lifetime } = this.core;
    if (!site && !frame && lifetime.isTracked(value)) lifetime.roots.add(value);
    return value;
  }

  #takeTurn<Result>(turn: Turn, action: () => Result): Result {
    let hasFailed = true;
    turn.begin();
    try {
      const result = action();
      hasFailed = false;
      return result;
    } finally {
      turn.end(hasFailed);
    }
  }
}

const bridgeSlot = (core: Core) => new Bridge(core);

export const bridgeOf = (core: Core): Bridge => core.state(bridgeSlot);
