import type { TerminalEvent } from "../input/events.js";
import type { Rect, Region } from "../screen/region.js";
import { drawBlock } from "./block.js";
import { buttonFace } from "./buttons.js";
import { required } from "./checks.js";
import { clamp, clickIn, type Interactive, type Outcome, WidgetKeys } from "./interaction.js";
import { atMost, centered, rowOf } from "./layout.js";
import { drawParagraph } from "./paragraph.js";
import { drawLine, type StyledText, widthOf } from "./styled-text.js";
import { defaultTheme, type Theme } from "./theme.js";
import { wrap } from "./word-wrap.js";

export type DialogAction = "next" | "previous" | "activate" | "cancel";

/** A message and a row of buttons, in a box over the middle of the screen. */
export interface Dialog extends Interactive<DialogAction> {
  title?: StyledText;
  text: StyledText;
  buttons: readonly StyledText[];
  /** The index of the button that Enter presses. */
  selected: number;
  /** Rows to leave under the text for other widgets, such as a text field. */
  contentRows?: number;
}

const WIDEST_TEXT_COLS = 60;
const NARROWEST_CONTENT_COLS = 40;
const BUTTON_GAP = 2;
/** The frame and a blank column, at each side. */
const EDGE_COLS = 2;

const dialogKeys = new WidgetKeys<DialogAction>({
  right: "next",
  tab: "next",
  left: "previous",
  "shift+tab": "previous",
  enter: "activate",
  escape: "cancel",
});

const buttonRowCols = ({ buttons }: Dialog) =>
  buttons.reduce<number>((cols, label) => cols + widthOf(buttonFace(label)) + BUTTON_GAP, -BUTTON_GAP);

/** The buttons are centred in `cols` columns. If they do not fit, the row slides to show the selected one. */
function placeButtons(dialog: Dialog, cols: number): { col: number; cols: number }[] {
  let col = Math.max(0, (cols - buttonRowCols(dialog)) >> 1);
  const places = dialog.buttons.map((label) => {
    const place = { col, cols: widthOf(buttonFace(label)) };
    col += place.cols + BUTTON_GAP;
    return place;
  });
  const chosen = places[dialog.selected];
  const slide = chosen ? clamp(chosen.col + chosen.cols - cols, 0, chosen.col) : 0;
  return places.map((place) => ({ ...place, col: place.col - slide }));
}

/** Draws over whatever the region holds, and returns the rows that `contentRows` asked for. */
export function drawDialog(region: Region, dialog: Dialog, theme: Theme = defaultTheme): Region {
  const { title, text, contentRows = 0 } = dialog;
  const buttons = required(dialog.buttons, "A dialog's buttons", "an array");
  const textRows = [...wrap(text, clamp(region.cols - 2 * EDGE_COLS, 1, WIDEST_TEXT_COLS))];
  const leastCols = Math.max(buttonRowCols(dialog), widthOf(title ?? ""), contentRows && NARROWEST_CONTENT_COLS);
  const innerCols = textRows.reduce((widest, row) => Math.max(widest, widthOf(row)), leastCols);
  const footerRows = buttons.length > 0 ? 2 : 0;
  const box = centered(region, {
    rows: textRows.length + contentRows + footerRows + 2,
    cols: innerCols + 2 * EDGE_COLS,
  });
  dialog.area = box.bounds;
  dialog.selected = clamp(dialog.selected, 0, buttons.length - 1);

  // In a region that is too short, the text is cut first, since the buttons are the way out.
  const inside = drawBlock(box, { title, focused: true, padding: 1 }, theme);
  const contentRow = clamp(inside.rows - contentRows - Math.sign(footerRows), 0, textRows.length);
  drawParagraph(inside.region({ rows: contentRow }), { text }, theme);
  const buttonRow = rowOf(inside, inside.rows - 1);
  for (const [index, { col, cols }] of placeButtons(dialog, inside.cols).entries()) {
    const highlight = index === dialog.selected ? theme.selected : undefined;
    drawLine(atMost(buttonRow.region({ col }), { cols }), buttonFace(buttons[index]), theme, { highlight });
  }
  return atMost(inside.region({ row: contentRow }), { rows: contentRows });
}

const buttonRowOf = ({ row, col, rows, cols }: Rect): Rect => ({
  row: row + rows - 2,
  col: col + EDGE_COLS,
  rows: 1,
  cols: cols - 2 * EDGE_COLS,
});

/** A dialog is modal: every key, paste and mouse event has an outcome, so none falls through to what lies under it. */
export function handleDialog(dialog: Dialog, event: TerminalEvent): Outcome {
  if (event.type === "resize" || event.type === "focus") return undefined;
  const buttonRow = dialog.area && buttonRowOf(dialog.area);
  const click = clickIn(buttonRow, event);
  if (buttonRow && click) {
    const isClicked = ({ col, cols }: { col: number; cols: number }) => click.col >= col && click.col < col + cols;
    const clicked = placeButtons(dialog, buttonRow.cols).findIndex(isClicked);
    if (clicked < 0) return "handled";
    dialog.selected = clicked;
    return "activated";
  }
  const action = dialogKeys.actionFor(dialog, event);
  if (action === "activate") return "activated";
  if (action === "cancel") return "cancelled";
  const { length } = dialog.buttons;
  if (length < 2 || (action !== "next" && action !== "previous")) return "handled";
  dialog.selected = (dialog.selected + (action === "next" ? 1 : length - 1)) % length;
  return "changed";
}
