// The bytes that an xterm sends for keys, the mouse and pastes, given the modes that the program has set.
import type { Modifiers, MouseButton } from "../input/events.js";
import type { EmulatedModes } from "./emulator.js";

const SHIFT = 1;
const ALT = 2;
const CTRL = 4;
const MODIFIER_BITS: Readonly<Record<string, number>> = { shift: SHIFT, alt: ALT, ctrl: CTRL };

/** Keys sent as `ESC [ letter`, or as `ESC O letter` in application mode. */
const CURSOR_KEYS: Readonly<Record<string, string>> = {
  up: "A",
  down: "B",
  right: "C",
  left: "D",
  end: "F",
  home: "H",
};

/** Keys sent as `ESC O letter`. */
const LETTER_KEYS: Readonly<Record<string, string>> = { f1: "P", f2: "Q", f3: "R", f4: "S" };

/** Keys sent as `ESC [ number ~`. */
// biome-ignore format: a table
const NUMBERED_KEYS: Readonly<Record<string, number>> = {
  insert: 2, delete: 3, pageup: 5, pagedown: 6, f5: 15, f6: 17, f7: 18, f8: 19, f9: 20, f10: 21, f11: 23, f12: 24,
};

// biome-ignore format: a table
const CHARACTER_KEYS: Readonly<Record<string, string>> = {
  enter: "\r", tab: "\t", escape: "\x1b", space: " ", backspace: "\x7f",
};

const lookUp = <Value>(table: Readonly<Record<string, Value>>, name: string) =>
  Object.hasOwn(table, name) ? table[name] : undefined;

function splitModifiers(name: string): { key: string; modifiers: number } {
  let modifiers = 0;
  const key = name.replace(/(shift|alt|ctrl)\+(?=.)/gsy, (_, modifier: string) => {
    modifiers |= MODIFIER_BITS[modifier];
    return "";
  });
  return { key, modifiers };
}

function characterBytes(character: string, modifiers: number): string {
  const prefix = modifiers & ALT ? "\x1b" : "";
  const held = modifiers & ~ALT;
  if (held === 0) return prefix + character;
  if (held === SHIFT && character === "\t") return `${prefix}\x1b[Z`;
  if (held === SHIFT && character > " " && character !== "\x7f") return prefix + character.toUpperCase();
  if (held === CTRL && /^[ @-_a-z]$/.test(character)) return prefix + String.fromCharCode(character.charCodeAt(0) & 31);
  return `\x1b[27;${modifiers + 1};${character.codePointAt(0)}~`;
}

/** `name` is a key as keymaps spell it, such as "G", "pagedown" or "ctrl+left". Undefined if there is no such key. */
export function keyBytes(name: string, modes: EmulatedModes): Uint8Array | undefined {
  const { key, modifiers } = splitModifiers(name);
  const letter = lookUp(CURSOR_KEYS, key) ?? lookUp(LETTER_KEYS, key);
  if (letter !== undefined) {
    if (modifiers) return Buffer.from(`\x1b[1;${modifiers + 1}${letter}`);
    return Buffer.from(`\x1b${modes.applicationCursorKeys || key in LETTER_KEYS ? "O" : "["}${letter}`);
  }
  const number = lookUp(NUMBERED_KEYS, key);
  if (number !== undefined) return Buffer.from(modifiers ? `\x1b[${number};${modifiers + 1}~` : `\x1b[${number}~`);
  const character = lookUp(CHARACTER_KEYS, key) ?? key;
  return [...character].length === 1 ? Buffer.from(characterBytes(character, modifiers)) : undefined;
}

/** An end marker inside the text is left out, so that the rest cannot be taken for keys. */
export function pasteBytes(text: string, modes: EmulatedModes): Uint8Array {
  const typed = text.replace(/\r?\n/g, "\r");
  return Buffer.from(modes.bracketedPaste ? `\x1b[200~${typed.replaceAll("\x1b[201~", "[201~")}\x1b[201~` : typed);
}

// biome-ignore format: a table
const BUTTON_CODES: Readonly<Record<MouseButton, number>> = {
  left: 0, middle: 1, right: 2, none: 3, wheelup: 64, wheeldown: 65, wheelleft: 66, wheelright: 67, back: 128, forward: 129,
};

export interface MouseInput extends Partial<Modifiers> {
  readonly action: "press" | "release" | "move";
  readonly button: MouseButton;
  readonly row: number;
  readonly col: number;
}

function isReported({ action, button }: MouseInput, tracking: EmulatedModes["mouse"]): boolean {
  if (tracking === "none") return false;
  if (action === "press") return true;
  if (action === "release") return tracking !== "x10";
  return tracking === "any" || (tracking === "drag" && button !== "none");
}

/** Empty when the program has not asked to hear of this action. */
export function mouseBytes(input: MouseInput, modes: EmulatedModes): Uint8Array {
  const { action, button, row, col } = input;
  if (!isReported(input, modes.mouse)) return new Uint8Array();
  const modifiers = (input.shift ? SHIFT : 0) | (input.alt ? ALT : 0) | (input.ctrl ? CTRL : 0);
  const code = BUTTON_CODES[button] + (modifiers << 2) + (action === "move" ? 32 : 0);
  if (modes.sgrMouse) return Buffer.from(`\x1b[<${code};${col + 1};${row + 1}${action === "release" ? "m" : "M"}`);
  // The old form has one byte for each coordinate.
  if (Math.max(row, col) > 222) return new Uint8Array();
  return Uint8Array.of(0x1b, 0x5b, 0x4d, 32 + (action === "release" ? 3 : code), 33 + col, 33 + row);
}
