// Keys as numbers: a byte is itself, and a function key is one of the SL_KEY_ constants.
import { InputDecoder } from "../input/decoder.js";
import { expandKeyString, type KeyString } from "./key-strings.js";
import { SLang_create_keymap, SLang_do_key, SLKEY_F_KEYSYM, type SLkeymap_Type, SLkm_define_keysym } from "./slkm.js";
import { SLANG_GETKEY_ERROR, SLang_getkey, SLang_input_pending } from "./tty.js";

export const SL_KEY_ERR = 0xffff;
export const SL_KEY_UP = 0x101;
export const SL_KEY_DOWN = 0x102;
export const SL_KEY_LEFT = 0x103;
export const SL_KEY_RIGHT = 0x104;
export const SL_KEY_PPAGE = 0x105;
export const SL_KEY_NPAGE = 0x106;
export const SL_KEY_HOME = 0x107;
export const SL_KEY_END = 0x108;
export const SL_KEY_A1 = 0x109;
export const SL_KEY_A3 = 0x10a;
export const SL_KEY_B2 = 0x10b;
export const SL_KEY_C1 = 0x10c;
export const SL_KEY_C3 = 0x10d;
export const SL_KEY_REDO = 0x10e;
export const SL_KEY_UNDO = 0x10f;
export const SL_KEY_BACKSPACE = 0x110;
export const SL_KEY_ENTER = 0x111;
export const SL_KEY_IC = 0x112;
export const SL_KEY_DELETE = 0x113;
export const SL_KEY_F0 = 0x200;

export function SL_KEY_F(number: number): number {
  return SL_KEY_F0 + number;
}

const ESC = 0x1b;
const ESCAPE_TIMEOUT_MS = 50;

/** A keysym, the termcap name of its key, and what else terminals send for it after Escape. */
// biome-ignore format: a table
const KEYS: readonly (readonly [keysym: number, capability: string, ...tails: string[]])[] = [
  [SL_KEY_F0, "k0"], [0x201, "k1", "OP", "[11~"], [0x202, "k2", "OQ", "[12~"], [0x203, "k3", "OR", "[13~"],
  [0x204, "k4", "OS", "[14~"], [0x205, "k5", "[15~"], [0x206, "k6", "[17~"], [0x207, "k7", "[18~"],
  [0x208, "k8", "[19~"], [0x209, "k9", "[20~"], [0x20a, "k;", "[21~"], [0x20b, "F1", "[23~"], [0x20c, "F2", "[24~"],
  [SL_KEY_UP, "ku", "[A", "OA"], [SL_KEY_DOWN, "kd", "[B", "OB"],
  [SL_KEY_RIGHT, "kr", "[C", "OC"], [SL_KEY_LEFT, "kl", "[D", "OD"],
  [SL_KEY_PPAGE, "kP", "[5~"], [SL_KEY_NPAGE, "kN", "[6~"],
  [SL_KEY_HOME, "kh", "[H", "OH", "[1~", "[7~"], [SL_KEY_END, "@7", "[F", "OF", "[4~", "[8~"],
  [SL_KEY_A1, "K1"], [SL_KEY_A3, "K3"], [SL_KEY_B2, "K2"], [SL_KEY_C1, "K4"], [SL_KEY_C3, "K5"],
  [SL_KEY_REDO, "%0"], [SL_KEY_UNDO, "&8"], [SL_KEY_BACKSPACE, "kb"], [SL_KEY_ENTER, "@8"],
  [SL_KEY_IC, "kI", "[2~"], [SL_KEY_DELETE, "kD", "[3~"],
];

let keymap: SLkeymap_Type | undefined;
let customGetkey: (() => number) | null = null;
/** A program that binds Escape and a letter lets its user take any time between the two. */
let escapeIsPrefix = false;

export function SLkp_init(): number {
  keymap = SLang_create_keymap("_SLKeypad", null);
  escapeIsPrefix = false;
  for (const [keysym, , ...tails] of KEYS) for (const tail of tails) SLkm_define_keysym(`^[${tail}`, keysym, keymap);
  for (const [keysym, capability] of KEYS) SLkm_define_keysym(`^(${capability})`, keysym, keymap);
  return 0;
}

export function SLkp_define_keysym(keys: KeyString, keysym: number): number {
  if (!keymap || SLkm_define_keysym(keys, keysym, keymap) < 0) return -1;
  escapeIsPrefix ||= /^\x1b[^[O]/.test(expandKeyString(keys) ?? "");
  return 0;
}

/** Replaces `SLang_getkey` as the source of bytes. */
export function SLkp_set_getkey_function(getkey: (() => number) | null): void {
  customGetkey = getkey;
}

/** Waits for a key. Escape by itself is 27, and a sequence that is no known key is read whole and is SL_KEY_ERR. */
export function SLkp_getkey(): number {
  if (!keymap) SLkp_init();
  const typed: number[] = [];
  const read = () => {
    const mayBeLone = typed.length === 1 && typed[0] === ESC && !escapeIsPrefix && !customGetkey;
    if (mayBeLone && SLang_input_pending(-ESCAPE_TIMEOUT_MS) <= 0) return SLANG_GETKEY_ERROR;
    typed.push((customGetkey ?? SLang_getkey)());
    return typed[typed.length - 1];
  };
  const key = keymap && SLang_do_key(keymap, read);
  if (key?.type === SLKEY_F_KEYSYM && (typed.length > 1 || key.str[1] === typed[0])) return key.f.keysym;
  if (typed.length === 1) return typed[0];
  if (!customGetkey) skipRestOfSequence(typed);
  return SL_KEY_ERR;
}

function skipRestOfSequence(typed: readonly number[]): void {
  if (typed[0] !== ESC || !"[O".includes(String.fromCharCode(typed[1]))) return;
  const decoder = new InputDecoder();
  decoder.queue.push(Uint8Array.from(typed));
  while (!decoder.next() && decoder.queue.length > 0 && SLang_input_pending(-ESCAPE_TIMEOUT_MS) > 0) {
    decoder.queue.push(Uint8Array.of(SLang_getkey()));
  }
}
