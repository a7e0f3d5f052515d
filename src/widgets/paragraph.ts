import type { TerminalEvent } from "../input/events.js";
import type { Region } from "../screen/region.js";
import { required } from "./checks.js";
import { clamp, type Interactive, type Outcome, WidgetKeys, wheelIn } from "./interaction.js";
import { rowOf } from "./layout.js";
import { distanceOf, SCROLL_KEYS, type ScrollAction } from "./selectable-rows.js";
import { type Align, drawLine, type Span, type StyledText } from "./styled-text.js";
import { defaultTheme, type Theme } from "./theme.js";
import { wrap } from "./word-wrap.js";

/** Styled text over several rows. */
export interface Paragraph extends Interactive<ScrollAction> {
  text: StyledText;
  /** With false, long lines are cut instead of broken between words. */
  wrap?: boolean;
  align?: Align;
  /** How many rows are scrolled out of view. It stops when the last row shows. */
  offset?: number;
}

const paragraphKeys = new WidgetKeys<ScrollAction>(SCROLL_KEYS);

/** The rows in view at `offset`, or at the largest offset if the text is shorter. Later text is not wrapped. */
function view(paragraph: Paragraph, rows: number, cols: number, offset: number): { offset: number; shown: Span[][] } {
  const shown: Span[][] = [];
  let skipped = 0;
  const text = required(paragraph.text, "A paragraph's text", "text");
  for (const row of wrap(text, paragraph.wrap === false ? Infinity : cols)) {
    if (shown.length === rows && skipped >= offset) break;
    if (shown.push(row) > rows) {
      shown.shift();
      skipped++;
    }
  }
  return { offset: skipped, shown };
}

export function drawParagraph(region: Region, paragraph: Paragraph, theme: Theme = defaultTheme): void {
  const { offset, shown } = view(paragraph, region.rows, region.cols, paragraph.offset || 0);
  paragraph.area = region.bounds;
  paragraph.offset = offset;
  for (let row = 0; row < region.rows; row++) {
    drawLine(rowOf(region, row), shown[row] ?? "", theme, { align: paragraph.align });
  }
}

export function handleParagraph(paragraph: Paragraph, event: TerminalEvent): Outcome {
  const { area, offset = 0 } = paragraph;
  const action = paragraphKeys.actionFor(paragraph, event);
  if (action === "prefix") return "handled";
  const distance = action ? distanceOf(action, area?.rows ?? 1) : wheelIn(area, event);
  if (!distance || !area) return undefined;
  paragraph.offset = view(paragraph, area.rows, area.cols, clamp(offset + distance, 0, Infinity)).offset;
  return paragraph.offset === offset ? "handled" : "changed";
}
