// Keymaps over bytes, as C has them.
import { byteArrayOf, byteStringOf, decodeUtf8 } from "../text/byte-string.js";
import { expandKeyString, type KeyString } from "./key-strings.js";
import { SLANG_GETKEY_ERROR } from "./tty.js";

export const SLKEY_F_INTERPRET = 1;
export const SLKEY_F_INTRINSIC = 2;
export const SLKEY_F_KEYSYM = 3;
export const SLKEY_F_SLANG = 4;

type KeyFunction = (...args: never[]) => unknown;

type Binding =
  | { readonly type: typeof SLKEY_F_INTERPRET; readonly f: { readonly s: string } }
  | { readonly type: typeof SLKEY_F_INTRINSIC; readonly f: { readonly f: KeyFunction } }
  | { readonly type: typeof SLKEY_F_KEYSYM; readonly f: { readonly keysym: number } }
  | { readonly type: typeof SLKEY_F_SLANG; readonly f: { readonly slang_fun: unknown } };

/** `str` is the sequence, as `SLang_process_keystring` gives it. */
export type SLang_Key_Type = Binding & { readonly str: Uint8Array };

export interface SLKeymap_Function_Type {
  readonly name: string;
  readonly f: KeyFunction;
}

export interface SLkeymap_Type {
  readonly name: string;
  /** The functions that `SLang_define_key` knows by name. */
  functions: readonly SLKeymap_Function_Type[] | null;
  /** @internal By sequence, one character a byte. */
  readonly keys: Map<string, SLang_Key_Type>;
}

/** The last byte that `SLang_do_key` read. */
export let SLang_Last_Key_Char = 0;
/** 1 while `SLang_do_key` waits for the rest of a sequence. */
export let SLang_Key_TimeOut_Flag = 0;

const keymaps = new Map<string, SLkeymap_Type>();

const counted = (bytes: string) => byteArrayOf(String.fromCharCode(bytes.length + 1) + bytes);
const upperCase = (bytes: string) => bytes.replace(/[a-z]+/g, (letters) => letters.toUpperCase());

/** Expands `^X` and `^(ku)`. The first byte of the result is its length, itself included. Null if it is too long. */
export function SLang_process_keystring(keys: KeyString): Uint8Array | null {
  const bytes = expandKeyString(keys);
  return bytes === undefined ? null : counted(bytes);
}

/** The reverse of `SLang_process_keystring`. */
export function SLang_make_keystring(sequence: Uint8Array): string {
  const text = decodeUtf8(byteStringOf(sequence.subarray(1, sequence[0])));
  return text.replace(/[\0-\x1f]/g, (control) => `^${String.fromCharCode(control.charCodeAt(0) + 64)}`);
}

/** A keymap with a copy of the bindings of `source`, if there is one. */
export function SLang_create_keymap(name: string, source: SLkeymap_Type | null): SLkeymap_Type {
  const keymap = { name, functions: source?.functions ?? null, keys: new Map(source?.keys) };
  keymaps.set(name, keymap);
  return keymap;
}

export function SLang_find_keymap(name: string): SLkeymap_Type | null {
  return keymaps.get(name) ?? null;
}

export function SLang_find_key_function(name: string, keymap: SLkeymap_Type): KeyFunction | null {
  return keymap.functions?.find((entry) => entry.name === name)?.f ?? null;
}

/** Returns -2 if the sequence is too long, or starts or continues a bound one. A lone byte gives way to a longer one. */
function define(keys: KeyString, binding: Binding, keymap: SLkeymap_Type): number {
  const bytes = expandKeyString(keys);
  if (!bytes) return bytes === "" ? 0 : -2;
  for (const other of keymap.keys.keys()) {
    if (other !== bytes && other.length > 1 && (other.startsWith(bytes) || bytes.startsWith(other))) return -2;
  }
  keymap.keys.delete(bytes[0]);
  keymap.keys.set(bytes, { ...binding, str: counted(bytes) });
  return 0;
}

export function SLkm_define_key(keys: KeyString, f: KeyFunction, keymap: SLkeymap_Type): number {
  return define(keys, { type: SLKEY_F_INTRINSIC, f: { f } }, keymap);
}

export function SLkm_define_keysym(keys: KeyString, keysym: number, keymap: SLkeymap_Type): number {
  return define(keys, { type: SLKEY_F_KEYSYM, f: { keysym } }, keymap);
}

/** Binds a reference to a script's function, which the keymap only keeps. */
export function SLkm_define_slkey(keys: KeyString, reference: unknown, keymap: SLkeymap_Type): number {
  return define(keys, { type: SLKEY_F_SLANG, f: { slang_fun: reference } }, keymap);
}

/** Binds the keymap's function of that name, or else the text itself, for the program to interpret. */
export function SLang_define_key(keys: KeyString, name: string, keymap: SLkeymap_Type): number {
  const f = SLang_find_key_function(name, keymap);
  return f ? SLkm_define_key(keys, f, keymap) : define(keys, { type: SLKEY_F_INTERPRET, f: { s: name } }, keymap);
}

/** Removes a sequence, and all that start with it. */
export function SLang_undefine_key(keys: KeyString, keymap: SLkeymap_Type): void {
  const bytes = expandKeyString(keys);
  if (!bytes) return;
  for (const other of keymap.keys.keys()) if (other.startsWith(bytes)) keymap.keys.delete(other);
}

/**
 * Reads bytes with `getkey` until they are a bound sequence, or cannot become one. A lone lower-case letter falls back
 * on its capital, and after the first byte either case matches.
 */
export function SLang_do_key(keymap: SLkeymap_Type, getkey: () => number): SLang_Key_Type | null {
  const read = () => {
    SLang_Last_Key_Char = getkey();
    return SLang_Last_Key_Char === SLANG_GETKEY_ERROR ? "" : String.fromCharCode(SLang_Last_Key_Char & 0xff);
  };
  let typed = read();
  if (!typed) return null;
  const lone = keymap.keys.get(typed);
  if (lone) return lone;
  let candidates = [...keymap.keys.keys()].filter((sequence) => sequence[0] === typed);
  if (candidates.length === 0) return keymap.keys.get(upperCase(typed)) ?? null;
  SLang_Key_TimeOut_Flag = 1;
  try {
    while (candidates.length > 0) {
      const byte = read();
      if (!byte) return null;
      typed += byte;
      candidates = candidates.filter((sequence) => upperCase(sequence).startsWith(upperCase(typed)));
      const exact = candidates.filter((sequence) => sequence.startsWith(typed));
      const complete = (exact.length > 0 ? exact : candidates).find(({ length }) => length === typed.length);
      if (complete) return keymap.keys.get(complete) ?? null;
    }
    return null;
  } finally {
    SLang_Key_TimeOut_Flag = 0;
  }
}
