import { existsSync, readFileSync } from "node:fs";
import { encodeUtf8 } from "../text/byte-string.js";

/** The program's arguments as byte strings. Node has replaced the bytes that are not UTF-8, but Linux keeps them. */
export function argumentBytes(): string[] {
  const words = process.argv.slice(2);
  if (!words.some((word) => word.includes("\ufffd")) || !existsSync("/proc/self/cmdline")) return words.map(encodeUtf8);
  const all = readFileSync("/proc/self/cmdline", "latin1").split("\0");
  return all.slice(-1 - words.length, -1);
}
