// What complete control sequences mean, in every dialect that is in use: xterm, rxvt, the Linux console and kitty.
import type { KeyEvent, MouseButton, MouseEvent, TerminalEvent } from "./events.js";
import { ALT, CTRL, keyEvent, SHIFT, SUPER } from "./key-names.js";

/** A terminal's answer to a query, which says that it has the feature or is that emulator. All have "attributes". */
export interface Reply {
  readonly type: "reply";
  readonly feature: "synchronizedOutput" | "kittyKeys" | "xterm.js" | "attributes";
}

type Names<Code extends string | number> = Readonly<Partial<Record<Code, string>>>;

/** The last letter of `CSI 1 ; modifiers X` and of `SS3 X`. */
// biome-ignore format: a table
const letterKeys: Names<string> = {
  A: "up", B: "down", C: "right", D: "left", E: "begin", F: "end", H: "home", P: "f1", Q: "f2", R: "f3", S: "f4",
};

/** rxvt sends these after CSI for Shift, and after SS3 for Ctrl. */
const rxvtArrows: Names<string> = { a: "up", b: "down", c: "right", d: "left" };
const rxvtModifiers: Readonly<Partial<Record<string, number>>> = { $: SHIFT, "^": CTRL, "@": CTRL | SHIFT };

/** The number in `CSI number ~`. */
// biome-ignore format: a table
const numberedKeys: Names<number> = {
  1: "home", 2: "insert", 3: "delete", 4: "end", 5: "pageup", 6: "pagedown", 7: "home", 8: "end",
  11: "f1", 12: "f2", 13: "f3", 14: "f4", 15: "f5", 17: "f6", 18: "f7", 19: "f8", 20: "f9", 21: "f10",
  23: "f11", 24: "f12", 25: "f13", 26: "f14", 28: "f15", 29: "f16", 31: "f17", 32: "f18", 33: "f19", 34: "f20",
};

/** The keypad in application mode, from `SS3 j` on. */
const KEYPAD_CHARACTERS = "*+,-./0123456789";

const codePointKeys: Names<number> = { 8: "backspace", 9: "tab", 13: "enter", 27: "escape", 127: "backspace" };

/** kitty numbers the keys that have no character in a private use area. */
const KITTY_FIRST = 0xe000;
const KITTY_LAST = 0xf8ff;
const KITTY_MENU = 57363;
const KITTY_F13 = 57376;
const KITTY_KEYPAD = 57399;
// biome-ignore format: a table
const kittyKeypad = [
  "0", "1", "2", "3", "4", "5", "6", "7", "8", "9", ".", "/", "*", "-", "+", "enter", "=", ",",
  "left", "right", "up", "down", "pageup", "pagedown", "home", "end", "insert", "delete", "begin",
];
const KITTY_META = 32;
const KITTY_RELEASE = 3;

// biome-ignore format: a table
const mouseButtons: readonly MouseButton[] = [
  "left", "middle", "right", "none", "wheelup", "wheeldown", "wheelleft", "wheelright", "back", "forward",
];

/** The key for a byte below 0x20, or 0x7f. */
export function controlKey(byte: number, modifiers: number, sequence: string): KeyEvent {
  const name = byte === 8 ? undefined : codePointKeys[byte];
  if (name) return keyEvent(name, modifiers, sequence);
  return keyEvent(byte === 0 ? "space" : String.fromCharCode(byte + 64).toLowerCase(), modifiers | CTRL, sequence);
}

/** The parameter is 1 plus the bits. Caps Lock and Num Lock are left out. */
function modifiersOf(parameter: number | undefined): number {
  const bits = (parameter || 1) - 1;
  return (bits & (SHIFT | ALT | CTRL | SUPER)) | (bits & KITTY_META ? ALT : 0);
}

function codePointName(code: number): string | undefined {
  if (code >= KITTY_FIRST && code <= KITTY_LAST) {
    if (code >= KITTY_F13 && code < KITTY_KEYPAD) return `f${code - KITTY_F13 + 13}`;
    return code === KITTY_MENU ? "menu" : kittyKeypad[code - KITTY_KEYPAD];
  }
  const printable = code >= 0x20 && code <= 0x10ffff && (code < 0x7f || code > 0x9f) && (code & ~0x7ff) !== 0xd800;
  return printable ? String.fromCodePoint(code) : codePointKeys[code];
}

/** kitty's `code : shifted code : code on a US keyboard`. */
function kittyKey([code, shifted, base]: number[], modifiers: number, sequence: string): KeyEvent | undefined {
  // Ctrl with a Cyrillic or Greek letter means the Latin letter on that key, as it does without this protocol.
  const useShifted = shifted > 0 && modifiers & SHIFT && !(modifiers & CTRL && code >= 0x61 && code <= 0x7a);
  const name = codePointName(base && code > 0x7f && modifiers & CTRL ? base : useShifted ? shifted : code);
  return name === undefined ? undefined : keyEvent(name, useShifted ? modifiers & ~SHIFT : modifiers, sequence);
}

/** `code` holds the button, the modifiers (4, 8, 16) and whether the mouse moved (32). `x` and `y` count from 1. */
export function mouseEvent(code: number, x: number, y: number, released: boolean): MouseEvent | undefined {
  const button = mouseButtons[(code & 3) | ((code & 0xc0) >> 4)];
  if (button === undefined || !(x >= 0 && y >= 0)) return undefined;
  let action: MouseEvent["action"] = released || button === "none" ? "release" : "press";
  if (code & 32) action = button === "none" ? "move" : "drag";
  if (button.startsWith("wheel")) {
    if (released) return undefined;
    action = "wheel";
  }
  const modifiers = { ctrl: (code & 16) !== 0, alt: (code & 8) !== 0, shift: (code & 4) !== 0 };
  return { type: "mouse", action, button, row: Math.max(0, y - 1), col: Math.max(0, x - 1), ...modifiers };
}

function decodeReply(body: string): Reply | undefined {
  if (/^\?2026;[12]\$y$/.test(body)) return { type: "reply", feature: "synchronizedOutput" };
  if (/^\?\d+u$/.test(body)) return { type: "reply", feature: "kittyKeys" };
  if (/^\?[\d;]*c$/.test(body)) return { type: "reply", feature: "attributes" };
  if (body === ">0;276;0c") return { type: "reply", feature: "xterm.js" };
  return undefined;
}

/** Decodes a whole `ESC [ ...` sequence. */
export function decodeCsi(sequence: string): TerminalEvent | Reply | undefined {
  const body = sequence.slice(2);
  if (body === "I" || body === "O") return { type: "focus", focused: body === "I" };
  if (/^\[[A-E]$/.test(body)) return keyEvent(`f${body.charCodeAt(1) - 64}`, 0, sequence);
  const mouse = /^<(\d{1,3});(\d{1,9});(\d{1,9})([Mm])$/.exec(body);
  if (mouse) return mouseEvent(Number(mouse[1]), Number(mouse[2]), Number(mouse[3]), mouse[4] === "m");
  if (!/^[\d;:]*.$/.test(body)) return decodeReply(body);
  const parameters = body.slice(0, -1).split(";");
  const [first, second = [], third = []] = parameters.map((parameter) => parameter.split(":").map(Number));
  if (second[1] === KITTY_RELEASE) return undefined;
  return csiKey(body[body.length - 1], first, modifiersOf(second[0]), third[0], sequence);
}

function csiKey(final: string, first: number[], modifiers: number, third: number, sequence: string) {
  const key = (name: string | undefined, extra = 0) =>
    name === undefined ? undefined : keyEvent(name, modifiers | extra, sequence);
  if (final === "u") return kittyKey(first, modifiers, sequence);
  if (final === "~" && first[0] === 27) {
    // xterm's modifyOtherKeys form has already applied Shift to punctuation.
    const shifted = third > 0x20 && third !== 0x7f && !/[a-z]/i.test(String.fromCharCode(third));
    return kittyKey([third, shifted ? third : 0], modifiers, sequence);
  }
  if (final === "~") return key(numberedKeys[first[0]]);
  if (rxvtModifiers[final]) return key(numberedKeys[first[0]], rxvtModifiers[final]);
  if (first[0] > 1) return undefined;
  if (final === "Z") return key("tab", SHIFT);
  return key(letterKeys[final]) ?? key(rxvtArrows[final], SHIFT);
}

/** Decodes a whole `ESC O ...` sequence. */
export function decodeSs3(sequence: string): KeyEvent | undefined {
  const final = sequence[sequence.length - 1];
  const modifiers = modifiersOf(Number(sequence.slice(2, -1).split(";").at(-1)));
  const arrow = rxvtArrows[final];
  if (arrow) return keyEvent(arrow, CTRL, sequence);
  const keypad = final === "M" ? "enter" : final === "X" ? "=" : KEYPAD_CHARACTERS[final.charCodeAt(0) - 0x6a];
  const name = letterKeys[final] ?? keypad;
  return name === undefined ? undefined : keyEvent(name, modifiers, sequence);
}
