// The reference counts references, and scripts can tell: a file closes, and a destructor runs, when the last one goes.
// Counting would slow every program. Instead we keep a list of the few objects whose end matters, and look for them
// from the script's variables at the moments when their end could be noticed: for a file, before an intrinsic that
// asks the operating system about files; for a struct with a destructor, before each statement and call.
import type { Site } from "./frame.js";
import type { Interpreter } from "./interpreter.js";
import { releaseOrder, search, type Visitor } from "./reachability.js";
import type { SlObject, Value } from "./values.js";

/** How to finish with an object, such as a file, that the script no longer refers to. */
export interface Finalizer {
  /** Called once, when the last reference has gone or the interpreter ends. */
  close(): void;
  /** Called in place of `close` when it would cost too much, for now, to learn whether the object is still in use. */
  flush?(): void;
}

interface Entry {
  readonly finalizer: Finalizer;
  readonly serial: number;
  readonly isDestructor: boolean;
}

// A search takes time in proportion to the heap, so searches are rationed, in values looked at. Each place in the
// script has an allowance, which makes code that runs a few times exact. After that it draws on a common credit, which
// grows with each request by about what the request itself costs.
const SITE_ALLOWANCE = 300_000;
const CREDIT_PER_FILE_OPERATION = 400;
const CREDIT_PER_STATEMENT = 1;
const CREDIT_PER_DESTRUCTIBLE = 500;
/** However large the heap, this many more open files bring on a search. */
const FILES_BETWEEN_SEARCHES = 200;

export class Lifetime {
  /** How many live structs have a destructor. While there are none, nothing asks for `runDestructors`. */
  destructibleCount = 0;
  /** Values that the host holds on to for the script, such as the data of a callback. */
  readonly roots = new Set<Value>();
  /** Objects older than this are left alone, because an intrinsic that is calling the script may be holding them. */
  barrier = 0;
  /** The serial number of the next object. */
  serial = 0;
  readonly #tracked = new Map<SlObject, Entry>();
  readonly #spent = new WeakMap<Site, number>();
  #credit = 0;
  #filesSinceSearch = 0;
  #isFinalizing = false;

  constructor(readonly interp: Interpreter) {}

  /** Has the object finalized once the script has dropped it, before anything could tell the difference. */
  track(object: SlObject, finalizer: Finalizer): void {
    this.#tracked.set(object, { finalizer, serial: this.serial++, isDestructor: false });
    this.#filesSinceSearch++;
  }

  trackDestructible(object: SlObject, destroy: () => void): void {
    this.#tracked.set(object, { finalizer: { close: destroy }, serial: this.serial++, isDestructor: true });
    this.destructibleCount++;
    this.#credit += CREDIT_PER_DESTRUCTIBLE;
  }

  isTracked(value: Value): boolean {
    return this.#tracked.has(value as SlObject);
  }

  /** For an object that was closed explicitly. */
  untrack(object: SlObject): void {
    const entry = this.#tracked.get(object);
    if (!entry) return;
    this.#tracked.delete(object);
    if (entry.isDestructor) this.destructibleCount--;
    else this.#filesSinceSearch--;
  }

  /** Runs before each intrinsic that is declared with `observesFiles`. */
  closeDroppedFiles(alsoLive: Value): void {
    if (this.#tracked.size === 0) return;
    const isUrgent = this.#filesSinceSearch > FILES_BETWEEN_SEARCHES;
    if (this.#collect(CREDIT_PER_FILE_OPERATION, isUrgent, alsoLive)) return;
    for (const { finalizer } of this.#tracked.values()) finalizer.flush?.();
  }

  runDestructors(): void {
    this.#collect(CREDIT_PER_STATEMENT, false, null);
  }

  /** Finalizes everything, as the interpreter ends. Destructors go first, as they may write to files. */
  closeAll(): void {
    this.#isFinalizing = true;
    try {
      const destructibles = [...this.#tracked].filter(([, entry]) => entry.isDestructor).map(([object]) => object);
      this.#finalize(releaseOrder({ reached: new Set(), missed: destructibles, cost: 0 }));
    } finally {
      this.#finalize([...this.#tracked].filter(([, entry]) => !entry.isDestructor).map(([object]) => object));
      this.#isFinalizing = false;
    }
  }

  /** Returns whether everything that the script has dropped is now finalized. */
  #collect(earned: number, isUrgent: boolean, alsoLive: Value): boolean {
    const { site } = this.interp;
    this.#credit += earned;
    const spent = (site && this.#spent.get(site)) ?? 0;
    const hasAllowance = spent < SITE_ALLOWANCE;
    if (this.#isFinalizing || !(hasAllowance || isUrgent || this.#credit > 0) || !this.#canSeeAllFrames()) return false;

    let isComplete = true;
    const walk = search(this.#tracked, (visit) => {
      visit(alsoLive);
      this.#forEachRoot(visit);
      for (const [object, { serial }] of this.#tracked) {
        if (serial >= this.barrier) break;
        isComplete = false;
        visit(object);
      }
    });
    if (site && hasAllowance) this.#spent.set(site, spent + walk.cost);
    else this.#credit -= walk.cost;

    if (walk.missed.length > 0) {
      this.#isFinalizing = true;
      try {
        this.#finalize(releaseOrder(walk));
      } finally {
        this.#isFinalizing = false;
      }
      // What is left is in a cycle. Its files stay open until the end, and its destructors never run.
      for (const object of walk.missed) {
        if (this.#tracked.get(object)?.isDestructor) this.untrack(object);
        else if (this.#tracked.has(object)) this.roots.add(object);
      }
    }
    this.#filesSinceSearch = 0;
    return isComplete;
  }

  #finalize(objects: readonly SlObject[]): void {
    for (const object of objects) {
      const entry = this.#tracked.get(object);
      this.untrack(object);
      entry?.finalizer.close();
    }
  }

  /** Opaque code may hold anything. Any that is running is marked for replacement, so that a later search can succeed. */
  #canSeeAllFrames(): boolean {
    let isClear = true;
    let { site, frame } = this.interp;
    for (; frame; site = frame.callerSite, frame = frame.parent) {
      if (!site?.expose) continue;
      site.expose();
      isClear = false;
    }
    return isClear && !site?.expose;
  }

  #forEachRoot(visit: Visitor): void {
    const { interp } = this;
    for (let frame = interp.frame; frame; frame = frame.parent) {
      for (const value of frame.locals) visit(value);
      visit(frame.qualifiers);
    }
    for (const value of interp.stack) visit(value);
    for (const variable of interp.variables) visit(variable.boxed);
    for (const value of this.roots) visit(value);
    visit(interp.exceptions.current?.object);
  }
}
