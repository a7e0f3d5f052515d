// The reference counts references, and scripts can tell: a file closes, and a destructor runs, when the last one goes.
// Counting would slow every program. Instead we keep a list of the few objects whose end matters, and look for them
// from the script's variables at the moments when their end could be noticed: for a file, before an intrinsic that
// asks the operating system about files; for a struct with a destructor, before each statement and call.
import type { Site } from "./frame.js";
import type { Interpreter } from "./interpreter.js";
import { releaseOrder, Search, type Sought, setSought, soughtOf } from "./reachability.js";
import type { SlObject, Value } from "./values.js";

/** How to finish with an object, such as a file, that the script no longer refers to. */
export interface Finalizer {
  /** Called once, when the last reference has gone or the interpreter ends. */
  close(object: SlObject): void;
  /** Called in place of `close` when it would cost too much, for now, to learn whether the object is still in use. */
  flush?(): void;
}

interface Entry extends Sought {
  /** Absent once the object has been finalized or closed. */
  finalizer: Finalizer | undefined;
  readonly serial: number;
  readonly isDestructor: boolean;
}

const entryOf = (object: SlObject) => soughtOf(object) as Entry | undefined;

// A search takes time in proportion to the heap, so searches are rationed, in values looked at. Each place in the
// script has an allowance, which makes code that runs a few times exact. After that it draws on a common credit, which
// grows with each request by about what the request itself costs.
const SITE_ALLOWANCE = 300_000;
const CREDIT_PER_FILE_OPERATION = 400;
const CREDIT_PER_STATEMENT = 1;
const CREDIT_PER_DESTRUCTIBLE = 200;
/** Noting an object costs far more than looking at a value. A small heap is let off, so that it stays exact. */
const COST_PER_OBJECT = 40;
const FREE_OBJECTS = 50;
const MAX_IN_SIGHT = 4;
const MAX_GLANCED_VALUES = 32;
/** However large the heap, this many more open files bring on a search. */
const FILES_BETWEEN_SEARCHES = 200;

function holds(values: readonly Value[] | undefined, object: SlObject): boolean {
  if (!values) return false;
  for (let i = Math.min(values.length, MAX_GLANCED_VALUES) - 1; i >= 0; i--) if (values[i] === object) return true;
  return false;
}

export class Lifetime {
  /** How many live structs have a destructor. While there are none, nothing asks for `runDestructors`. */
  destructibleCount = 0;
  /** Values that the host holds on to for the script, such as the data of a callback. */
  readonly roots = new Set<Value>();
  /** Objects older than this are left alone, because an intrinsic that is calling the script may be holding them. */
  barrier = 0;
  /** The serial number of the next object. */
  serial = 0;
  /** Oldest first. Some may have ended. */
  readonly #entries: Entry[] = [];
  #count = 0;
  #searchCount = 0;
  readonly #spent = new WeakMap<Site, number>();
  #credit = 0;
  #filesSinceSearch = 0;
  #isFinalizing = false;

  constructor(readonly interp: Interpreter) {}

  /** Has the object finalized once the script has dropped it, before anything could tell the difference. */
  track(object: SlObject, finalizer: Finalizer): void {
    this.#add(object, finalizer, false);
    this.#filesSinceSearch++;
  }

  trackDestructible(object: SlObject, finalizer: Finalizer): void {
    this.#add(object, finalizer, true);
    this.destructibleCount++;
    this.#credit += CREDIT_PER_DESTRUCTIBLE;
  }

  #add(object: SlObject, finalizer: Finalizer, isDestructor: boolean): void {
    this.untrack(object);
    if (this.#entries.length > 2 * this.#count) this.#compact();
    const entry = { object, reachedBy: 0, finalizer, serial: this.serial++, isDestructor };
    setSought(object, entry);
    this.#entries.push(entry);
    this.#count++;
  }

  isTracked(value: Value): boolean {
    return typeof value === "object" && value !== null && entryOf(value) !== undefined;
  }

  /** For an object that was closed explicitly. */
  untrack(object: SlObject): void {
    const entry = entryOf(object);
    if (!entry) return;
    setSought(object, undefined);
    entry.finalizer = undefined;
    this.#count--;
    if (entry.isDestructor) this.destructibleCount--;
    else this.#filesSinceSearch--;
  }

  /** Drops the entries that have ended, and gives the rest. */
  #compact(): readonly Entry[] {
    const entries = this.#entries;
    if (entries.length === this.#count) return entries;
    let kept = 0;
    for (let i = 0; i < entries.length; i++) if (entries[i].finalizer) entries[kept++] = entries[i];
    while (entries.length > kept) entries.pop();
    return entries;
  }

  /** Runs before each intrinsic that is declared with `observesFiles`. */
  closeDroppedFiles(alsoLive: Value): void {
    if (this.#count === 0) return;
    const isUrgent = this.#filesSinceSearch > FILES_BETWEEN_SEARCHES;
    if (this.#collect(CREDIT_PER_FILE_OPERATION, isUrgent, alsoLive)) return;
    for (const { finalizer } of [...this.#compact()]) finalizer?.flush?.();
  }

  runDestructors(): void {
    if (!this.#isFinalizing && !this.#areAllInSight()) this.#collect(CREDIT_PER_STATEMENT, false, null);
  }

  /** Finalizes everything, as the interpreter ends. Destructors go first, as they may write to files. */
  closeAll(): void {
    const objects = (areDestructible: boolean) =>
      this.#compact().flatMap(({ object, isDestructor }) => (isDestructor === areDestructible ? [object] : []));
    this.#isFinalizing = true;
    try {
      this.#finalize(releaseOrder(objects(true), this.#newSearch()));
    } finally {
      this.#finalize(objects(false));
      this.#isFinalizing = false;
    }
  }

  #newSearch(): Search {
    return new Search(++this.#searchCount, this.#count);
  }

  /** Returns whether everything that the script has dropped is now finalized. */
  #collect(earned: number, isUrgent: boolean, alsoLive: Value): boolean {
    this.#credit += earned;
    if (this.#isFinalizing) return false;
    const { site } = this.interp;
    const spent = (site && this.#spent.get(site)) ?? 0;
    const hasAllowance = spent < SITE_ALLOWANCE;
    if (!(hasAllowance || isUrgent || this.#credit > 0) || !this.#canSeeAllFrames()) return false;

    const entries = this.#compact();
    const search = this.#newSearch();
    search.visit(alsoLive);
    this.#visitRoots(search);
    let protectedCount = 0;
    for (; protectedCount < entries.length && entries[protectedCount].serial < this.barrier; protectedCount++) {
      search.visit(entries[protectedCount].object);
    }
    search.finish();
    if (site && hasAllowance) this.#spent.set(site, spent + search.cost);
    else this.#credit -= search.cost + COST_PER_OBJECT * Math.max(0, search.reached.length - FREE_OBJECTS);
    if (search.missingCount > 0) this.#releaseMissed(search);
    this.#filesSinceSearch = 0;
    return protectedCount === 0;
  }

  #releaseMissed(search: Search): void {
    const missed: SlObject[] = [];
    for (const { object, reachedBy } of this.#entries) if (reachedBy !== search.number) missed.push(object);
    const order = releaseOrder(missed, search);
    this.#isFinalizing = true;
    try {
      this.#finalize(order);
    } finally {
      this.#isFinalizing = false;
    }
    if (order === missed) return;
    // What is left is in a cycle. Its files stay open until the end, and its destructors never run.
    for (const object of missed) {
      if (entryOf(object)?.isDestructor) this.untrack(object);
      else if (entryOf(object)) this.roots.add(object);
    }
  }

  /** Mostly nothing has been dropped, and a glance at the stack and the innermost frames shows it. */
  #areAllInSight(): boolean {
    if (this.#count > MAX_IN_SIGHT) return false;
    const { stack, frame } = this.interp;
    const outer = frame?.parent;
    const entries = this.#compact();
    for (let i = 0; i < entries.length; i++) {
      const { object } = entries[i];
      if (!holds(frame?.locals, object) && !holds(stack, object) && !holds(outer?.locals, object)) return false;
    }
    return true;
  }

  #finalize(objects: readonly SlObject[]): void {
    for (const object of objects) {
      const finalizer = entryOf(object)?.finalizer;
      this.untrack(object);
      finalizer?.close(object);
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

  #visitRoots(search: Search): void {
    const { interp } = this;
    for (let frame = interp.frame; frame; frame = frame.parent) {
      search.visitAll(frame.locals);
      search.visit(frame.qualifiers);
    }
    search.visitAll(interp.stack);
    search.visitVariables(interp.variables);
    if (this.roots.size > 0) for (const value of this.roots) search.visit(value);
    search.visit(interp.exceptions.current?.object);
  }
}
