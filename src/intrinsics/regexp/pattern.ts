import { findBounds } from "./backtracker.js";
import { longestSafeSubject, nativeRegExp } from "./native.js";
import type { Item, ParsedPattern } from "./parser.js";

/** A compiled pattern, which picks an engine for each subject. */
export class Pattern {
  readonly closedGroups: readonly boolean[];
  readonly #items: readonly Item[];
  /** How many groups come before the first that is left open. */
  readonly #reportedCount: number;
  readonly #longestSafeSubject: number;
  readonly #regexp: RegExp;

  constructor({ items, closedGroups }: ParsedPattern) {
    this.closedGroups = closedGroups;
    this.#items = items;
    this.#reportedCount = closedGroups.includes(false) ? closedGroups.indexOf(false) : closedGroups.length;
    this.#longestSafeSubject = longestSafeSubject(items);
    this.#regexp = nativeRegExp(this.#longestSafeSubject < 0 ? [] : items);
  }

  /** Where the first match starts, or -1. */
  search(subject: string): number {
    if (subject.length <= this.#longestSafeSubject) return subject.search(this.#regexp);
    return findBounds(this.#items, subject)?.[0] ?? -1;
  }

  /** The text of the first match and of its groups. */
  capture(subject: string): string[] | null {
    // A fresh array, since one with the properties of a match would slow the code that indexes it.
    const texts: string[] = [];
    if (subject.length <= this.#longestSafeSubject) {
      const match = this.#regexp.exec(subject);
      if (!match) return null;
      for (let group = 0; group < this.#reportedCount; group++) texts.push(match[group]);
      return texts;
    }
    const bounds = findBounds(this.#items, subject);
    if (!bounds) return null;
    for (let group = 0; group < this.#reportedCount; group++) {
      texts.push(subject.slice(bounds[2 * group], bounds[2 * group + 1]));
    }
    return texts;
  }

  /** The start and the end of each group of the first match, the whole match first. */
  locate(subject: string): number[] | undefined {
    // The native engine is slow to report the places of groups, so it only finds where to start.
    const start = subject.length <= this.#longestSafeSubject ? subject.search(this.#regexp) : 0;
    return start < 0 ? undefined : findBounds(this.#items, subject, start);
  }
}
