// How keys are spelled. Every key has one canonical spelling, so that events and bindings compare as strings:
// modifiers in a fixed order, and Shift folded into the character where it only chooses the character.
import type { KeyEvent, Modifiers } from "./events.js";

/** Modifier bits, as xterm and kitty number them. */
export const SHIFT = 1;
export const ALT = 2;
export const CTRL = 4;
export const SUPER = 8;

const modifierBits: ReadonlyMap<string, number> = new Map([
  ["ctrl", CTRL],
  ["control", CTRL],
  ["alt", ALT],
  ["meta", ALT],
  ["shift", SHIFT],
  ["super", SUPER],
]);

const namedKey =
  /^(up|down|left|right|home|end|page(up|down)|insert|delete|begin|enter|tab|escape|space|backspace|menu|f([1-9]|[12]\d|3[0-5]))$/;

const otherNames: ReadonlyMap<string, string> = new Map([
  ["esc", "escape"],
  ["return", "enter"],
  ["del", "delete"],
  ["ins", "insert"],
  ["pgup", "pageup"],
  ["pgdn", "pagedown"],
]);

function isCharacter(name: string): boolean {
  return name.length === ((name.codePointAt(0) ?? 0) > 0xffff ? 2 : 1);
}

/** `name` is a key's name or a single character. */
export function keyEvent(name: string, modifiers: number, sequence: string): KeyEvent {
  if (name === " ") return keyEvent("space", modifiers, sequence);
  if (modifiers & SHIFT && isCharacter(name)) {
    const upper = name.toUpperCase();
    if (modifiers & CTRL) name = name.toLowerCase();
    else if (upper !== name.toLowerCase() && isCharacter(upper)) return keyEvent(upper, modifiers & ~SHIFT, sequence);
  }
  const ctrl = (modifiers & CTRL) !== 0;
  const alt = (modifiers & ALT) !== 0;
  const shift = (modifiers & SHIFT) !== 0;
  const prefix = (ctrl ? "ctrl+" : "") + (alt ? "alt+" : "") + (shift ? "shift+" : "");
  const key = prefix + (modifiers & SUPER ? "super+" : "") + name;
  const character = name === "space" ? " " : isCharacter(name) ? name : "";
  const text = modifiers & (CTRL | ALT | SUPER) ? "" : character;
  return { type: "key", key, name, text, ctrl, alt, shift, sequence };
}

export function modifiersOf({ ctrl, alt, shift }: Modifiers): number {
  return (ctrl ? CTRL : 0) | (alt ? ALT : 0) | (shift ? SHIFT : 0);
}

/** What a key means after Escape. */
export function withAltHeld(key: KeyEvent): KeyEvent {
  return keyEvent(key.name, modifiersOf(key) | ALT, `\x1b${key.sequence}`);
}

/** The event for a key as a person spells it, such as "Ctrl+X". Throws if there is no such key. */
export function parseKey(spelling: string): KeyEvent {
  const nameStart = spelling.lastIndexOf("+", spelling.length - 2) + 1;
  const words = nameStart > 1 ? spelling.slice(0, nameStart - 1).split("+") : [];
  let modifiers = 0;
  for (const word of words) {
    const bit = modifierBits.get(word.toLowerCase());
    if (!bit) throw new RangeError(`unknown modifier "${word}" in "${spelling}": use ctrl, alt, shift or super`);
    modifiers |= bit;
  }
  const name = words.length > 0 ? spelling.slice(nameStart) : spelling;
  if (isCharacter(name) && name >= " " && name !== "\x7f") {
    return keyEvent(modifiers & CTRL ? name.toLowerCase() : name, modifiers, "");
  }
  const canonical = otherNames.get(name.toLowerCase()) ?? name.toLowerCase();
  if (!namedKey.test(canonical)) {
    throw new RangeError(`unknown key ${JSON.stringify(spelling)}: keys are spelled like "a", "up", "f5" or "ctrl+x"`);
  }
  return keyEvent(canonical, modifiers, "");
}

/** The canonical names in a sequence such as "ctrl+x ctrl+s". */
export function parseKeySequence(keys: string): string[] {
  const spellings = keys === " " ? [keys] : keys.replace(/^ +| +$/g, "").split(/ +/);
  return spellings.map((spelling) => parseKey(spelling).key);
}

/**
 * Keys that older terminals send alike and newer ones tell apart. A key with no binding of its own uses the binding of
 * its twin, so that a keymap works the same on both.
 */
const twins: ReadonlyMap<string, string> = new Map([
  ["tab", "ctrl+i"],
  ["ctrl+i", "tab"],
  ["enter", "ctrl+m"],
  ["ctrl+m", "enter"],
  ["ctrl+j", "enter"],
  ["shift+enter", "enter"],
  ["ctrl+enter", "enter"],
  ["escape", "ctrl+["],
  ["ctrl+[", "escape"],
  ["backspace", "ctrl+h"],
  ["ctrl+h", "backspace"],
  ["shift+backspace", "backspace"],
  ["ctrl+backspace", "backspace"],
  ["ctrl+alt+h", "alt+backspace"],
  ["shift+space", "space"],
  ["ctrl+space", "ctrl+@"],
  ["ctrl+@", "ctrl+space"],
  ["ctrl+_", "ctrl+/"],
  ["ctrl+/", "ctrl+_"],
  ["ctrl+shift+-", "ctrl+_"],
]);

export function twinOf(key: string): string | undefined {
  return twins.get(key);
}
