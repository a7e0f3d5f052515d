// Text with styles, and the one routine that fits a line of it into a row.

import type { Region } from "../screen/region.js";
import type { Style } from "../terminal/style.js";
import { fittingLength, textWidth } from "../text/width.js";
import { required } from "./checks.js";
import { over, type Theme } from "./theme.js";

export interface Span extends Style {
  readonly text: string;
}

/** `"plain"`, `{ text: "loud", bold: true }`, or several of either in a row. */
export type StyledText = string | Span | readonly (string | Span)[];

export type Align = "left" | "center" | "right";

export function spansOf(text: StyledText): Span[] {
  const parts: readonly (string | Span)[] = Array.isArray(text) ? text : [text];
  return parts.map((part) => {
    if (typeof part !== "object" || part === null) return { text: String(part ?? "") };
    required(part.text, "A span's text", "a string");
    return part;
  });
}

export function plainText(text: StyledText): string {
  return spansOf(text).reduce((plain, span) => plain + span.text, "");
}

export function widthOf(text: StyledText): number {
  return spansOf(text).reduce((col, span) => col + textWidth(span.text, { col }), 0);
}

/** With a space at each end. */
export function padded(text: StyledText): Span[] {
  return [{ text: " " }, ...spansOf(text), { text: " " }];
}

/** The start of `spans` that fits in `cols` columns. Text past that point is never measured. */
function clip(spans: readonly Span[], cols: number): { spans: Span[]; width: number; isCut: boolean } {
  const kept: Span[] = [];
  let width = 0;
  for (const span of spans) {
    const text = span.text.slice(0, fittingLength(span.text, cols - width, { col: width }));
    const isCut = text.length < span.text.length;
    kept.push(isCut ? { ...span, text } : span);
    width += textWidth(text, { col: width });
    if (isCut) return { spans: kept, width, isCut };
  }
  return { spans: kept, width, isCut: false };
}

export interface LineLook {
  readonly align?: Align;
  /** Laid over the theme's text style, under the styles of the spans. */
  readonly style?: Style;
  /** Laid over everything, as a selection is. */
  readonly highlight?: Style;
}

/** Paints all of a one-row region. Text that is too long ends in an ellipsis. */
export function drawLine(region: Region, text: StyledText, theme: Theme, look: LineLook = {}): void {
  const base = over(theme.text, look.style);
  const { ellipsis } = required(theme.symbols, "A theme's symbols", "an object");
  region.clear(over(base, look.highlight));
  let line = clip(spansOf(text), region.cols);
  if (line.isCut && region.cols > textWidth(ellipsis)) {
    const { spans } = clip(line.spans, region.cols - textWidth(ellipsis));
    line = clip([...spans, { ...spans.at(-1), text: ellipsis }], region.cols);
  }
  const spare = region.cols - line.width;
  const start = look.align === "right" ? spare : look.align === "center" ? spare >> 1 : 0;
  const textArea = start ? region.region({ col: start }) : region;
  let col = 0;
  for (const span of line.spans) {
    col += textArea.write({ row: 0, col }, span.text, { ...base, ...span, ...look.highlight });
  }
}
