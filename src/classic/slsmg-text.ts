// SLsmg: writing text at the cursor. Text never wraps by itself, and the cursor stops at the right edge.
import { Accepts, drawText } from "../screen/draw-text.js";
import { lineCharacterOf } from "../screen/line-glyphs.js";
import { SPACE } from "../screen/protocol.js";
import { hexStandIn } from "../text/controls.js";
import { formatPrintf, type PrintfArgument } from "../text/printf.js";
import { fittingLength, type TabStops, textWidth } from "../text/width.js";
import { wrapAtEdge } from "../text/wrap.js";
import { SLsmg_get_column, SLsmg_gotorc } from "./slsmg.js";
import {
  SLSMG_COLOR_MASK,
  SLSMG_NEWLINE_IGNORED,
  SLSMG_NEWLINE_PRINTABLE,
  SLSMG_NEWLINE_SCROLLS,
  SLsmg_Backspace_Moves,
  SLsmg_Display_Eight_Bit,
  SLsmg_Newline_Behavior,
  SLsmg_Tab_Width,
} from "./slsmg-variables.js";
import { characterOf, smg } from "./smg-state.js";
import { tt } from "./tt-state.js";

/** What may act rather than be drawn. Splitting at it gives text and these in turn. */
const COMMAND = /([\n\x08]|\x1b\[\d{0,5}[m\]])/;
const MAY_HAVE_COMMAND = /[\n\x08\x1b]/;

export function SLsmg_write_string(text: string): void {
  if (typeof text !== "string") throw new TypeError(`The text to write must be a string, not ${text}`);
  if (!smg.writeSimple(text, Accepts.SimpleText)) writeAnyText(text);
}

function writeAnyText(text: string): void {
  if (text === "") return;
  payScroll();
  if (smg.row < 0 || smg.row >= smg.canvas.rows) return;
  if (!MAY_HAVE_COMMAND.test(text)) {
    draw(text);
    return;
  }
  const { color } = smg;
  for (const [index, part] of text.split(COMMAND).entries()) {
    if (part === "") continue;
    payScroll();
    if (smg.row >= smg.canvas.rows || (part === "\n" && SLsmg_Newline_Behavior === SLSMG_NEWLINE_IGNORED)) break;
    if (index % 2 === 0 || !obey(part, color)) draw(part);
  }
  smg.color = color;
}

/** Returns false if the settings say that the command is to be drawn instead. */
function obey(command: string, usualColor: number): boolean {
  if (command === "\n") {
    if (SLsmg_Newline_Behavior === SLSMG_NEWLINE_PRINTABLE) return false;
    smg.row++;
    smg.col = -smg.startCol;
    smg.owesScroll = SLsmg_Newline_Behavior === SLSMG_NEWLINE_SCROLLS && smg.row === smg.canvas.rows;
  } else if (command === "\b") {
    if (!SLsmg_Backspace_Moves) return false;
    if (SLsmg_get_column() > 0) smg.col--;
  } else {
    const digits = command.slice(2, -1);
    if (!smg.readsEscapes || Number(digits) > SLSMG_COLOR_MASK) return false;
    smg.color = digits === "" ? usualColor : Number(digits);
  }
  return true;
}

function payScroll(): void {
  if (!smg.owesScroll) return;
  smg.canvas.scroll(smg.area(0, 0, Infinity, Infinity), 1, smg.color);
  smg.row--;
  smg.owesScroll = false;
}

function draw(text: string): void {
  const { canvas, row, col } = smg;
  const shown = smg.drawsLines ? asLines(text) : text;
  canvas.tabWidth = Math.max(SLsmg_Tab_Width, 0);
  smg.col = drawText(canvas, smg.area(row, 0, 1, Infinity), -smg.startCol, row, col, showBytes(shown), smg.textStyle);
}

/** ASCII that stands for no line is drawn as a space. */
function asLines(text: string): string {
  return text.replace(/[^\t\x80-\uffff]/g, (letter) => lineCharacterOf(letter, tt.capabilities.isUtf8) ?? " ");
}

function showBytes(text: string): string {
  if (SLsmg_Display_Eight_Bit <= 0xa0 || tt.capabilities.isUtf8) return text;
  return text.replace(/[\xa0-\xff]/g, (byte) => {
    const code = byte.charCodeAt(0);
    return code < SLsmg_Display_Eight_Bit ? hexStandIn(code) : byte;
  });
}

/** Takes a code point or a character. */
export function SLsmg_write_char(character: number | string): void {
  SLsmg_write_string(characterOf(character));
}

/** Writes `text` up to index `count`. */
export function SLsmg_write_nchars(text: string, count: number): void {
  SLsmg_write_string(text.slice(0, Math.max(count, 0)));
}

/** Writes `text` up to index `end`, which takes the place of C's second pointer. */
export function SLsmg_write_chars(text: string, end = text.length): void {
  SLsmg_write_nchars(text, end);
}

export function SLsmg_printf(format: string, ...args: PrintfArgument[]): void {
  SLsmg_vprintf(format, args);
}

export function SLsmg_vprintf(format: string, args: readonly PrintfArgument[]): void {
  SLsmg_write_string(formatPrintf(format, args));
}

/** Writes the first line of `text` in exactly `cols` columns, cut short or padded with spaces. */
export function SLsmg_write_nstring(text: string | null, cols: number): void {
  if (!(cols >= 1) || (typeof text === "string" && smg.writeSimpleField(text, Accepts.SimpleText, cols))) return;
  const line = firstLine(showBytes(text ?? ""));
  writeField(line.slice(0, fittingLength(line, cols, tabStops())), cols);
}

/** Writes in a box, going to its next row at its right edge and at each newline. `fill` pads the rows that it uses. */
export function SLsmg_write_wrapped_string(
  text: string | null,
  row: number,
  col: number,
  rows: number,
  cols: number,
  fill: number,
): void {
  const box = { rows: rows >>> 0, cols: cols >>> 0 };
  const lines = wrapAtEdge(showBytes(text ?? ""), box, { ...tabStops(), col });
  for (const [index, line] of lines.entries()) {
    SLsmg_gotorc(row + index, col);
    writeField(line, fill ? box.cols : 0);
  }
}

/** Writes a line, and then spaces until `cols` columns have been used. */
function writeField(line: string, cols: number): void {
  const { canvas, row, col } = smg;
  if (row < 0 || row >= canvas.rows) return;
  draw(line);
  const end = Math.min(col + Math.trunc(cols), canvas.cols);
  canvas.fillRow(row, Math.max(smg.col, 0), end, SPACE, smg.color);
  smg.col = Math.max(smg.col, end);
}

function firstLine(text: string): string {
  const end = text.indexOf("\n");
  return end < 0 ? text : text.slice(0, end);
}

function tabStops(): TabStops {
  return { col: SLsmg_get_column(), tabWidth: Math.max(SLsmg_Tab_Width, 0) };
}

/** The columns that `text`, up to index `end`, would take at the cursor. */
export function SLsmg_strwidth(text: string, end = text.length): number {
  const whole = showBytes(text.slice(0, end));
  const line = SLsmg_Newline_Behavior === SLSMG_NEWLINE_PRINTABLE ? whole : firstLine(whole);
  const start = SLsmg_get_column();
  let col = start;
  for (const [index, part] of line.split(COMMAND).entries()) {
    const selectsColor = index % 2 === 1 && part[0] === "\x1b" && smg.readsEscapes;
    if (part === "\b" && SLsmg_Backspace_Moves) col = Math.max(col - 1, start);
    else if (!selectsColor) col += textWidth(part, { ...tabStops(), col });
  }
  return col - start;
}

/** The length of as much of `text`, up to index `end`, as takes fewer than `cols` columns at the cursor. */
export function SLsmg_strbytes(text: string, end: number, cols: number): number {
  const whole = text.slice(0, end);
  return fittingLength(
    SLsmg_Newline_Behavior === SLSMG_NEWLINE_PRINTABLE ? whole : firstLine(whole),
    cols - 1,
    tabStops(),
  );
}
