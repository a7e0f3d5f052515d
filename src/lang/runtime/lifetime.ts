import type { SlObject, Value } from "./values.js";

/** How to finish with an object, such as a file, that the script no longer refers to. */
export interface Finalizer {
  /** Called once, when the last reference has gone or the interpreter ends. */
  close(): void;
  /** Called in place of `close` when it would cost too much, for now, to learn whether the object is still in use. */
  flush?(): void;
}

export class Lifetime {
  readonly #tracked = new Map<SlObject, Finalizer>();

  /** Has the object finalized once the script has dropped it, before anything could tell the difference. */
  track(object: SlObject, finalizer: Finalizer): void {
    this.#tracked.set(object, finalizer);
  }

  /** For an object that was closed explicitly. */
  untrack(object: SlObject): void {
    this.#tracked.delete(object);
  }

  /** Runs before each intrinsic that is declared with `observesFiles`. */
  closeDroppedFiles(_alsoLive: Value): void {
    for (const finalizer of this.#tracked.values()) finalizer.flush?.();
  }

  /** Finalizes everything, as the interpreter ends. */
  closeAll(): void {
    for (const [object, finalizer] of this.#tracked) {
      this.#tracked.delete(object);
      finalizer.close();
    }
  }
}
