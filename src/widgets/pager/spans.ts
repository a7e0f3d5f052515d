import { type Pen, REVERSE, samePen, UNDERLINE, UNDERLINE_MASK } from "../../terminal/style.js";
import { showControls } from "../../text/controls.js";
import type { Row } from "./layout.js";
import type { Match } from "./search.js";

/** Printable text in one pen. */
export interface RowSpan {
  text: string;
  readonly col: number;
  readonly pen: Pen;
}

/** A row's cells as they are to look. Matches and the stand-ins for controls are in reverse video. */
export function spansOfRow({ line, cells }: Row, matches: readonly Match[]): RowSpan[] {
  const spans: RowSpan[] = [];
  let next = 0;
  for (const { from, to, col, width } of cells) {
    const offset = line.offsets[from];
    while (next < matches.length && matches[next].end <= offset) next++;
    const raw = line.text.slice(from, to);
    const text = raw === "\t" ? " ".repeat(width) : showControls(raw);
    const standsOut = (next < matches.length && matches[next].start <= offset) || (text !== raw && raw !== "\t");
    const base = line.pens[from];
    const struck = line.overstrikes[from] & ~(base.attributes & UNDERLINE_MASK ? UNDERLINE : 0);
    const pen = { ...base, attributes: (base.attributes | struck) ^ (standsOut ? REVERSE : 0) };
    const last = spans.at(-1);
    if (last && samePen(last.pen, pen)) last.text += text;
    else spans.push({ text, col, pen });
  }
  return spans;
}
