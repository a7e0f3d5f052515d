// Matching with S-Lang's regular expressions. A match records only what was searched: the places of its groups cost
// more than the search, so they are worked out only once `string_match_nth` has asked for those of that pattern.
import type { Kind } from "../lang/runtime/data-type.js";
import { Errors, SlangError } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import {
  type Group,
  intrinsic,
  type KnownArgument,
  optional,
  param,
  type Shortcut,
} from "../lang/runtime/intrinsic.js";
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
  /** It changes when the patterns that have been compiled no longer hold. */
  generation = 0;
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

  search(text: string, pattern: Pattern, position: number): number {
    if (!this.#begin(text, pattern, position)) return 0;
    if (pattern.expectsLocating(this.#subject)) {
      this.#bounds = pattern.locate(this.#subject);
      return this.#bounds ? position + this.#bounds[0] : 0;
    }
    const index = pattern.search(this.#subject);
    return index < 0 ? 0 : position + index;
  }

  capture(text: string, pattern: Pattern, position: number): string[] | null {
    return this.#begin(text, pattern, position) ? pattern.capture(this.#subject) : null;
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
  #begin(text: string, pattern: Pattern, position: number): boolean {
    if (position < 1 || position > text.length + 1) return false;
    if (text !== "") this.firstByte = text.charCodeAt(0);
    this.#pattern = pattern;
    this.#offset = position - 1;
    this.#subject = position === 1 ? text : text.slice(position - 1);
    this.#bounds = undefined;
    return true;
  }
}

const matcherSlot = (interp: Interpreter) => new Matcher(interp);

export function compilePattern(pattern: string, interp: Interpreter): Pattern {
  return interp.state(matcherSlot).patterns.get(pattern);
}

/** For when the case of bytes, which compiled patterns depend on, has changed. */
export function forgetPatterns(interp: Interpreter): void {
  const matcher = interp.state(matcherSlot);
  matcher.patterns.clear();
  matcher.generation++;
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

type Match<T> = (matcher: Matcher, text: string, pattern: Pattern, start: number) => T;

/** A literal pattern is looked up once. */
function specializeMatch<T>(match: Match<T>, returns: Kind<T>, args: readonly KnownArgument[], interp: Interpreter) {
  const source = args[1].constant;
  if (typeof source !== "string") return undefined;
  const matcher = interp.state(matcherSlot);
  const { generation, patterns } = matcher;
  const pattern = patterns.get(source);
  const from = (text: string, _: string, start: number) =>
    match(matcher, text, matcher.generation === generation ? pattern : patterns.get(source), start);
  const params = [StringType, StringType, IntType].slice(0, args.length);
  return { params, returns, run: args.length === 3 ? from : (text: string) => from(text, source, 1) } as Shortcut;
}

function matchFunction<T>(name: string, returns: Kind<T>, match: Match<T>, help: string) {
  return intrinsic({
    name,
    params: [param("text", StringType), param("pattern", StringType), optional("start", IntType)],
    returns: returns as Kind<unknown>,
    assumedCount: 3,
    help,
    specialize: (args, interp) => specializeMatch(match, returns, args, interp),
    run: (text, source, start = 1, interp) =>
      match(interp.state(matcherSlot), text, compilePattern(source, interp), start),
  });
}

export const regexpGroup: Group = {
  name: "regular expressions",
  members: () => [
    matchFunction(
      "string_match",
      IntType,
      (matcher, text, pattern, start) => matcher.search(text, pattern, start),
      `The byte position, from 1, of the first match at or after \`start\`; 0 if there is none. ${SYNTAX_HELP}`,
    ),
    matchFunction(
      "string_matches",
      nullable(StringArray),
      (matcher, text, pattern, start) => matcher.capture(text, pattern, start),
      "Match as `string_match` does, and give the text of the match and of each group; NULL if there is none.",
    ),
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
