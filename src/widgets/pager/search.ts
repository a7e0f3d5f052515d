// Searches the text as it is displayed, one line at a time, whatever its encoding, colours and overstriking.
import { literalPattern } from "../../text/literal-pattern.js";
import { boundaryAt, placeAt, readDisplayed, STYLE_SEQUENCE } from "./displayed-text.js";
import type { Document } from "./document.js";

export interface Match {
  readonly start: number;
  readonly end: number;
}

/** How much of a line, on either side of the range that is searched, a pattern gets to see. */
export const CONTEXT_UNITS = 1 << 10;
const CHUNK_UNITS = 1 << 16;
const STYLE_SEQUENCES = new RegExp(STYLE_SEQUENCE, "g");

const POSIX_CLASSES: Readonly<Record<string, string>> = {
  alnum: "A-Za-z0-9",
  alpha: "A-Za-z",
  blank: " \\t",
  digit: "0-9",
  lower: "a-z",
  punct: "!-/:-@\\[-`{-~",
  space: "\\s",
  upper: "A-Z",
  xdigit: "0-9A-Fa-f",
};

/**
 * Takes JavaScript's regular expressions, with POSIX's classes and word edges. What is not a valid one is plain text.
 * With "smart", case is ignored unless the pattern has a capital.
 */
export function compilePattern(pattern: string, ignoreCase: boolean | "smart" | undefined): RegExp {
  const hasCapital = /\p{Lu}/u.test(pattern.replace(/\\./g, ""));
  const flags = ignoreCase === true || (ignoreCase === "smart" && !hasCapital) ? "gmi" : "gm";
  const source = pattern.replace(/\\.|\[:(\w+):\]/g, (token, name: string | undefined) => {
    if (name) return Object.hasOwn(POSIX_CLASSES, name) ? POSIX_CLASSES[name] : token;
    return token === "\\<" || token === "\\>" ? "\\b" : token;
  });
  // Unicode mode refuses needless escapes such as `\-`, which users of less type freely.
  for (const mode of ["u", ""]) {
    try {
      return new RegExp(source, flags + mode);
    } catch {}
  }
  return new RegExp(literalPattern(pattern), `${flags}u`);
}

function contextStart(document: Document, offset: number): number {
  return document.lineStart(offset, CONTEXT_UNITS) ?? boundaryAt(document, offset - CONTEXT_UNITS);
}

function contextEnd(document: Document, offset: number, reach: number): number {
  const limit = Math.min(offset + reach, document.length);
  return document.nextLineStart(Math.max(offset - 1, 0), limit) ?? boundaryAt(document, limit);
}

/** The matches that start before `to`, from a little before `from` on. `reach` is how far past `to` one may go. */
export function* matchesAround(document: Document, pattern: RegExp, from: number, to: number, reach: number) {
  const limit = contextEnd(document, to, reach);
  for (let offset = contextStart(document, from); offset < to; ) {
    const line = readDisplayed(document, placeAt(offset), Infinity, limit);
    for (const found of line.text.matchAll(pattern)) {
      const match: Match = { start: line.offsets[found.index], end: line.offsets[found.index + found[0].length] };
      // An empty match at the end of a last line belongs to that line.
      if (match.start >= to && match.start < document.length) return;
      yield match;
    }
    if (line.end !== "line") return;
    offset = line.next;
  }
}

/** A quick look at a whole range, which rules most of them out without taking them apart. */
function mayMatch(document: Document, pattern: RegExp, from: number, to: number, reach: number): boolean {
  const raw = document.decode(contextStart(document, from), contextEnd(document, to, reach));
  if (raw.includes("\b") || raw.includes("\ufffd")) return true;
  return (raw.includes("\x1b") ? raw.replace(STYLE_SEQUENCES, "") : raw).search(pattern) >= 0;
}

/**
 * Searches the next chunk after `offset`, or before it. Gives the nearest match that starts there, and the offset from
 * which to go on.
 */
export function searchChunk(
  document: Document,
  pattern: RegExp,
  offset: number,
  isForward: boolean,
): { match: Match | undefined; next: number } {
  const from = isForward ? offset : Math.max(offset - CHUNK_UNITS, 0);
  const to = isForward ? Math.min(offset + CHUNK_UNITS, document.length) : offset;
  const reach = CHUNK_UNITS / 4;
  let match: Match | undefined;
  if (from < to && mayMatch(document, pattern, from, to, reach)) {
    for (const found of matchesAround(document, pattern, from, to, reach)) {
      if (found.start >= from) match = found;
      if (match && isForward) break;
    }
  }
  return { match, next: isForward ? to : from };
}
