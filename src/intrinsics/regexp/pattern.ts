import { findBounds } from "./backtracker.js";
import { longestSafeSubject, nativeRegExp, piecewiseRegExp, scoutRegExp } from "./native.js";
import type { Item, ParsedPattern } from "./parser.js";

/** A compiled pattern, which picks an engine for each subject. */
export class Pattern {
  readonly closedGroups: readonly boolean[];
  readonly #items: readonly Item[];
  /** How many groups come before the first that is left open. */
  readonly #reportedCount: number;
  readonly #longestSafeSubject: number;
  readonly #regexp: RegExp;
  /** For each cut of the piecewise form, which bound it is. Back references rule that form out. */
  readonly #cuts: readonly number[] | undefined;
  #piecewise: RegExp | undefined;
  #scout: RegExp | undefined;

  constructor({ items, closedGroups }: ParsedPattern) {
    this.closedGroups = closedGroups;
    this.#items = items;
    this.#reportedCount = closedGroups.includes(false) ? closedGroups.indexOf(false) : closedGroups.length;
    this.#longestSafeSubject = longestSafeSubject(items);
    this.#regexp = nativeRegExp(this.#longestSafeSubject < 0 ? [] : items);
    if (items.some((item) => item.kind === "backReference")) return;
    this.#cuts = items.flatMap((item) => ("group" in item ? [2 * item.group + Number(item.kind === "close")] : []));
  }

  /** Whether places have been asked for, and the native engine can give them for this subject. */
  expectsLocating(subject: string): boolean {
    return this.#piecewise !== undefined && subject.length <= this.#longestSafeSubject;
  }

  /** Where the first match starts, or -1. */
  search(subject: string): number {
    if (subject.length <= this.#longestSafeSubject) return subject.search(this.#regexp);
    return this.#backtrack(subject)?.[0] ?? -1;
  }

  /** The text of the first match and of its groups. */
  capture(subject: string): string[] | null {
    if (subject.length > this.#longestSafeSubject) return this.#captureByBacktracking(subject);
    const match = this.#regexp.exec(subject);
    if (!match) return null;
    // A fresh array, since one with the properties of a match would slow the code that indexes it.
    const texts = new Array<string>(this.#reportedCount);
    for (let group = 0; group < texts.length; group++) texts[group] = match[group];
    return texts;
  }

  #backtrack(subject: string): number[] | undefined {
    this.#scout ??= scoutRegExp(this.#items) ?? /^/;
    const start = subject.search(this.#scout);
    return start < 0 ? undefined : findBounds(this.#items, subject, start);
  }

  #captureByBacktracking(subject: string): string[] | null {
    const bounds = this.#backtrack(subject);
    if (!bounds) return null;
    return Array.from({ length: this.#reportedCount }, (_, group) =>
      subject.slice(bounds[2 * group], bounds[2 * group + 1]),
    );
  }

  /** The start and the end of each group of the first match, the whole match first. */
  locate(subject: string): number[] | undefined {
    const cuts = this.#cuts;
    if (subject.length > this.#longestSafeSubject) return this.#backtrack(subject);
    if (!cuts) {
      const start = subject.search(this.#regexp);
      return start < 0 ? undefined : findBounds(this.#items, subject, start);
    }
    this.#piecewise ??= piecewiseRegExp(this.#items);
    const pieces = this.#piecewise.exec(subject);
    if (!pieces) return undefined;
    const bounds = new Array<number>(2 * this.closedGroups.length);
    bounds[0] = pieces.index;
    bounds[1] = pieces.index + pieces[0].length;
    for (let cut = 0, place = pieces.index; cut < cuts.length; cut++) {
      place += pieces[cut + 1].length;
      bounds[cuts[cut]] = place;
    }
    return bounds;
  }
}
