// The one screen that the SLsmg functions draw on, with their cursor and colour. Callers count rows and columns from
// the screen start, which `SLsmg_set_screen_start` moves; everything here counts from the screen's top left corner.
import { Canvas, type Clip, MAX_SCREEN_CELLS } from "../screen/canvas.js";
import { Accepts, drawText } from "../screen/draw-text.js";
import { SPACE } from "../screen/protocol.js";
import type { Screen } from "../screen/screen.js";
import type { DisplayDriver } from "./slsmg-driver.js";
import { SLsmg_Display_Eight_Bit } from "./slsmg-variables.js";

class ClassicScreen {
  /** Undefined before `SLsmg_init_smg` and after `SLsmg_reset_smg`. */
  screen: Screen | undefined = undefined;
  /** Empty while there is no screen, so that drawing needs no check. */
  canvas = new Canvas();
  /** The program's own display, if it has one: now, and from the next `attach` on. */
  driver: DisplayDriver | undefined = undefined;
  nextDriver: DisplayDriver | undefined = undefined;
  isSuspended = false;
  readsEscapes = false;
  /** How the screen takes a script's byte strings. */
  simpleBytes = Accepts.SimpleText;
  /** The UTF-8 that scripts have drawn lately, decoded, since the next frame mostly draws it again. */
  readonly decodedTexts = new Map<string, string>();

  row = 0;
  col = 0;
  startRow = 0;
  startCol = 0;
  color = 0;
  /** Letters stand for line-drawing characters: by `SLsmg_set_char_set`, or by a bit of the colour. */
  hasLineCharSet = false;
  drawsLines = false;
  link = "";
  /** A newline has left the cursor below the last row, and the screen is to scroll if more text comes. */
  owesScroll = false;

  /** For simple text, which sets its right edge. */
  private readonly clip: Clip = { top: 0, left: 0, bottom: MAX_SCREEN_CELLS, right: 0 };

  /** Starts afresh on a screen, or on none. */
  attach(screen: Screen | undefined): void {
    this.screen = screen;
    this.driver = screen && this.nextDriver;
    this.canvas = screen?.canvas ?? new Canvas();
    this.row = this.col = this.startRow = this.startCol = this.color = 0;
    this.isSuspended = this.hasLineCharSet = this.drawsLines = this.owesScroll = false;
    this.link = "";
  }

  /** The quick way to write. Returns false if the text or the settings call for more, and it must be written again. */
  writeSimple(text: string, accepts: Accepts, right = MAX_SCREEN_CELLS): boolean {
    if (this.drawsLines || this.link !== "" || SLsmg_Display_Eight_Bit > 0xa0) return false;
    const { clip } = this;
    clip.right = right;
    const end = drawText(this.canvas, clip, 0, this.row, this.col, text, this.color, accepts);
    if (end >= 0) this.col = end;
    return end >= 0;
  }

  /** The same, in exactly `cols` columns. */
  writeSimpleField(text: string, accepts: Accepts, cols: number): boolean {
    const right = Math.min(this.col + Math.trunc(cols), this.canvas.cols) | 0;
    if (!this.writeSimple(text, accepts, right)) return false;
    this.canvas.fillRow(this.row, this.col, right, SPACE, this.color);
    this.col = right;
    return true;
  }

  /** The style id for text that is drawn at once. */
  get textStyle(): number {
    return this.link === "" ? this.color : this.canvas.styleTable.linkedIdOf(this.color, this.link);
  }

  get isCursorOnScreen(): boolean {
    const { rows, cols } = this.canvas;
    return this.row >= 0 && this.row < rows && this.col >= 0 && this.col < cols;
  }

  /** The visible part of a rectangle whose corner is counted from the screen's. */
  area(row: number, col: number, rows: number, cols: number): Clip {
    const { canvas } = this;
    return {
      top: Math.max(row, 0),
      left: Math.max(col, 0),
      bottom: Math.min(row + Math.trunc(rows), canvas.rows),
      right: Math.min(col + Math.trunc(cols), canvas.cols),
    };
  }
}

export const smg = new ClassicScreen();

/** Where C takes a character's code, a string serves too. */
export function characterOf(character: number | string): string {
  if (typeof character === "string") return character;
  return character >= 0 && character <= 0x10ffff ? String.fromCodePoint(character | 0) : "\ufffd";
}
