// C's notation for key sequences: `^X` is a control character and `^(ku)` a key of the terminal by its termcap name.
import { byteStringOf, encodeUtf8 } from "../text/byte-string.js";
import { SLtt_tgetstr } from "./sltt-capabilities.js";

export type KeyString = string | Uint8Array;

const MAX_SEQUENCE_BYTES = 13;

function controlByte(character: string): string {
  if (character === "?") return "\x7f";
  return String.fromCharCode((character.replace(/[a-z]/, (letter) => letter.toUpperCase()).charCodeAt(0) - 64) & 0xff);
}

/** The bytes that `keys` stands for: "" if it names a key that the terminal lacks, and nothing if it is too long. */
export function expandKeyString(keys: KeyString): string | undefined {
  const notation = typeof keys === "string" ? encodeUtf8(keys) : byteStringOf(keys);
  let bytes = "";
  for (const [token, capability, control] of notation.matchAll(/\^\((..)\)|\^(.)|./gs)) {
    const part = capability ? SLtt_tgetstr(capability) : control ? control !== "(" && controlByte(control) : token;
    if (!part) return "";
    bytes += part;
  }
  return bytes.length <= MAX_SEQUENCE_BYTES ? bytes : undefined;
}
