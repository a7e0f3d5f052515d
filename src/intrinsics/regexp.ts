// Matching with S-Lang's regular expressions. A match records only where it was found: the places of its groups cost
// more than the search, so they are worked out if `string_match_nth` asks.
import { Errors, SlangError } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { type Group, intrinsic, optional, param } from "../lang/runtime/intrinsic.js";
import { nullable } from "../lang/runtime/kinds.js";
import { IntType, StringType } from "../lang/runtime/types.js";
import { CompiledCache } from "./text/cache.js";
import { byteCasesSlot } from "./text/letter-case.js";
import { globToPattern, MAX_GROUPS, type Translation, translatePattern } from "./text/regexp-translator.js";
import { StringArray } from "./text/vectorised.js";

const SYNTAX_HELP =
  "Patterns work on bytes and know . [set] [^set] ^ $, the repeats * + ? \\{m,n\\} (of one byte or back reference), " +
  "groups \\( \\), \\1 to \\9, \\d \\D \\s \\S, the word edges \\< \\>, and \\C / \\c to ignore / respect case.";

class Pattern {
  readonly regexp: RegExp;
  readonly closedGroups: readonly boolean[];
  /** How many groups come before the first that is left open. */
  readonly reportedCount: number;
  #locator: RegExp | undefined;

  constructor({ source, closedGroups }: Translation) {
    try {
      this.regexp = new RegExp(source);
      // The engine finds a pattern too large only when it first runs it.
      this.regexp.test("");
    } catch {
      throw new SlangError(Errors.LimitExceeded, "The regular expression is too large");
    }
    this.closedGroups = closedGroups;
    this.reportedCount = closedGroups.includes(false) ? closedGroups.indexOf(false) : closedGroups.length;
  }

  /** The start and end of each group of the match that is known to be at `index`. */
  locate(subject: string, index: number): RegExpIndicesArray {
    this.#locator ??= new RegExp(this.regexp, "dy");
    this.#locator.lastIndex = index;
    return this.#locator.exec(subject)?.indices as RegExpIndicesArray;
  }
}

class Matcher {
  readonly patterns: CompiledCache<Pattern>;
  #pattern: Pattern | undefined;
  /** The text from the starting position on, where `^` matches. */
  #subject = "";
  #offset = 0;
  /** Where in the subject the last match is; -1 if it failed. */
  #index = -1;
  #groups: RegExpIndicesArray | undefined;

  constructor(interp: Interpreter) {
    const cases = interp.state(byteCasesSlot);
    this.patterns = new CompiledCache((pattern) => new Pattern(translatePattern(pattern, cases)));
  }

  search(text: string, source: string, position: number): number {
    const pattern = this.#begin(text, source, position);
    if (!pattern) return 0;
    this.#index = this.#subject.search(pattern.regexp);
    return this.#index < 0 ? 0 : position + this.#index;
  }

  capture(text: string, source: string, position: number): string[] | null {
    const pattern = this.#begin(text, source, position);
    const match = pattern?.regexp.exec(this.#subject);
    if (!pattern || !match) return null;
    this.#index = match.index;
    // A fresh array, since one with the properties of a match would slow the code that indexes it.
    const texts: string[] = [];
    for (let group = 0; group < pattern.reportedCount; group++) texts.push(match[group]);
    return texts;
  }

  placeOf(group: number): [offset: number, length: number] {
    if (!this.#pattern) throw new SlangError(Errors.RunTime, "A successful call to string_match was not made");
    const failure = "SLregexp_nth_match failed";
    if (group < 0 || group > MAX_GROUPS) throw new SlangError(Errors.InvalidParm, `Invalid Parameter\n${failure}`);
    if (this.#index < 0 || !this.#pattern.closedGroups[group]) throw new SlangError(Errors.RunTime, failure);
    this.#groups ??= this.#pattern.locate(this.#subject, this.#index);
    const [start, end] = this.#groups[group] as [number, number];
    return [this.#offset + start, end - start];
  }

  /** Forgets the last match, unless the position is outside the text. */
  #begin(text: string, source: string, position: number): Pattern | undefined {
    const pattern = this.patterns.get(source);
    if (position < 1 || position > text.length + 1) return undefined;
    this.#pattern = pattern;
    this.#offset = position - 1;
    this.#subject = position === 1 ? text : text.slice(position - 1);
    this.#index = -1;
    this.#groups = undefined;
    return pattern;
  }
}

const matcherSlot = (interp: Interpreter) => new Matcher(interp);

export function compilePattern(pattern: string, interp: Interpreter): RegExp {
  return interp.state(matcherSlot).patterns.get(pattern).regexp;
}

/** For when the case of bytes, which compiled patterns depend on, has changed. */
export function forgetPatterns(interp: Interpreter): void {
  interp.state(matcherSlot).patterns.clear();
}

const matchParams = () =>
  [param("text", StringType), param("pattern", StringType), optional("start", IntType)] as const;

export const regexpGroup: Group = {
  name: "regular expressions",
  members: () => [
    intrinsic({
      name: "string_match",
      params: matchParams(),
      returns: IntType,
      assumedCount: 3,
      help: `The byte position, from 1, of the first match at or after \`start\`; 0 if there is none. ${SYNTAX_HELP}`,
      run: (text, pattern, start = 1, interp) => interp.state(matcherSlot).search(text, pattern, start),
    }),
    intrinsic({
      name: "string_matches",
      params: matchParams(),
      returns: nullable(StringArray),
      assumedCount: 3,
      help: "Match as `string_match` does, and give the text of the match and of each group; NULL if there is none.",
      run: (text, pattern, start = 1, interp) => interp.state(matcherSlot).capture(text, pattern, start),
    }),
    intrinsic({
      name: "string_match_nth",
      params: [param("group", IntType)],
      returns: [IntType, IntType],
      help: "The byte offset, from 0, and the length of a group of the last match. Group 0 is the whole match.",
      run: (group, interp) => interp.state(matcherSlot).placeOf(group),
    }),
    intrinsic({
      name: "glob_to_regexp",
      params: [param("glob", StringType)],
      returns: StringType,
      help: "The regular expression that matches what a shell pattern with *, ? and [set] does.",
      run: globToPattern,
    }),
  ],
};
