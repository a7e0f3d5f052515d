// SLtt: choosing the terminal's description, and looking into it. Capabilities are byte strings.
import { findTerminfo, loadTerminfo } from "../os/terminfo-files.js";
import { compileCapability, stripDelays } from "../terminal/parameters.js";
import { type CapabilityKind, isStandardCapability, type Terminfo, terminfoNameOf } from "../terminal/terminfo.js";
import { SLtt_set_color } from "./sltt-colors.js";
import { tt } from "./tt-state.js";

/** What `SLtt_tigetent` returns. */
export type SLterminfo_Type = Terminfo;

/** COLORFGBG, such as `lightgray;blue`, gives the colours of object 0, and reversed those of object 1. */
function adopt(terminfo: Terminfo): void {
  tt.describe(terminfo);
  const [fg, ...others] = (process.env.COLORFGBG ?? "").split(";").map((name) => name.replace(/^\d/, "color$&"));
  const bg = others.at(-1);
  if (bg === undefined || tt.colorObjects.has(0) || SLtt_set_color(0, null, fg, bg) < 0) return;
  SLtt_set_color(1, null, bg, fg);
}

/** Loads the description that TERM names, or the closest built-in one, and reads the screen's size. */
export function SLtt_get_terminfo(): void {
  adopt(loadTerminfo(process.env));
}

/** For `term`, or TERM if that is null. Returns 0, -1 if it is unknown, or -2 if it cannot address the cursor. */
export function SLtt_initialize(term: string | null): number {
  const terminfo = findTerminfo(term ?? process.env.TERM ?? "", process.env);
  if (!terminfo) return -1;
  adopt(terminfo);
  return tt.capabilities.moveTo ? 0 : -2;
}

/** Assumes a VT102, or with a non-zero argument a VT100, which cannot insert or delete lines. */
export function SLtt_set_term_vtxxx(isVt100: number): void {
  adopt(loadTerminfo({ ...process.env, TERM: isVt100 ? "vt100" : "vt102" }));
}

/** Updates `SLtt_Screen_Rows` and `SLtt_Screen_Cols`. With no terminal they come from LINES and COLUMNS. */
export function SLtt_get_screen_size(): void {
  tt.measure();
}

/** 1 turns UTF-8 output on, 0 off, and -1 follows the locale. Returns the mode now in force. */
export function SLtt_utf8_enable(mode: number): number {
  tt.setUtf8(mode < 0 ? undefined : mode > 0);
  return SLtt_is_utf8_mode();
}

export function SLtt_is_utf8_mode(): number {
  return Number(tt.capabilities.isUtf8);
}

/** Two letters are a termcap code, as in C. Anything else is a terminfo name. */
function nameOf(kind: CapabilityKind, name: string): string {
  return name.length === 2 ? terminfoNameOf(kind, name) : name;
}

export function SLtt_tigetent(term: string): SLterminfo_Type | null {
  return findTerminfo(term, process.env) ?? null;
}

export function SLtt_tigetstr(name: string, entry: SLterminfo_Type | null): string | null {
  return entry?.strings.get(nameOf("strings", name)) ?? null;
}

/** -1 if the entry lacks it. */
export function SLtt_tigetnum(name: string, entry: SLterminfo_Type | null): number {
  return entry?.numbers.get(nameOf("numbers", name)) ?? -1;
}

/** 1 if there is a description in use. As in C, `term` does not choose it: `SLtt_initialize` does. */
export function SLtt_tgetent(_term: string): number {
  return Number(tt.capabilities.terminfo.names.length > 0);
}

/** Without its delays, and null if the terminal lacks it. */
export function SLtt_tgetstr(name: string): string | null {
  const value = SLtt_tigetstr(name, tt.capabilities.terminfo);
  return value && stripDelays(value);
}

export function SLtt_tgetnum(name: string): number {
  return SLtt_tigetnum(name, tt.capabilities.terminfo);
}

/** 1 if the terminal has it, and otherwise what C gives: 0 for a standard flag and -1 for an unknown name. */
export function SLtt_tgetflag(name: string): number {
  const flag = nameOf("flags", name);
  if (tt.capabilities.terminfo.flags.has(flag)) return 1;
  return isStandardCapability("flags", flag) ? 0 : -1;
}

/** Fills in a cursor motion. The column comes first, as in termcap. */
export function SLtt_tgoto(capability: string, col: number, row: number): string {
  return compileCapability(capability)(row, col);
}

/** Hands each byte of a capability to `putc`. */
export function SLtt_tputs(capability: string, _linesAffected: number, putc: (byte: number) => unknown): number {
  for (const byte of stripDelays(capability)) putc(byte.charCodeAt(0));
  return 0;
}

/** In C this sets the mode of each part of the library. Here they share one. */
export const SLutf8_enable = SLtt_utf8_enable;
export const SLutf8_is_utf8_mode = SLtt_is_utf8_mode;
