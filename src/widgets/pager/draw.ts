import type { Region } from "../../screen/region.js";
import { styleOf } from "../../terminal/style.js";
import { rowOf } from "../layout.js";
import { defaultTheme, over, type Theme } from "../theme.js";
import type { Row } from "./layout.js";
import { CONTEXT_UNITS, type Match, matchesAround } from "./search.js";
import { spansOfRow } from "./spans.js";
import type { Pager } from "./state.js";
import { drawStatus, EAGER_BLOCKS } from "./status.js";
import { type View, viewOf } from "./view.js";

/** A stream is read this far past the screen, and for a screen that is not full no further than the second figure. */
const READ_AHEAD_UNITS = 1 << 18;
const MAX_SCREEN_UNITS = 1 << 25;

function matchesIn({ document }: View, { line, cells }: Row, pattern: RegExp | undefined): Match[] {
  if (!pattern || cells.length === 0) return [];
  const [from, to] = [line.offsets[cells[0].from], line.offsets[cells[cells.length - 1].to]];
  return [...matchesAround(document, pattern, from, to, CONTEXT_UNITS)];
}

function drawText(region: Region, view: View, rows: readonly Row[], theme: Theme): void {
  const { left, wraps } = view.layout.geometry;
  const pattern = view.hidesMatches ? undefined : view.pattern;
  for (const [index, row] of rows.entries()) {
    for (const { text, col, pen } of spansOfRow(row, matchesIn(view, row, pattern))) {
      region.write({ row: index, col: col - left }, text, over(theme.text, styleOf(pen)));
    }
    if (row.rest && !wraps) region.write({ row: index, col: region.cols - 1 }, ">", over(theme.text, theme.status));
  }
}

/** Numbers that have not been counted yet stay blank. */
function drawNumbers(region: Region, { document, lines, top }: View, rows: readonly Row[], theme: Theme): void {
  let number = lines.numberAt(top.offset, EAGER_BLOCKS);
  for (let row = 0; number !== undefined && row < rows.length; row++) {
    if (document.lineStart(rows[row].start.offset, 0) === undefined) continue;
    if (row > 0) number++;
    region.write({ row, col: 0 }, String(number).padStart(region.cols - 1), over(theme.text, theme.muted));
  }
}

export function drawPager(region: Region, pager: Pager, theme: Theme = defaultTheme): void {
  pager.area = region.bounds;
  const view = viewOf(pager);
  const { document, gutterCols, top } = view;
  const rows = view.visibleRows();
  const body = region.region({ rows: view.rows });
  body.clear(theme.text);
  drawText(body.region({ col: gutterCols }), view, rows, theme);
  if (gutterCols > 0) drawNumbers(body.region({ cols: gutterCols }), view, rows, theme);
  for (let row = rows.length; row < view.rows && !document.pending; row++) {
    body.write({ row, col: 0 }, "~", over(theme.text, theme.muted));
  }
  if (region.rows > 1) drawStatus(rowOf(region, region.rows - 1), view, rows, theme);

  if (view.task) return;
  const shownEnd = rows.length === view.rows ? rows[rows.length - 1].line.next : document.length;
  document.request(Math.min(shownEnd, top.offset + MAX_SCREEN_UNITS) + READ_AHEAD_UNITS);
}
