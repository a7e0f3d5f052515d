// SLsmg on a display of the program's own, which is handed rows of cells instead of bytes.
import { isDeepStrictEqual } from "node:util";
import type { Size } from "../terminal/device.js";
import { cellAt, type SLsmg_Char_Type } from "./slsmg-cells.js";
import { smg } from "./smg-state.js";

/** The members of C's structure that SLsmg uses here. It never asks a display to scroll. */
export interface SLsmg_Term_Type {
  readonly tt_screen_rows: number;
  readonly tt_screen_cols: number;
  tt_smart_puts(after: SLsmg_Char_Type[], before: SLsmg_Char_Type[], length: number, row: number): void;
  tt_goto_rc?(row: number, col: number): void;
  tt_cls?(): void;
  tt_flush_output?(): unknown;
  tt_init_video?(): unknown;
  tt_reset_video?(): unknown;
}

/** Takes effect at the next `SLsmg_init_smg`. With null, SLsmg goes back to SLtt. */
export function SLsmg_set_terminal_info(display: SLsmg_Term_Type | null): void {
  if (display && typeof display.tt_smart_puts !== "function") throw new TypeError("A display needs tt_smart_puts");
  smg.nextDriver = display ? new DisplayDriver(display) : undefined;
}

const blankRow = (cols: number) => Array.from({ length: cols }, () => ({ nchars: 1, wchars: [0x20], color: 0 }));

export class DisplayDriver {
  readonly #display: SLsmg_Term_Type;
  /** Undefined while the display has yet to be cleared. A missing row is sent whatever it holds. */
  #shown: (SLsmg_Char_Type[] | undefined)[] | undefined;

  constructor(display: SLsmg_Term_Type) {
    this.#display = display;
  }

  get size(): Size {
    return { rows: this.#display.tt_screen_rows, cols: this.#display.tt_screen_cols };
  }

  start(): number {
    this.forgetScreen();
    return this.#display.tt_init_video?.() === -1 ? -1 : 0;
  }

  stop(): number {
    return this.#display.tt_reset_video?.() === -1 ? -1 : 0;
  }

  forgetScreen(): void {
    this.#shown = undefined;
  }

  forgetRows(top: number, bottom: number): void {
    if (top < bottom) this.#shown?.fill(undefined, top, bottom);
  }

  refresh(): void {
    const display = this.#display;
    const { rows, cols } = smg.canvas;
    if (!this.#shown) display.tt_cls?.();
    this.#shown ??= Array.from({ length: rows }, () => blankRow(cols));
    for (const [row, before] of this.#shown.entries()) {
      const after = Array.from({ length: cols }, (_, col) => cellAt(row, col));
      if (!isDeepStrictEqual(after, before)) display.tt_smart_puts(after, before ?? blankRow(cols), cols, row);
      this.#shown[row] = after;
    }
    if (smg.isCursorOnScreen) display.tt_goto_rc?.(smg.row, smg.col);
    display.tt_flush_output?.();
  }
}
