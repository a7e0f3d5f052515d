// slang-tui/classic: the names of S-Lang's C library, with its argument order and return codes.
export * from "./sltt.js";
export * from "./sltt-capabilities.js";
export * from "./sltt-colors.js";
export { SLtt_Screen_Cols, SLtt_Screen_Rows } from "./tt-state.js";
