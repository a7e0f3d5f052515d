// SLtt: output straight to the terminal, below SLsmg. It is buffered until `SLtt_flush_output`.
import { keypadMode, mouseModes, switchOff, switchOn } from "../input/modes.js";
import {
  type CursorShape,
  cursorShapeSequence,
  hideStatusLineSequence,
  POP_TITLE,
  PUSH_TITLE,
  statusLineSequence,
  titleSequence,
} from "../terminal/controls.js";
import { byteStringOf, encodeUtf8 } from "../text/byte-string.js";
import { showControls } from "../text/controls.js";
import { type SLsmg_Char_Type, textOfCell } from "./slsmg-cells.js";
import { SLtt_normal_video, SLtt_reverse_video } from "./sltt-colors.js";
import { SLtt_Ignore_Beep } from "./sltt-variables.js";
import { tt } from "./tt-state.js";

/** Returns 0, or -1 if the terminal has gone. */
export function SLtt_flush_output(): number {
  return tt.flush() ? 0 : -1;
}

/** Sends text or bytes as they are, escape sequences included. Without UTF-8 a character is a byte. */
export function SLtt_write_string(text: string | Uint8Array): void {
  if (typeof text !== "string") tt.send(byteStringOf(text));
  else tt.send(tt.capabilities.isUtf8 ? encodeUtf8(text) : text.replace(/[^\0-\xff]/gu, "?"));
}

/** Takes a byte or a character. */
export function SLtt_putchar(character: number | string): void {
  SLtt_write_string(typeof character === "number" ? Uint8Array.of(character) : character);
}

/** Enters the alternate screen. It is left by `SLtt_reset_video`, or however the process ends or stops. */
export function SLtt_init_video(): number {
  if (tt.hasMode("video")) return 0;
  const { enterAlternateScreen = "", exitAlternateScreen = "", resetAttributes = "", moveTo } = tt.capabilities;
  const { isAnsi, setScrollRegion, eraseToLineEnd = "", enableLineDrawing = "", isUtf8 } = tt.capabilities;
  const keypad = keypadMode(tt.capabilities);
  const wholeScreen = isAnsi && setScrollRegion ? "\x1b[r" : "";
  const lineStart = tt.isTerminal ? "\r" : "";
  const lastRow = (moveTo?.(tt.size.rows - 1, 0) ?? lineStart) + (exitAlternateScreen ? "" : eraseToLineEnd);
  tt.setMode("video", {
    on: enterAlternateScreen + keypad.on + (isUtf8 ? "" : enableLineDrawing),
    off: resetAttributes + wholeScreen + lastRow + keypad.off + exitAlternateScreen,
  });
  return 0;
}

/** Also shows the cursor, and switches off the mouse and every other mode that SLtt has set. */
export function SLtt_reset_video(): number {
  tt.resetModes();
  return SLtt_flush_output();
}

export function SLtt_enable_cursor_keys(): void {
  if (!tt.hasMode("video")) tt.setMode("keypad", keypadMode(tt.capabilities));
}

/** Returns -1 if the terminal cannot hide its cursor. */
export function SLtt_set_cursor_visibility(show: number): number {
  const { hideCursor, showCursor } = tt.capabilities;
  if (!hideCursor || !showCursor) return -1;
  if (show) tt.setMode("cursor", undefined, showCursor);
  else tt.setMode("cursor", { on: hideCursor, off: showCursor });
  return 0;
}

/**
 * Mode 1 reports presses as in C, in the X10 form. Modes 2, 3 and 4 use the SGR form, and add in turn releases and the
 * wheel, drags, and all motion. Returns -1 if TERM is not one of xterm's kind, unless `force` is set.
 */
export function SLtt_set_mouse_mode(mode: number, force: number): number {
  if (!force && !tt.capabilities.isXtermLike) return -1;
  tt.setMode("mouse", undefined);
  const tracking = ([true, "drag", "move"] as const)[mode - 2];
  const modes = tracking ? mouseModes(tracking) : [{ on: "\x1b[?9h", off: "\x1b[?9l" }];
  if (mode) tt.setMode("mouse", { on: switchOn(modes), off: switchOff(modes) });
  return 0;
}

/** Returns -1 if the terminal has no status line. */
export function SLtt_write_to_status_line(text: string, col: number): number {
  const on = statusLineSequence(tt.capabilities, text, col);
  if (!on) return -1;
  tt.setMode("statusLine", { on, off: hideStatusLineSequence(tt.capabilities) });
  return 0;
}

export function SLtt_disable_status_line(): void {
  tt.setMode("statusLine", undefined, hideStatusLineSequence(tt.capabilities));
}

/** Beyond C. `SLtt_reset_video` brings the user's own title back. Returns -1 if the terminal has none. */
export function SLtt_set_title(title: string): number {
  const sequence = titleSequence(tt.capabilities, title);
  if (!sequence) return -1;
  const mode = { on: PUSH_TITLE + sequence, off: POP_TITLE };
  tt.setMode("title", mode, tt.hasMode("title") ? sequence : mode.on);
  return 0;
}

/** Beyond C. Returns -1 if the terminal has only one shape. */
export function SLtt_set_cursor_shape(shape: CursorShape): number {
  const on = cursorShapeSequence(tt.capabilities, shape);
  if (on) tt.setMode("cursorShape", { on, off: cursorShapeSequence(tt.capabilities, "default") });
  return on ? 0 : -1;
}

const FLASH_MS = 50;

/** The capability is a change, a delay and the change back, and without the delay nothing would show. */
function flash(): void {
  const [change, ...rest] = (tt.capabilities.terminfo.strings.get("flash") ?? "").split(/\$<[^>]*>/);
  tt.send(change);
  tt.flush();
  if (rest.length > 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, FLASH_MS);
  tt.send(rest.join(""));
}

export function SLtt_beep(): void {
  if (SLtt_Ignore_Beep & 1) tt.send(tt.capabilities.bell);
  if (SLtt_Ignore_Beep & 2) flash();
  tt.flush();
}

/** Asks for 132 columns. */
export function SLtt_wide_width(): void {
  tt.send("\x1b[?3h");
}

/** Asks for 80 columns. */
export function SLtt_narrow_width(): void {
  tt.send("\x1b[?3l");
}

/** Both rows are included. `SLtt_goto_rc` then counts rows from `top`. */
export function SLtt_set_scroll_region(top: number, bottom: number): void {
  tt.scrollRegion = { top, bottom };
  tt.send(tt.capabilities.setScrollRegion?.(top, bottom));
}

export function SLtt_reset_scroll_region(): void {
  tt.send(tt.capabilities.setScrollRegion?.(0, tt.size.rows - 1));
  tt.scrollRegion = undefined;
}

export function SLtt_goto_rc(row: number, col: number): void {
  tt.cursorRow = (tt.scrollRegion?.top ?? 0) + row;
  tt.send(tt.capabilities.moveTo?.(tt.cursorRow, col));
}

/** Scrolls the rows from the cursor's down, for terminals that have regions but cannot insert or delete lines. */
function scrollFromCursor(direction: "up" | "down", count: number): void {
  const { setScrollRegion, moveTo, scrollForward = "", scrollBackward = "" } = tt.capabilities;
  if (!setScrollRegion || !moveTo) return;
  const { top, bottom } = tt.scrollRegion ?? { top: 0, bottom: tt.size.rows - 1 };
  const [edge, step] = direction === "up" ? [bottom, scrollForward] : [tt.cursorRow, scrollBackward];
  tt.send(setScrollRegion(tt.cursorRow, bottom) + moveTo(edge, 0) + step.repeat(count));
  tt.send(setScrollRegion(top, bottom) + moveTo(tt.cursorRow, 0));
}

function shiftLines(direction: "up" | "down", lines: number): void {
  const { deleteLines, deleteLine, insertLines, insertLine } = tt.capabilities;
  const [many, one] = direction === "up" ? [deleteLines, deleteLine] : [insertLines, insertLine];
  const count = Math.min(lines, tt.size.rows);
  if (!(count > 0)) return;
  SLtt_normal_video();
  if (many || one) tt.send(many?.(count) ?? one?.repeat(count));
  else scrollFromCursor(direction, count);
}

/** Deletes lines at the cursor, which pulls the rest of the scrolling region up. */
export function SLtt_delete_nlines(count: number): void {
  shiftLines("up", count);
}

/** Inserts blank lines at the cursor. */
export function SLtt_reverse_index(count: number): void {
  shiftLines("down", count);
}

export function SLtt_begin_insert(): void {
  const { enterInsertMode: on, exitInsertMode: off } = tt.capabilities;
  if (on && off) tt.setMode("insert", { on, off });
}

export function SLtt_end_insert(): void {
  tt.setMode("insert", undefined, tt.capabilities.exitInsertMode);
}

export function SLtt_delete_char(): void {
  SLtt_normal_video();
  tt.send(tt.capabilities.deleteCharacter);
}

export function SLtt_del_eol(): void {
  SLtt_normal_video();
  tt.send(tt.capabilities.eraseToLineEnd);
}

/** Blanks the cursor's row, and moves to its start. */
export function SLtt_erase_line(): void {
  tt.send("\r");
  SLtt_del_eol();
}

export function SLtt_cls(): void {
  SLtt_normal_video();
  SLtt_reset_scroll_region();
  tt.send(tt.capabilities.clearScreen);
  tt.cursorRow = 0;
}

/** Turns a row that shows the cells `before` into `after`, sending only the runs that differ. */
export function SLtt_smart_puts(
  after: readonly SLsmg_Char_Type[],
  before: readonly SLsmg_Char_Type[],
  length: number,
  row: number,
): void {
  const looks = (cell: SLsmg_Char_Type | undefined) => cell && `${cell.color} ${textOfCell(cell)}`;
  let isInPlace = false;
  for (const [col, cell] of after.slice(0, Math.min(length, tt.size.cols)).entries()) {
    if (cell.nchars === 0) continue;
    const isChanged = looks(cell) !== looks(before[col]);
    if (isChanged && !isInPlace) SLtt_goto_rc(row, col);
    isInPlace = isChanged;
    if (!isChanged) continue;
    SLtt_reverse_video(cell.color);
    SLtt_write_string(showControls(textOfCell(cell)));
  }
}
