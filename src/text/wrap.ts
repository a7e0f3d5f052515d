import { graphemeEnd } from "./graphemes.js";
import { fittingLength, type TabStops } from "./width.js";

/**
 * Breaks text into at most `rows` lines of at most `cols` columns: at each LF or CR LF, and between graphemes where
 * a line is full. A grapheme that is wider than a whole line gets a line to itself.
 */
export function wrapAtEdge(text: string, { rows, cols }: { rows: number; cols: number }, stops?: TabStops): string[] {
  const lines: string[] = [];
  for (let start = 0; start <= text.length && lines.length < rows && cols > 0; ) {
    const newline = text.indexOf("\n", start);
    const end = newline < 0 ? text.length : newline;
    let rest = text.slice(start, newline > start && text[newline - 1] === "\r" ? end - 1 : end);
    do {
      const length = fittingLength(rest, cols, stops) || graphemeEnd(rest, 0);
      lines.push(rest.slice(0, length));
      rest = rest.slice(length);
    } while (rest !== "" && lines.length < rows);
    start = end + 1;
  }
  return lines;
}
