// Visible stand-ins for the characters that a terminal would obey rather than show.

/** What is drawn for an unprintable character: `^[` for C0 and DEL, `<9B>` for C1, and U+FFFD for the rest. */
export function standIn(code: number): string {
  if (code < 0x80) return `^${String.fromCharCode(code ^ 0x40)}`;
  return code < 0x100 ? hexStandIn(code) : "\ufffd";
}

/** What is drawn for a byte from 128 up that is no character. */
export function hexStandIn(byte: number): string {
  return `<${byte.toString(16).toUpperCase()}>`;
}

/** Replaces every unprintable character, tabs and newlines among them, with its stand-in. */
export function showControls(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029]/gu, (character) => standIn(character.charCodeAt(0)));
}
