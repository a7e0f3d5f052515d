// SLsmg: starting and ending, refreshing, and the cursor and colour that the drawing calls use.
import { Accepts } from "../screen/draw-text.js";
import { Screen } from "../screen/screen.js";
import { SLSMG_ACS_MASK, SLSMG_COLOR_MASK, SLsmg_Scroll_Hash_Border } from "./slsmg-variables.js";
import { SLtt_init_video, SLtt_reset_video } from "./sltt.js";
import { SLtt_is_utf8_mode, SLtt_utf8_enable } from "./sltt-capabilities.js";
import { SLtt } from "./sltt-variables.js";
import { smg } from "./smg-state.js";
import { tt } from "./tt-state.js";

const NO_SCROLLING = { setScrollRegion: undefined, insertLine: undefined, insertLines: undefined };
const NO_INSERTING = { enterInsertMode: undefined, insertCharacter: undefined, insertCharacters: undefined };

const startVideo = () => smg.driver?.start() ?? SLtt_init_video();
const stopVideo = () => smg.driver?.stop() ?? SLtt_reset_video();

function createScreen(): Screen {
  const capabilities = {
    ...tt.capabilities,
    ...(SLtt.Term_Cannot_Scroll ? NO_SCROLLING : {}),
    ...(SLtt.Term_Cannot_Insert ? NO_INSERTING : {}),
  };
  const screen = new Screen({ ...tt.device, size: () => (smg.nextDriver ?? tt).size }, { capabilities });
  const { canvas, renderer } = screen;
  canvas.styleTable.presetOf = (object) => tt.penOf(object);
  // SLtt_set_cursor_visibility decides.
  canvas.cursor.isVisible = undefined;
  renderer.sendsEightBit = true;
  if (!tt.isTerminal) renderer.plainLineEnd = "\n";
  return screen;
}

/** Enters the alternate screen, with a blank virtual one of SLtt's size. Returns 0, or -1 if that is too large. */
export function SLsmg_init_smg(): number {
  try {
    smg.attach(createScreen());
  } catch (error) {
    if (error instanceof RangeError) return -1;
    throw error;
  }
  smg.simpleBytes = tt.capabilities.isUtf8 ? Accepts.SimpleUtf8 : Accepts.SimpleText;
  tt.onColorChange = (object, pen) => smg.canvas.defineColor(object, pen);
  tt.onDirectOutput = () => smg.screen?.renderer.forgetCursorAndPen();
  tt.onResume = repaint;
  return startVideo();
}

/** For a new size, after `SLtt_get_screen_size`. The virtual screen is blank again. */
export function SLsmg_reinit_smg(): number {
  return SLsmg_init_smg();
}

/** Restores the terminal and drops the virtual screen. */
export function SLsmg_reset_smg(): void {
  if (!smg.screen) return;
  stopVideo();
  smg.attach(undefined);
}

/** Restores the terminal and keeps the virtual screen, which can still be drawn on. */
export function SLsmg_suspend_smg(): number {
  if (!smg.screen || smg.isSuspended) return 0;
  smg.isSuspended = true;
  return stopVideo();
}

/** Undoes `SLsmg_suspend_smg`, and repaints. */
export function SLsmg_resume_smg(): number {
  if (!smg.isSuspended) return 0;
  smg.isSuspended = false;
  startVideo();
  repaint();
  return 0;
}

function repaint(): void {
  SLsmg_touch_screen();
  SLsmg_refresh();
}

/** Makes the terminal show the virtual screen and its cursor. The bytes have been written when it returns. */
export function SLsmg_refresh(): void {
  const { screen, canvas, driver, isSuspended } = smg;
  if (driver && !isSuspended) driver.refresh();
  else if (screen && !isSuspended && !tt.isRestored) {
    canvas.cursor.row = Math.max(smg.row, 0);
    canvas.cursor.col = Math.max(smg.col, 0);
    screen.renderer.scrollHashBorder = SLsmg_Scroll_Hash_Border;
    screen.refresh();
  }
  tt.flush();
}

/** Has the next refresh draw these rows again, whatever the terminal is thought to show. */
export function SLsmg_touch_lines(row: number, count: number): void {
  const { top, bottom } = smg.area((row - smg.startRow) | 0, 0, count, 0);
  (smg.driver ?? smg.screen?.renderer)?.forgetRows(top, bottom);
}

/** Has the next refresh clear the terminal and draw everything again. */
export function SLsmg_touch_screen(): void {
  smg.screen?.invalidate();
  smg.driver?.forgetScreen();
}

export function SLsmg_gotorc(row: number, col: number): void {
  smg.row = (row - smg.startRow) | 0;
  smg.col = (col - smg.startCol) | 0;
  smg.owesScroll = false;
}

export function SLsmg_forward(cols: number): void {
  smg.col = (smg.col + cols) | 0;
}

export function SLsmg_get_row(): number {
  return (smg.row + smg.startRow) | 0;
}

export function SLsmg_get_column(): number {
  return (smg.col + smg.startCol) | 0;
}

/** Gives the screen's top left cell these coordinates; null is 0. Returns the ones that it had. */
export function SLsmg_set_screen_start(row: number | null, col: number | null): [row: number, col: number] {
  const previous: [number, number] = [smg.startRow, smg.startCol];
  const [cursorRow, cursorCol] = [SLsmg_get_row(), SLsmg_get_column()];
  smg.startRow = (row ?? 0) | 0;
  smg.startCol = (col ?? 0) | 0;
  SLsmg_gotorc(cursorRow, cursorCol);
  return previous;
}

export function SLsmg_set_color(color: number): void {
  smg.color = color & SLSMG_COLOR_MASK;
  smg.drawsLines = smg.hasLineCharSet || (color & SLSMG_ACS_MASK) !== 0;
}

export function SLsmg_normal_video(): void {
  SLsmg_set_color(0);
}

export function SLsmg_reverse_video(): void {
  SLsmg_set_color(1);
}

/** While it is on, the letters of `SLSMG_HLINE_CHAR` and the rest are drawn as lines. */
export function SLsmg_set_char_set(on: number): void {
  smg.drawsLines = smg.hasLineCharSet = Boolean(on);
}

/** Beyond C: makes the text that is written from now on a link, until it is given null or "". */
export function SLsmg_set_link(url: string | null): void {
  smg.link = url ?? "";
}

/** While it is on, `\e[3m` in a string selects object 3 until `\e[m` or the string's end. Returns the old mode. */
export function SLsmg_embedded_escape_mode(on: number): number {
  const previous = Number(smg.readsEscapes);
  smg.readsEscapes = Boolean(on);
  return previous;
}

/** The same as `SLtt_utf8_enable`. Call it before `SLsmg_init_smg`. */
export function SLsmg_utf8_enable(mode: number): number {
  return SLtt_utf8_enable(mode);
}

export function SLsmg_is_utf8_mode(): number {
  return SLtt_is_utf8_mode();
}
