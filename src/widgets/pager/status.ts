// The pager's last row: where the view is, or else what is being typed or done.
import type { Region } from "../../screen/region.js";
import { textWidth, truncate } from "../../text/width.js";
import { drawLine } from "../styled-text.js";
import { drawTextField, type TextField } from "../text-field.js";
import { over, type Theme } from "../theme.js";
import type { Row } from "./layout.js";
import type { View } from "./view.js";

/** Lines are counted unasked only where that takes no time to speak of. */
export const EAGER_BLOCKS = 32;

/** Such as `lines 24-46/120  38%`. What is not known yet is left out. */
export function describePosition({ document, layout, lines, top }: View, rows: readonly Row[]): string {
  const last = rows.at(-1);
  if (!last) return document.pending ? "waiting for input" : "(END)";
  const [first, bottom] = [top, last.start].map(({ offset }) => lines.numberAt(offset, EAGER_BLOCKS));
  const total = document.pending ? undefined : lines.numberAt(document.length - 1, EAGER_BLOCKS);
  const end = layout.rowAfter(last)?.start.offset;
  const percent = document.pending ? "" : `${Math.floor((100 * (end ?? 0)) / document.length)}%`;
  const parts = [
    first && bottom && `lines ${first}-${bottom}${total ? `/${total}` : ""}`,
    layout.geometry.left > 0 && `column ${layout.geometry.left + 1}`,
    end === undefined ? (document.pending ? "waiting for input" : "(END)") : percent,
  ];
  return parts.filter(Boolean).join("  ");
}

/** A label, and the field that is being typed in, if anything is. */
function typingOf({ prompt, count, markAction }: View): [string, TextField] | undefined {
  if (prompt.sign) return [prompt.sign, prompt.field];
  if (markAction) return ["mark: ", { text: "" }];
  return count ? [":", { text: count }] : undefined;
}

export function drawStatus(region: Region, view: View, rows: readonly Row[], theme: Theme): void {
  const { task, pager } = view;
  const typing = typingOf(view);
  if (typing) {
    const [label, field] = typing;
    view.hasCursor = field.focused = pager.focused !== false;
    const col = region.write({ row: 0, col: 0 }, label, theme.text);
    drawTextField(region.region({ col }), field, { ...theme, field: {} });
    return;
  }
  if (view.hasCursor) region.setCursor({ row: -1, col: 0 });
  view.hasCursor = false;
  const { ellipsis } = theme.symbols;
  const state = task ? `${task.label}${ellipsis} (Ctrl+C stops)` : describePosition(view, rows);
  const title = truncate(pager.title ?? "", Math.max(region.cols - textWidth(state) - 2, 0), ellipsis);
  const text = pager.message ?? [title, state].filter(Boolean).join("  ");
  drawLine(region, text, theme, { style: theme.status });
  const hintCol = region.cols - textWidth(pager.hint ?? "") - 1;
  if (pager.hint && !task && hintCol >= textWidth(text) + 2) {
    region.write({ row: 0, col: hintCol }, pager.hint, over(theme.text, theme.status));
  }
}
