// A matcher that never tries the same repeat at the same place twice, so its time grows only with the lengths of the
// pattern and the subject. Before a back reference that does not hold, and a limit on steps takes its place.
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import type { ByteSet, Item, Repeat } from "./parser.js";

const MAX_STEPS = 100_000_000;
/** Most searches are over within so many steps, and remembering places would only slow them. */
const CAREFREE_STEPS = 200;
const FAILED = -1;

/** A set of places in the subject. It grows with the furthest one, as a match may come early in a long subject. */
class Places {
  #marks = new Uint8Array(64);

  /** Adds a place, and tells whether it is new. */
  add(place: number): boolean {
    if (place >= this.#marks.length) {
      const grown = new Uint8Array(2 * place);
      grown.set(this.#marks);
      this.#marks = grown;
    }
    const isNew = this.#marks[place] === 0;
    this.#marks[place] = 1;
    return isNew;
  }
}

class Backtracker {
  /** The start and the end of each group, the whole match first. */
  readonly bounds = [0, 0];
  /** For each repeat, the places from which the rest of the pattern has been tried. */
  readonly #tried: (Places | undefined)[] = [];
  readonly #lastBackReference: number;
  #steps = 0;

  constructor(
    readonly items: readonly Item[],
    readonly subject: string,
  ) {
    let index = items.length - 1;
    while (index >= 0 && items[index].kind !== "backReference") index--;
    this.#lastBackReference = index;
  }

  /** The place where the items from `first` on end, if they match at `start`. */
  match(first: number, start: number): number {
    const { items, subject } = this;
    let place = start;
    for (let index = first; index < items.length; index++) {
      const item = items[index];
      if (item.kind === "bytes") {
        for (let left = item.min; left > 0; left--) if (!this.#has(item.members, place++)) return FAILED;
        if (item.max > item.min) return this.#matchRun(index, item.members, item.max - item.min, place);
      } else if (item.kind === "backReference") return this.#matchCopies(index, item.group, item, place);
      else if (item.kind === "open") this.bounds[2 * item.group] = place;
      else if (item.kind === "close") this.bounds[2 * item.group + 1] = place;
      else if (!this.#holds(item, place, subject)) return FAILED;
    }
    return place;
  }

  #has(members: ByteSet, place: number): boolean {
    return place < this.subject.length && members[this.subject.charCodeAt(place)] === 1;
  }

  #holds(item: Item, place: number, subject: string): boolean {
    if (item.kind === "wordEnd") return !this.#has(item.wordBytes, place);
    if (item.kind === "end")
      return place === subject.length || (place === subject.length - 1 && subject[place] === "\n");
    if (place === 0) return true;
    return item.kind === "wordStart" && this.#has(item.wordBytes, place) && !this.#has(item.wordBytes, place - 1);
  }

  #spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps <= MAX_STEPS || this.#lastBackReference < 0) return;
    throw new SlangError(Errors.LimitExceeded, `A pattern with back references took more than ${MAX_STEPS} steps`);
  }

  /** Takes up to `most` more bytes of a set, the longest run first. */
  #matchRun(index: number, members: ByteSet, most: number, start: number): number {
    if (index > this.#lastBackReference && this.#steps > CAREFREE_STEPS) this.#tried[index] ??= new Places();
    const tried = this.#tried[index];
    // Once a run with no bound meets a place that has been tried, so have all the places after it in that run.
    const stops = most === Infinity ? tried : undefined;
    if (stops && !stops.add(start)) return FAILED;
    let end = start;
    while (end - start < most && this.#has(members, end) && (!stops || stops.add(end + 1))) end++;
    if (!tried) this.#spend(end - start + 1);
    for (; end >= start; end--) {
      const result = stops || !tried || tried.add(end) ? this.match(index + 1, end) : FAILED;
      if (result !== FAILED) return result;
    }
    return FAILED;
  }

  #matchCopies(index: number, group: number, { min, max }: Repeat, start: number): number {
    const copy = this.subject.slice(this.bounds[2 * group], this.bounds[2 * group + 1]);
    if (copy === "") return this.match(index + 1, start);
    let count = 0;
    while (count < max && this.subject.startsWith(copy, start + count * copy.length)) count++;
    this.#spend((count + 1) * copy.length);
    for (; count >= min; count--) {
      const result = this.match(index + 1, start + count * copy.length);
      if (result !== FAILED) return result;
    }
    return FAILED;
  }
}

/** The start and the end of each group of the first match, the whole match first. */
export function findBounds(items: readonly Item[], subject: string, from = 0): number[] | undefined {
  const backtracker = new Backtracker(items, subject);
  const lastStart = items[0]?.kind === "start" ? 0 : subject.length;
  for (let start = from; start <= lastStart; start++) {
    const end = backtracker.match(0, start);
    if (end === FAILED) continue;
    backtracker.bounds[0] = start;
    backtracker.bounds[1] = end;
    return backtracker.bounds;
  }
  return undefined;
}
