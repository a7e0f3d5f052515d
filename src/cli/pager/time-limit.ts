import { createContext, Script } from "node:vm";

/**
 * Runs actions that may never end, as a regular expression such as `(a+)+$` may not. Nothing else can stop one, since
 * no key is read while it runs.
 */
export class TimeLimit {
  readonly #scope = createContext({ action: () => {} });
  readonly #script = new Script("action()");

  /** Returns false if the action had to be stopped. */
  allows(action: () => void, timeoutMs: number): boolean {
    this.#scope.action = action;
    try {
      this.#script.runInContext(this.#scope, { timeout: timeoutMs });
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return false;
      throw error;
    }
  }
}
