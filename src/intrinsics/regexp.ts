// Matching with S-Lang's regular expressions. A match records only what was searched: the places of its groups cost
// more than the search, so they are worked out only once `string_match_nth` has asked for those of that pattern.
import { Errors, SlangError } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { type Group, intrinsic, optional, param } from "../lang/runtime/intrinsic.js";
import { nullable } from "../lang/runtime/kinds.js";
import { IntType, StringType } from "../lang/runtime/types.js";
import { globToPattern, MAX_GROUPS, parsePattern } from "./regexp/parser.js";
import { Pattern } from "./regexp/pattern.js";
import { CompiledCache } from "./text/cache.js";
import { byteCasesSlot } from "./text/letter-case.js";
import { StringArray } from "./text/vectorised.js";

const SYNTAX_HELP =
  "Patterns work on bytes and know . [set] [^set] ^ $, the repeats * + ? \\{m,n\\} (of one byte or back reference), " +
  "groups \\( \\), \\1 to \\9, \\d \\D \\s \\S, the word edges \\< \\>, and \\C / \\c to ignore / respect case.";

class Matcher {
  readonly patterns: CompiledCache<Pattern>;
  #pattern: Pattern | undefined;
  /** The text from the starting position on, where `^` matches. */
  #subject = "";
  #offset = 0;
  #bounds: number[] | undefined;
  /** Reading a byte flattens a text that was joined, for half of what it costs to let the engine find that out. */
  firstByte = 0;

  constructor(interp: Interpreter) {
    const cases = interp.state(byteCasesSlot);
    this.patterns = new CompiledCache((pattern) => new Pattern(parsePattern(pattern, cases)));
  }

  search(text: string, source: string, position: number): number {
    const pattern = this.#begin(text, source, position);
    if (pattern?.expectsLocating(this.#subject)) {
      this.#bounds = pattern.locate(this.#subject);
      return this.#bounds ? position + this.#bounds[0] : 0;
    }
    const index = pattern?.search(this.#subject) ?? -1;
    return index < 0 ? 0 : position + index;
  }

  capture(text: string, source: string, position: number): string[] | null {
    return this.#begin(text, source, position)?.capture(this.#subject) ?? null;
  }

  placeOf(group: number): [offset: number, length: number] {
    if (!this.#pattern) throw new SlangError(Errors.RunTime, "A successful call to string_match was not made");
    const failure = "SLregexp_nth_match failed";
    if (group < 0 || group > MAX_GROUPS) throw new SlangError(Errors.InvalidParm, `Invalid Parameter\n${failure}`);
    this.#bounds ??= this.#pattern.locate(this.#subject);
    if (!this.#bounds || !this.#pattern.closedGroups[group]) throw new SlangError(Errors.RunTime, failure);
    const start = this.#bounds[2 * group];
    return [this.#offset + start, this.#bounds[2 * group + 1] - start];
  }

  /** Forgets the last match, unless the position is outside the text. */
  #begin(text: string, source: string, position: number): Pattern | undefined {
    const pattern = this.patterns.get(source);
    if (position < 1 || position > text.length + 1) return undefined;
    if (text !== "") this.firstByte = text.charCodeAt(0);
    this.#pattern = pattern;
    this.#offset = position - 1;
    this.#subject = position === 1 ? text : text.slice(position - 1);
    this.#bounds = undefined;
    return pattern;
  }
}

const matcherSlot = (interp: Interpreter) => new Matcher(interp);

export function compilePattern(pattern: string, interp: Interpreter): Pattern {
  return interp.state(matcherSlot).patterns.get(pattern);
}

/** For when the case of bytes, which compiled patterns depend on, has changed. */
export function forgetPatterns(interp: Interpreter): void {
  interp.state(matcherSlot).patterns.clear();
}

/** A test of names against a shell's wildcard pattern. One that is malformed matches nothing. */
export function compileGlob(glob: string, interp: Interpreter): (name: string) => boolean {
  try {
    const pattern = compilePattern(globToPattern(glob), interp);
    return (name) => pattern.search(name) === 0;
  } catch (error) {
    if (!(error instanceof SlangError)) throw error;
    return () => false;
  }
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
