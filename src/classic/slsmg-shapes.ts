// SLsmg: erasing, filling, lines and boxes.
import { SPACE } from "../screen/protocol.js";
import { SLsmg_gotorc, SLsmg_normal_video, SLsmg_touch_screen } from "./slsmg.js";
import { SLsmg_write_char, SLsmg_write_string } from "./slsmg-text.js";
import {
  SLSMG_COLOR_MASK,
  SLSMG_LLCORN_CHAR,
  SLSMG_LRCORN_CHAR,
  SLSMG_ULCORN_CHAR,
  SLSMG_URCORN_CHAR,
} from "./slsmg-variables.js";
import { characterOf, smg } from "./smg-state.js";

const HORIZONTAL_LINE = 0x2500;
const VERTICAL_LINE = 0x2502;

export function SLsmg_erase_eol(): void {
  const { canvas, row, col } = smg;
  if (row >= 0) canvas.fillRow(row, Math.max(col, 0), canvas.cols, SPACE, smg.color);
}

export function SLsmg_erase_eos(): void {
  SLsmg_erase_eol();
  smg.canvas.fill(smg.area(smg.row + 1, 0, Infinity, Infinity), SPACE, smg.color);
}

/** Selects colour 0, blanks the virtual screen, and has the next refresh clear the terminal. The cursor stays. */
export function SLsmg_cls(): void {
  SLsmg_normal_video();
  smg.canvas.fill(smg.area(0, 0, Infinity, Infinity), SPACE, 0);
  SLsmg_touch_screen();
}

/** Writes a character `cols` times on each row. The cursor is left after the first row's. */
export function SLsmg_fill_region(
  row: number,
  col: number,
  rows: number,
  cols: number,
  character: number | string,
): void {
  SLsmg_gotorc(row, col);
  const { row: firstRow, col: firstCol } = smg;
  const { top, bottom, right } = smg.area(firstRow, firstCol, rows, cols);
  const text = characterOf(character);
  // What lies left of the screen is skipped, so that the work depends on the screen's size alone.
  const left = Math.min(Math.max(firstCol, 0 - (firstCol & 1)), right);
  const line = text.repeat(Math.max(right - left, 0));
  for (let index = top; index < bottom && right > firstCol; index++) {
    smg.row = index;
    smg.col = left;
    SLsmg_write_string(line);
  }
  smg.row = firstRow;
}

/** Draws from the cursor, and leaves it after the line. */
export function SLsmg_draw_hline(length: number): void {
  smg.canvas.fill(smg.area(smg.row, smg.col, 1, length), HORIZONTAL_LINE, smg.color);
  smg.col = (smg.col + length) | 0;
}

/** Draws from the cursor, and leaves it below the line. */
export function SLsmg_draw_vline(length: number): void {
  smg.canvas.fill(smg.area(smg.row, smg.col, length, 1), VERTICAL_LINE, smg.color);
  smg.row = (smg.row + length) | 0;
}

/** Draws one line-drawing character, such as `SLSMG_PLUS_CHAR`. */
export function SLsmg_draw_object(row: number, col: number, object: number | string): void {
  const { drawsLines } = smg;
  SLsmg_gotorc(row, col);
  smg.drawsLines = true;
  if (smg.isCursorOnScreen) SLsmg_write_char(object);
  smg.drawsLines = drawsLines;
  SLsmg_gotorc(row, col + 1);
}

/** Leaves the inside alone, and the cursor on the top left corner. */
export function SLsmg_draw_box(row: number, col: number, rows: number, cols: number): void {
  if (!(rows >= 1 && cols >= 1)) return;
  const lastRow = row + rows - 1;
  const lastCol = col + cols - 1;
  for (const edge of [row, lastRow]) {
    SLsmg_gotorc(edge, col);
    SLsmg_draw_hline(cols - 1);
  }
  for (const edge of [col, lastCol]) {
    SLsmg_gotorc(row, edge);
    SLsmg_draw_vline(rows - 1);
  }
  SLsmg_draw_object(row, col, SLSMG_ULCORN_CHAR);
  SLsmg_draw_object(row, lastCol, SLSMG_URCORN_CHAR);
  SLsmg_draw_object(lastRow, col, SLSMG_LLCORN_CHAR);
  SLsmg_draw_object(lastRow, lastCol, SLSMG_LRCORN_CHAR);
  SLsmg_gotorc(row, col);
}

/** Recolours the cells of a rectangle, and keeps their text. */
export function SLsmg_set_color_in_region(color: number, row: number, col: number, rows: number, cols: number): void {
  const area = smg.area((row - smg.startRow) | 0, (col - smg.startCol) | 0, rows, cols);
  smg.canvas.restyle(area, color & SLSMG_COLOR_MASK);
}
