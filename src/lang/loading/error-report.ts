// What a person is shown of an error, beyond its message: the line that failed, and the name that they may have meant.
import { decodeUtf8 } from "../../text/byte-string.js";
import { textWidth } from "../../text/width.js";
import type { SlangError, SourceLocation } from "../runtime/errors.js";

/** What the margin's bar and the dots at either end of a long line take. */
const TRIM_COLS = 12;
/** However narrow the terminal is, about this much is shown on each side of the caret. */
const MIN_CONTEXT_BYTES = 16;

/** Insertions, deletions, substitutions and swaps of neighbours, with case ignored. */
function editDistance(first: string, second: string): number {
  const [a, b] = [first.toLowerCase(), second.toLowerCase()];
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const substitution = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, substitution, isSwap ? rows[i - 2][j - 2] + 1 : i + j));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The first of the closest candidates, if it is close enough to be a slip of the fingers. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let limit = Math.min(Math.floor(name.length / 3), 3);
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) > limit || candidate === name) continue;
    const distance = editDistance(name, candidate);
    if (distance > limit) continue;
    nearest = candidate;
    limit = distance - 1;
  }
  return nearest;
}

/** Tabs become one space, so that the caret lines up. Other controls must not reach the terminal. */
const printable = (bytes: string) => bytes.replace(/[\t\r]/g, " ").replace(/[\0-\x1f\x7f]|\xc2[\x80-\x9f]/g, "?");

function excerpt(source: string, position: SourceLocation, cols: number): string {
  const lines = source.trimEnd().split("\n");
  // An error at the end of the input is shown just after the last text.
  const isPastEnd = position.line > lines.length;
  const number = isPastEnd ? lines.length : position.line;
  const line = lines[number - 1] ?? "";
  const caret = isPastEnd ? line.length : (position.column ?? 1) - 1;
  const margin = " ".repeat(String(number).length);
  const room = Math.max(cols - margin.length - TRIM_COLS, 2 * MIN_CONTEXT_BYTES);
  const start = Math.max(0, Math.min(caret + MIN_CONTEXT_BYTES, line.length) - room);
  const end = start + room;
  const before = (start > 0 ? "..." : "") + printable(line.slice(start, caret).replace(/^[\x80-\xbf]+/, ""));
  const after =
    printable(line.slice(caret, end)) + (line.length > end ? `${/^[\x80-\xbf]*/.exec(line.slice(end))}...` : "");
  return `  ${number} | ${before}${after}\n  ${margin} | ${" ".repeat(textWidth(decodeUtf8(before)))}^\n`;
}

/** Lines to show below an error. `sourceOf` gives the text of a file. All are byte strings. @lazy */
export function explainError(error: SlangError, sourceOf: (file: string) => string | undefined, cols: number): string {
  const { libraryCall, unknownName } = error;
  const location = libraryCall ?? error.location;
  const source = location && sourceOf(location.file);
  const nearest = unknownName && nearestName(unknownName.name, unknownName.candidates());
  return [
    libraryCall && `Called from ${libraryCall.file}:${libraryCall.line}\n`,
    location && source && excerpt(source, location, cols),
    nearest && `Did you mean ${nearest}?\n`,
  ].join("");
}
