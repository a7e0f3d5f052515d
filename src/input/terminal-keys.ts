import { sequenceOf } from "../terminal/capabilities.js";
import type { Terminfo } from "../terminal/terminfo.js";

/** Where two capabilities have the same sequence, the later one wins. */
// biome-ignore format: a table
const KEY_CAPABILITIES: Readonly<Record<string, string>> = {
  kLFT: "shift+left", kRIT: "shift+right", kHOM: "shift+home", kEND: "shift+end", kDC: "shift+delete",
  kIC: "shift+insert", kPRV: "shift+pageup", kNXT: "shift+pagedown", kcbt: "shift+tab",
  kf1: "f1", kf2: "f2", kf3: "f3", kf4: "f4", kf5: "f5", kf6: "f6",
  kf7: "f7", kf8: "f8", kf9: "f9", kf10: "f10", kf11: "f11", kf12: "f12",
  kent: "enter", kich1: "insert", kdch1: "delete", kpp: "pageup", knp: "pagedown", khome: "home", kend: "end",
  kcuu1: "up", kcud1: "down", kcub1: "left", kcuf1: "right", kbs: "backspace",
};

/** Some old terminals give an arrow the byte of a key that no program can do without. */
const RESERVED = new Set(["\t", "\r", "\n", "\x1b", "\x7f"]);

/** What the keys of this terminal send, according to its description, with their spellings. */
export function terminalKeys(terminfo: Terminfo): [sequence: string, key: string][] {
  return Object.entries(KEY_CAPABILITIES).flatMap(([capability, key]): [string, string][] => {
    const sequence = sequenceOf(terminfo, capability);
    // A sequence that starts with a printable character would hold up typing.
    return sequence && !RESERVED.has(sequence) && !/^[ -~]/.test(sequence) ? [[sequence, key]] : [];
  });
}
