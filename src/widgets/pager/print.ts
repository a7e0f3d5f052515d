import type { Capabilities } from "../../terminal/capabilities.js";
import type { Size } from "../../terminal/device.js";
import { PenEncoder } from "../../terminal/pen-encoder.js";
import { DEFAULT_PEN, type Pen } from "../../terminal/style.js";
import { byteArrayOf, encodeUtf8 } from "../../text/byte-string.js";
import { spansOfRow } from "./spans.js";
import type { Pager } from "./state.js";
import { viewOf } from "./view.js";

/**
 * The bytes that print a pager's content as ordinary lines of output, if all of it shows on one screen with a row left
 * for the shell's prompt.
 */
export function printedForm(pager: Pager, size: Size, capabilities: Capabilities): Uint8Array | undefined {
  const view = viewOf({ ...pager, area: { row: 0, col: 0, ...size } });
  const { layout, gutterCols } = view;
  const rows = layout.rowsFrom(view.top, view.rows + 1);
  if (rows.length > view.rows || (!layout.geometry.wraps && rows.some((row) => row.rest))) return undefined;

  const encoder = new PenEncoder(capabilities);
  let current = DEFAULT_PEN;
  const inPen = (pen: Pen, text: string) => {
    const from = current;
    current = encoder.degrade(pen);
    return encoder.transition(from, current) + (capabilities.isUtf8 ? encodeUtf8(text) : text.replace(/[^ -~]/gu, "?"));
  };
  let number = 0;
  const lines = rows.map((row, index) => {
    const label = rows[index - 1]?.rest ? "" : `${++number} `;
    const spans = spansOfRow(row, []).map(({ pen, text }) => inPen(pen, text));
    const last = row.cells.at(-1);
    const isFull = last !== undefined && last.col + last.width >= layout.geometry.cols;
    // Where the terminal wraps a line by itself, copying it gives one line again.
    const wraps = isFull && capabilities.wrapsAtMargin && (row.rest !== undefined || !capabilities.delaysWrap);
    return `${gutterCols > 0 ? label.padStart(gutterCols) : ""}${spans.join("")}${inPen(DEFAULT_PEN, "")}${wraps ? "" : "\n"}`;
  });
  return byteArrayOf(lines.join(""));
}
