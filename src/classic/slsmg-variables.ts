// SLsmg's global variables and constants. A module's exports cannot be assigned, so C's `SLsmg_Tab_Width = 4` is
// written `SLsmg.Tab_Width = 4`; either name reads it.
import { DEFAULT_TAB_WIDTH } from "../text/width.js";

/** A newline ends the string. */
export const SLSMG_NEWLINE_IGNORED = 0;
/** A newline moves to column 0 of the next row. */
export const SLSMG_NEWLINE_MOVES = 1;
/** A newline moves, and scrolls the screen to make room for text below its last row. */
export const SLSMG_NEWLINE_SCROLLS = 2;
/** A newline is drawn as `^J`. */
export const SLSMG_NEWLINE_PRINTABLE = 3;

export const SLSMG_COLOR_MASK = 0x7fff;
/** In a colour, selects the line-drawing characters. */
export const SLSMG_ACS_MASK = 0x8000;

// The line-drawing characters, by the letters that a VT100 has for them.
export const SLSMG_HLINE_CHAR = 0x71;
export const SLSMG_VLINE_CHAR = 0x78;
export const SLSMG_ULCORN_CHAR = 0x6c;
export const SLSMG_URCORN_CHAR = 0x6b;
export const SLSMG_LLCORN_CHAR = 0x6d;
export const SLSMG_LRCORN_CHAR = 0x6a;
export const SLSMG_CKBRD_CHAR = 0x61;
export const SLSMG_RTEE_CHAR = 0x75;
export const SLSMG_LTEE_CHAR = 0x74;
export const SLSMG_UTEE_CHAR = 0x77;
export const SLSMG_DTEE_CHAR = 0x76;
export const SLSMG_PLUS_CHAR = 0x6e;
export const SLSMG_DIAMOND_CHAR = 0x60;
export const SLSMG_DEGREE_CHAR = 0x66;
export const SLSMG_PLMINUS_CHAR = 0x67;
export const SLSMG_BULLET_CHAR = 0x7e;
export const SLSMG_LARROW_CHAR = 0x2c;
export const SLSMG_RARROW_CHAR = 0x2b;
export const SLSMG_DARROW_CHAR = 0x2e;
export const SLSMG_UARROW_CHAR = 0x2d;
export const SLSMG_BOARD_CHAR = 0x68;
export const SLSMG_BLOCK_CHAR = 0x30;

/** With 0 or less, a tab is drawn as `^I`. */
export let SLsmg_Tab_Width = DEFAULT_TAB_WIDTH;
export let SLsmg_Newline_Behavior = SLSMG_NEWLINE_IGNORED;
/** Unless it is 0, a backspace moves the cursor left rather than being drawn as `^H`. */
export let SLsmg_Backspace_Moves = 0;
/** Without UTF-8, the bytes from 128 up to this one are drawn in hexadecimal, as `<9B>`. */
export let SLsmg_Display_Eight_Bit = 160;
/** How many columns at either side to ignore when looking for rows that have moved. */
export let SLsmg_Scroll_Hash_Border = 0;

export const SLsmg = {
  get Tab_Width(): number {
    return SLsmg_Tab_Width;
  },
  set Tab_Width(cols: number) {
    SLsmg_Tab_Width = cols | 0;
  },
  get Newline_Behavior(): number {
    return SLsmg_Newline_Behavior;
  },
  set Newline_Behavior(behavior: number) {
    SLsmg_Newline_Behavior = behavior | 0;
  },
  get Backspace_Moves(): number {
    return SLsmg_Backspace_Moves;
  },
  set Backspace_Moves(moves: number) {
    SLsmg_Backspace_Moves = moves | 0;
  },
  get Display_Eight_Bit(): number {
    return SLsmg_Display_Eight_Bit;
  },
  set Display_Eight_Bit(firstByte: number) {
    SLsmg_Display_Eight_Bit = firstByte | 0;
  },
  get Scroll_Hash_Border(): number {
    return SLsmg_Scroll_Hash_Border;
  },
  set Scroll_Hash_Border(cols: number) {
    SLsmg_Scroll_Hash_Border = cols | 0;
  },
};
