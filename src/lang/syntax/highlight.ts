import { NUMBER_EXTENT } from "./number-literals.js";
import { KEYWORDS } from "./tokens.js";

export type SpanKind = "directive" | "comment" | "string" | "number" | "name" | "keyword" | "punctuation";

export interface Span {
  readonly kind: SpanKind;
  readonly start: number;
  readonly end: number;
}

/** Tried in order. A string that is still open runs to the end of its line, or of the text if it is backquoted. */
const PATTERNS: readonly (readonly [SpanKind, string])[] = [
  ["directive", "^#.*"],
  ["comment", "%.*"],
  ["string", /"(?:[^"\\\n]|\\[\s\S]?)*(?:"[RQB$]*)?|'(?:[^'\\\n]|\\.?)*'?|`[^`]*(?:`[RQB$]*)?/.source],
  ["number", `(?=\\.?\\d)(?:${NUMBER_EXTENT.source})`],
  ["name", /!if\b|[A-Za-z_$\x80-\uffff][\w$\x80-\uffff]*/.source],
  ["punctuation", "\\S"],
];

/** Splits any text, of bytes or of characters, for colouring. It never fails, and only blanks are in no span. */
export function highlightSpans(text: string): Span[] {
  const token = new RegExp(PATTERNS.map(([, pattern]) => `(${pattern})`).join("|"), "gm");
  return Array.from(text.matchAll(token), (match) => {
    const [kind] = PATTERNS[match.indexOf(match[0], 1) - 1];
    const isKeyword = KEYWORDS.has(match[0]) || match[0] === "!if";
    return { kind: isKeyword ? "keyword" : kind, start: match.index, end: match.index + match[0].length };
  });
}
