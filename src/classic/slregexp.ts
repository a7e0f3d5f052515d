// SLregexp: S-Lang's regular expressions, which work on bytes. Where C gives a pointer into the text, these give an
// index into the string or the bytes, and -1 for NULL.
import { parsePattern } from "../intrinsics/regexp/parser.js";
import { Pattern } from "../intrinsics/regexp/pattern.js";
import { ByteCases } from "../intrinsics/text/letter-case.js";
import { byteStringOf, decodeUtf8, encodeUtf8 } from "../text/byte-string.js";
import { orFail } from "./failures.js";

export const SLREGEXP_CASELESS = 1;

type Text = string | Uint8Array;

export interface SLRegexp_Type {
  /** @internal */
  readonly pattern: Pattern;
  /** @internal The start and the end of each group of the last match. */
  bounds: readonly number[];
}

/** S-Lang 1's structure. */
export interface SLRegexp1_Type {
  pat: Text;
  case_sensitive: number;
  /** Where the match and each of its groups start, and their lengths. */
  beg_matches?: number[];
  end_matches?: number[];
  /** @internal */
  compiled?: SLRegexp_Type | null;
}

let cases: ByteCases | undefined;

const bytesOf = (text: Text) => (typeof text === "string" ? encodeUtf8(text) : byteStringOf(text));

/** Makes two bytes each other's upper and lower case, for the patterns that are compiled from now on. */
export function SLang_define_case(upper: number, lower: number): void {
  cases ??= new ByteCases();
  cases.define(upper, lower);
}

export function SLregexp_compile(pattern: Text, flags: number): SLRegexp_Type | null {
  return orFail(null, () => {
    cases ??= new ByteCases();
    const parsed = parsePattern(bytesOf(pattern), cases, (flags & SLREGEXP_CASELESS) !== 0);
    return { pattern: new Pattern(parsed), bounds: [] };
  });
}

/** Where the first match starts. */
export function SLregexp_match(regexp: SLRegexp_Type, text: Text, length = text.length): number {
  const bytes = bytesOf(text.slice(0, length));
  const indexOf = (offset: number) => (typeof text === "string" ? decodeUtf8(bytes.slice(0, offset)).length : offset);
  regexp.bounds = orFail(undefined, () => regexp.pattern.locate(bytes))?.map(indexOf) ?? [];
  return regexp.bounds[0] ?? -1;
}

/** A group of the last match, of which 0 is the whole; null if there is none. */
export function SLregexp_nth_match(regexp: SLRegexp_Type, nth: number): { offset: number; length: number } | null {
  const [offset, end] = regexp.pattern.closedGroups[nth] ? regexp.bounds.slice(2 * nth) : [];
  return offset === undefined ? null : { offset, length: end - offset };
}

/** A pattern that matches just this text. */
export function SLregexp_quote_string(text: string): string {
  return text.replace(/[$^.[\]*+?\\]/g, "\\$&");
}

/** S-Lang 1's form: returns 0, or 1 for a faulty pattern. */
export function SLang_regexp_compile(regexp: SLRegexp1_Type): number {
  regexp.compiled = SLregexp_compile(regexp.pat, regexp.case_sensitive ? 0 : SLREGEXP_CASELESS);
  return regexp.compiled ? 0 : 1;
}

/** S-Lang 1's form: also fills in `beg_matches` and `end_matches`. */
export function SLang_regexp_match(text: Text, length: number, regexp: SLRegexp1_Type): number {
  const { compiled } = regexp;
  if (!compiled) return -1;
  const start = SLregexp_match(compiled, text, length);
  const groups = compiled.pattern.closedGroups.map((_, nth) => SLregexp_nth_match(compiled, nth));
  regexp.beg_matches = groups.map((group) => group?.offset ?? -1);
  regexp.end_matches = groups.map((group) => group?.length ?? 0);
  return start;
}
