// SLrline. As in C, points and lengths count bytes of UTF-8; what C stores through a pointer is returned instead.
import { repeat } from "../readline/motions.js";
import { decodeUtf8, encodeUtf8 } from "../text/byte-string.js";
import { graphemeEnd, graphemeStart } from "../text/graphemes.js";
import { keyboard } from "./keyboard.js";
import { byteLength, RlineState, type UpdateCallback, type UpdateCallbacks, type UpdateHook } from "./rline-state.js";
import type { SLkeymap_Type } from "./slkm.js";
import { tt } from "./tt-state.js";

export const SL_RLINE_NO_ECHO = 0x01;
export const SL_RLINE_BLINK_MATCH = 0x04;
// The terminal's description and the locale settle what these three ask for, and long lines always wrap.
export const SL_RLINE_USE_ANSI = 0x02;
export const SL_RLINE_UTF8_MODE = 0x08;
export const SL_RLINE_USE_MULTILINE = 0x10;

/** `SLrline_open` makes one. A program for S-Lang 1 fills one in itself, and finds the line in `buf`. */
export interface SLrline_Type {
  edit_width?: number;
  flags?: number;
  prompt?: string;
  buf?: string;
}
export type SLang_RLine_Info_Type = SLrline_Type;

const states = new WeakMap<SLrline_Type, RlineState>();
let active: SLrline_Type | undefined;

function stateOf(rl: SLrline_Type): RlineState {
  const state = states.get(rl) ?? new RlineState(rl);
  states.set(rl, state);
  return state;
}

const editorOf = (rl: SLrline_Type) => stateOf(rl).editor;
const firstBytes = (text: string, count: number) => decodeUtf8(encodeUtf8(text).slice(0, Math.max(0, count)));

export function SLrline_open(width: number, flags: number): SLrline_Type {
  return { edit_width: width, flags };
}

export function SLrline_open2(_name: string, width: number, flags: number): SLrline_Type {
  return SLrline_open(width, flags);
}

export function SLrline_close(rl: SLrline_Type | null): void {
  const state = rl && states.get(rl);
  if (!state) return;
  state.editor.cancel();
  state.callbacks.free?.(rl, state.clientData);
  states.delete(rl);
}

/** Null at the end of input, and when the abort handler has set `SLKeyBoard_Quit`. The history is left alone. */
export function SLrline_read_line(rl: SLrline_Type, prompt: string | null): string | null {
  const state = stateOf(rl);
  const { editor, tabWidth } = state;
  const start = state.isPreset ? { text: editor.text, cursor: editor.cursor } : {};
  const echo = SLrline_get_echo(rl) !== 0;
  const matchBrackets = ((rl.flags ?? 0) & SL_RLINE_BLINK_MATCH) !== 0;
  const outer = { active, onInterrupt: keyboard.onInterrupt };
  state.applyKeymap();
  editor.terminal.maxCols = rl.edit_width || Infinity;
  tt.flush();
  active = rl;
  keyboard.onInterrupt = () => editor.cancel();
  try {
    const options = { prompt: prompt ?? "", echo, matchBrackets, tabWidth, remember: false, hint: false as const };
    return editor.readLine({ ...options, ...start }) ?? null;
  } finally {
    ({ active, onInterrupt: keyboard.onInterrupt } = outer);
    state.isPreset = false;
  }
}

export function SLrline_redraw(rl: SLrline_Type): void {
  editorOf(rl).lift(() => tt.flush());
}

export function SLrline_get_line(rl: SLrline_Type): string {
  return editorOf(rl).text;
}

/** Outside a read, it sets what the next one starts with. */
export function SLrline_set_line(rl: SLrline_Type, line: string | null): number {
  editorOf(rl).text = line ?? "";
  stateOf(rl).isPreset = true;
  return 0;
}

export function SLrline_get_point(rl: SLrline_Type): number {
  const { text, cursor } = editorOf(rl);
  return byteLength(text.slice(0, cursor));
}

export function SLrline_set_point(rl: SLrline_Type, point: number): number {
  editorOf(rl).cursor = firstBytes(editorOf(rl).text, point).length;
  return 0;
}

export function SLrline_bol(rl: SLrline_Type): number {
  return SLrline_set_point(rl, 0);
}

export function SLrline_eol(rl: SLrline_Type): number {
  return SLrline_set_point(rl, Infinity);
}

/** Moves by characters, backwards for a negative count. */
export function SLrline_move(rl: SLrline_Type, count: number): number {
  const editor = editorOf(rl);
  editor.cursor = repeat(count < 0 ? graphemeStart : graphemeEnd, editor.text, editor.cursor, Math.abs(count));
  return 0;
}

/** Deletes characters after the point. */
export function SLrline_del(rl: SLrline_Type, count: number): number {
  const editor = editorOf(rl);
  editor.replace(editor.cursor, repeat(graphemeEnd, editor.text, editor.cursor, count), "");
  return 0;
}

/** Returns the number of bytes inserted. */
export function SLrline_ins(rl: SLrline_Type, text: string, length = Infinity): number {
  const inserted = firstBytes(text, length);
  editorOf(rl).insert(inserted);
  stateOf(rl).isPreset = true;
  return byteLength(inserted);
}

export function SLrline_add_to_history(rl: SLrline_Type, line: string): number {
  editorOf(rl).history.add(line);
  return 0;
}

/** Adds the line that was last read to the history. */
export function SLrline_save_line(rl: SLrline_Type): number {
  return SLrline_add_to_history(rl, SLrline_get_line(rl));
}

/** What is bound in it takes the place of the editor's own keys. A bound function is called with `rl`. */
export function SLrline_get_keymap(rl: SLrline_Type): SLkeymap_Type {
  return stateOf(rl).keymap;
}

export function SLrline_get_echo({ flags = 0 }: SLrline_Type): number {
  return flags & SL_RLINE_NO_ECHO ? 0 : 1;
}

export function SLrline_set_echo(rl: SLrline_Type, echo: number): number {
  rl.flags = ((rl.flags ?? 0) & ~SL_RLINE_NO_ECHO) | (echo ? 0 : SL_RLINE_NO_ECHO);
  return 0;
}

export function SLrline_get_tab(rl: SLrline_Type): number {
  return stateOf(rl).tabWidth;
}

export function SLrline_set_tab(rl: SLrline_Type, width: number): number {
  stateOf(rl).tabWidth = width | 0;
  return 0;
}

/** Only an update hook has a use for it, since the editor's own display wraps instead of scrolling sideways. */
export function SLrline_get_hscroll(rl: SLrline_Type): number {
  return stateOf(rl).horizontalScroll || SLrline_get_display_width(rl) >> 2;
}

export function SLrline_set_hscroll(rl: SLrline_Type, cols: number): number {
  stateOf(rl).horizontalScroll = cols | 0;
  return 0;
}

export function SLrline_get_display_width(rl: SLrline_Type): number {
  return rl.edit_width || tt.size.cols;
}

export function SLrline_set_display_width(rl: SLrline_Type, width: number): number {
  const { callbacks, clientData } = stateOf(rl);
  rl.edit_width = width;
  callbacks.width?.(rl, width, clientData);
  return 0;
}

/** Lets the program draw the line itself, as one that uses SLsmg must. Null gives the drawing back. */
export function SLrline_set_update_hook(rl: SLrline_Type, hook: UpdateHook | null, clientData: unknown = null): number {
  stateOf(rl).setUpdateHook(hook);
  stateOf(rl).clientData = clientData;
  return 0;
}

export function SLrline_get_update_client_data(rl: SLrline_Type): unknown {
  return stateOf(rl).clientData;
}

export function SLrline_set_free_update_cb(rl: SLrline_Type, callback: UpdateCallback | null): void {
  stateOf(rl).callbacks.free = callback;
}

export function SLrline_set_update_clear_cb(rl: SLrline_Type, callback: UpdateCallback | null): void {
  stateOf(rl).callbacks.clear = callback;
}

export function SLrline_set_update_preread_cb(rl: SLrline_Type, callback: UpdateCallback | null): void {
  stateOf(rl).callbacks.preread = callback;
}

export function SLrline_set_update_postread_cb(rl: SLrline_Type, callback: UpdateCallback | null): void {
  stateOf(rl).callbacks.postread = callback;
}

export function SLrline_set_update_width_cb(rl: SLrline_Type, callback: UpdateCallbacks["width"]): void {
  stateOf(rl).callbacks.width = callback;
}

// S-Lang 1's names.

export function SLang_init_readline(rl: SLrline_Type): number {
  stateOf(rl);
  return 0;
}

/** Starts with the text in `rl.buf`, and leaves the line there. Returns its length, or -1 at the end of input. */
export function SLang_read_line(rl: SLrline_Type): number {
  SLrline_set_line(rl, rl.buf ?? "");
  const line = SLrline_read_line(rl, rl.prompt ?? "");
  rl.buf = line ?? "";
  return line === null ? -1 : byteLength(line);
}

/** Inserts into the line that is being read. */
export function SLang_rline_insert(text: string): number {
  return active ? SLrline_ins(active, text) : 0;
}

export function SLang_rline_save_line(rl: SLrline_Type): number {
  return SLrline_add_to_history(rl, rl.buf ?? SLrline_get_line(rl));
}
