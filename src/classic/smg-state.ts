// The one screen that the SLsmg functions draw on, with their cursor and colour. Callers count rows and columns from
// the screen start, which `SLsmg_set_screen_start` moves; everything here counts from the screen's top left corner.
import { Canvas, type Clip } from "../screen/canvas.js";
import type { Screen } from "../screen/screen.js";
import type { DisplayDriver } from "./slsmg-driver.js";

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

  /** Starts afresh on a screen, or on none. */
  attach(screen: Screen | undefined): void {
    this.screen = screen;
    this.driver = screen && this.nextDriver;
    this.canvas = screen?.canvas ?? new Canvas();
    this.row = this.col = this.startRow = this.startCol = this.color = 0;
    this.isSuspended = this.hasLineCharSet = this.drawsLines = this.owesScroll = false;
    this.link = "";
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
