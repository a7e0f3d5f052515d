// slang-tui/classic: the names of S-Lang's C library, with its argument order and return codes.

export * from "./slcmd.js";
export * from "./slcomplex.js";
export * from "./slkm.js";
export * from "./slkp.js";
export * from "./slprep.js";
export * from "./slregexp.js";
export * from "./slrline.js";
export * from "./slscroll.js";
export * from "./slsearch.js";
export * from "./slsignal.js";
export * from "./slsmg.js";
export {
  type SLsmg_Char_Type,
  SLsmg_char_at,
  SLsmg_read_raw,
  SLsmg_write_color_chars,
  SLsmg_write_raw,
} from "./slsmg-cells.js";
export { SLsmg_set_terminal_info, type SLsmg_Term_Type } from "./slsmg-driver.js";
export * from "./slsmg-shapes.js";
export * from "./slsmg-text.js";
export * from "./slsmg-variables.js";
export * from "./slstrings.js";
export * from "./sltt.js";
export * from "./sltt-capabilities.js";
export * from "./sltt-colors.js";
export * from "./sltt-variables.js";
export * from "./tty.js";
