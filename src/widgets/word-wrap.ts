import { graphemeEnd } from "../text/graphemes.js";
import { fittingLength, textWidth } from "../text/width.js";
import { plainText, type Span, type StyledText, spansOf } from "./styled-text.js";

/** Where a row that starts a paragraph's `rest` ends: at the last space that fits, or between wide characters. */
function rowEnd(rest: string, cols: number): number {
  const fitting = fittingLength(rest, cols);
  if (fitting === rest.length) return fitting;
  const indent = rest.search(/[^ ]|$/);
  for (let end = fitting; end > indent; end--) {
    if (rest[end] === " " || (rest[end - 1] === "-" && /\p{L}/u.test(rest[end - 2] ?? ""))) return end;
    if (end === fitting && textWidth(rest.slice(end, graphemeEnd(rest, end))) === 2) return end;
  }
  return fitting || graphemeEnd(rest, 0);
}

/** The [start, end) of each row. The spaces at a break belong to neither row. */
function* rowRanges(text: string, cols: number): Generator<[start: number, end: number]> {
  for (let start = 0; start <= text.length; ) {
    const newline = text.indexOf("\n", start);
    const next = newline < 0 ? text.length + 1 : newline + 1;
    const paragraphEnd = newline > start && text[newline - 1] === "\r" ? newline - 1 : next - 1;
    do {
      const end = cols === Infinity ? paragraphEnd : start + rowEnd(text.slice(start, paragraphEnd), cols);
      let visibleEnd = end;
      while (end < paragraphEnd && visibleEnd > start && text[visibleEnd - 1] === " ") visibleEnd--;
      yield [start, visibleEnd];
      for (start = end; start < paragraphEnd && text[start] === " "; ) start++;
    } while (start < paragraphEnd);
    start = next;
  }
}

/** Breaks text into rows of at most `cols` columns, as they are asked for. With Infinity, only at newlines. */
export function* wrap(text: StyledText, cols: number): Generator<Span[]> {
  const spans = spansOf(text);
  let index = 0;
  let spanStart = 0;
  for (const [start, end] of rowRanges(plainText(spans), cols)) {
    const row: Span[] = [];
    for (; index < spans.length; spanStart += spans[index++].text.length) {
      const span = spans[index];
      const part = span.text.slice(Math.max(0, start - spanStart), Math.max(0, end - spanStart));
      if (part) row.push({ ...span, text: part });
      if (spanStart + span.text.length >= end) break;
    }
    yield row;
  }
}
