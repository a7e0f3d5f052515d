// SLsmg: reading and writing whole cells.
import { drawText } from "../screen/draw-text.js";
import { lineCharacterOf, lineFallbackOf } from "../screen/line-glyphs.js";
import { WIDE_TAIL } from "../screen/protocol.js";
import { codePointAt } from "../text/code-points.js";
import { SLSMG_ACS_MASK, SLSMG_COLOR_MASK } from "./slsmg-variables.js";
import { characterOf, smg } from "./smg-state.js";
import { tt } from "./tt-state.js";

export interface SLsmg_Char_Type {
  /** How many of `wchars` count. 0 in the right half of a wide character. */
  nchars: number;
  /** The code points of a character and its marks. */
  wchars: number[];
  /** A colour object, plus `SLSMG_ACS_MASK` if the character is a letter that stands for a line. */
  color: number;
}

export function cellAt(row: number, col: number): SLsmg_Char_Type {
  const { canvas } = smg;
  const text = canvas.glyphTable.textOf(canvas.glyphAt(row, col));
  const color = canvas.styleTable.objectOf(canvas.styleAt(row, col));
  const line = text > "\xff" && !tt.capabilities.isUtf8 ? lineFallbackOf(text) : undefined;
  const wchars = Array.from(line?.letter ?? text, (character) => codePointAt(character, 0));
  return { nchars: wchars.length, wchars, color: line ? color | SLSMG_ACS_MASK : color };
}

/** What a cell draws. */
export function textOfCell({ nchars, wchars, color }: SLsmg_Char_Type): string {
  const text = wchars.slice(0, nchars).map(characterOf).join("");
  return (color & SLSMG_ACS_MASK && lineCharacterOf(text, tt.capabilities.isUtf8)) || text;
}

/**
 * Fills in `cell` from the one at the cursor and returns 0; with no argument, returns that cell's first code point.
 * Off the screen it returns -1.
 */
export function SLsmg_char_at(cell?: Partial<SLsmg_Char_Type>): number {
  if (!smg.isCursorOnScreen) return -1;
  const found = cellAt(smg.row, smg.col);
  if (!cell) return found.wchars[0] ?? 0;
  Object.assign(cell, found);
  return 0;
}

function countOnScreen(count: number): number {
  return smg.isCursorOnScreen ? Math.max(Math.min(Math.trunc(count), smg.canvas.cols - smg.col), 0) : 0;
}

/** Stores up to `count` cells from the cursor on in `cells`, and returns how many. The cursor stays. */
export function SLsmg_read_raw(cells: SLsmg_Char_Type[], count: number): number {
  const available = countOnScreen(count);
  for (let index = 0; index < available; index++) cells[index] = cellAt(smg.row, smg.col + index);
  return available;
}

/** Puts up to `count` cells at the cursor, and returns how many. The cursor stays. */
export function SLsmg_write_raw(cells: readonly SLsmg_Char_Type[], count: number): number {
  const { canvas, row, col } = smg;
  const written = countOnScreen(Math.min(count, cells.length));
  const clip = smg.area(row, col, 1, written);
  for (let index = 0; index < written; index++) {
    const text = textOfCell(cells[index]);
    const isCovered = text === "" && index > 0 && canvas.glyphAt(row, col + index) === WIDE_TAIL;
    if (!isCovered) drawText(canvas, clip, 0, row, col + index, text || " ", cells[index].color & SLSMG_COLOR_MASK);
  }
  return written;
}

/** As `SLsmg_write_raw`, with no result. */
export function SLsmg_write_color_chars(cells: readonly SLsmg_Char_Type[], count: number): void {
  SLsmg_write_raw(cells, count);
}
