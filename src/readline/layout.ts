// Lays the prompt and the text out in rows. Only the lines near the cursor are measured, and only the rows that fit
// the window become cells, so a huge text costs little.
import type { Size } from "../terminal/device.js";
import { graphemeEnd } from "../text/graphemes.js";
import { cellOf, type Row, widthOf, wrapCells } from "./cells.js";
import { lineEnd, lineStart, repeat } from "./motions.js";

export interface Content {
  readonly prompt: readonly Row[];
  /** Before each line of the text but the first. */
  readonly continuation: Row;
  readonly text: string;
  readonly cursor: number;
  readonly tabWidth: number | undefined;
  lookAt(index: number): string;
  /** After the cursor, as far as it fits on that row. */
  readonly hint: Row;
}

export interface Frame {
  readonly rows: readonly Row[];
  readonly cursor: { readonly row: number; readonly col: number };
}

export interface Layout extends Frame {
  /** The index in the text at which the first row starts. */
  readonly top: number;
  /** Whether every line is shown, and on one row. */
  readonly isWhole: boolean;
}

/** A row before it has cells: part of a prompt, then part of the text. */
interface RowPlan {
  readonly lead: Row;
  readonly start: number;
  readonly end: number;
}

/** The end of a line takes a column too, since the cursor can stand there. */
function planLine(plans: RowPlan[], lead: Row, content: Content, start: number, end: number, cols: number): void {
  const { text, tabWidth } = content;
  let col = widthOf(lead);
  for (let index = start; index <= end; ) {
    const code = text.charCodeAt(index);
    const isSimple = index === end || (code >= 0x20 && code < 0x7f && !(text.charCodeAt(index + 1) >= 0x300));
    const next = isSimple ? index + 1 : graphemeEnd(text, index);
    const width = isSimple ? 1 : cellOf(text.slice(index, next), "", col, cols, tabWidth).width;
    if (col + width > cols) {
      plans.push({ lead, start, end: index });
      lead = [];
      start = index;
      col = 0;
    }
    col += width;
    index = next;
  }
  plans.push({ lead, start, end });
}

function planRows(content: Content, { rows, cols }: Size): RowPlan[] {
  const { prompt, continuation, text, cursor } = content;
  const first = repeat((_, at) => lineStart(text, Math.max(0, at - 1)), text, lineStart(text, cursor), rows);
  const last = repeat((_, at) => lineEnd(text, at + 1), text, lineEnd(text, cursor), rows);
  const promptRows = first === 0 ? prompt.flatMap((line) => wrapCells(line, cols)) : [];
  const plans = promptRows.slice(0, -1).map((lead): RowPlan => ({ lead, start: 0, end: 0 }));
  const [continuationRow] = wrapCells(continuation, cols);
  for (let start = first; start <= last; ) {
    const end = lineEnd(text, start);
    planLine(plans, start === 0 ? promptRows[promptRows.length - 1] : continuationRow, content, start, end, cols);
    start = end + 1;
  }
  return plans;
}

function cellsOfPlan({ lead, start, end }: RowPlan, { text, lookAt, tabWidth }: Content, cols: number): Row {
  const cells = [...lead];
  for (let index = start, col = widthOf(lead); index < end; ) {
    const next = graphemeEnd(text, index);
    const cell = cellOf(text.slice(index, next), lookAt(index), col, cols, tabWidth);
    cells.push(cell);
    col += cell.width;
    index = next;
  }
  return cells;
}

/** A text taller than the window scrolls from `previousTop` only as far as it must to show the cursor. */
export function layOut(content: Content, size: Size, previousTop: number): Layout {
  const { text, cursor, hint, prompt } = content;
  const plans = planRows(content, size);
  const cursorRow = plans.findLastIndex(({ start }) => start <= cursor);
  const wanted = previousTop === 0 ? 0 : plans.findLastIndex(({ start }) => start <= previousTop);
  const top = Math.max(0, cursorRow - size.rows + 1, Math.min(wanted, cursorRow, plans.length - size.rows));
  const rows = plans.slice(top, top + size.rows).map((plan) => cellsOfPlan(plan, content, size.cols));
  const col = widthOf(cellsOfPlan({ ...plans[cursorRow], end: cursor }, content, size.cols));
  const row = cursorRow - top;
  rows[row] = wrapCells([...rows[row], ...hint], size.cols)[0];
  const isWhole = plans.length <= size.rows && plans.length === prompt.length + text.split("\n", size.rows).length - 1;
  return { rows, cursor: { row, col }, top: plans[top].start, isWhole };
}
