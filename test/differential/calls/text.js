// Random text, as byte strings and as S-Lang literals.

export const bytesOf = (text) => Buffer.from(text).toString("latin1");

const PLAIN = [..."aaabbcABZ019   ,,;-_./\t\n\\\"'^[]", "ab", "word", "Two Words"];
const WIDE = [..."éÉßñΩωяЯ€字\u00a0\u2003\u0301\u0301ǅİ😀", "e\u0301"].map(bytesOf);
const INVALID = ["\xff", "\x80", "\xc3", "\xe2\x82", "\xc0\xaf", "\xed\xa0\x80", "\xe9", "\xef\xbf\xbf"];

/** The literal of a byte string. With a NUL it is a BString. */
export function literal(bytes) {
  const hex = (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`;
  const escaped = (text) => text.replace(/["\\]/g, "\\$&").replace(/[^ -~]/g, hex);
  // The reference limits the length of one literal.
  const pieces = (bytes.match(/[\s\S]{1,60}/g) ?? [""]).map((piece) => `"${escaped(piece)}"`);
  return pieces.length === 1 ? pieces[0] : `(${pieces.join(" + ")})`;
}

export function validBytes(random, most = 8) {
  return random.several(0, most, () => random.pick(random.chance(0.25) ? WIDE : PLAIN)).join("");
}

/** One time in five, it is not valid UTF-8. */
export function anyBytes(random, most = 8) {
  if (random.chance(0.8)) return validBytes(random, most);
  return validBytes(random, most >> 1) + random.pick(INVALID) + validBytes(random, most >> 1);
}

export const text = (random, most) => literal(anyBytes(random, most));

export function binary(random, most = 8) {
  const bytes = random.several(0, most, () => random.pick([0, 0, 32, 97, 98, 255, random.integer(0, 255)]));
  return `typecast(${literal(String.fromCharCode(...bytes))}, BString_Type)`;
}

/** Inserts, removes, repeats or replaces a few pieces. */
export function mutate(random, original, pieces) {
  let mutated = original;
  for (let left = random.integer(1, 3); left > 0; left--) {
    const start = random.integer(0, mutated.length);
    const end = start + random.pick([0, 0, 1, 1, 3]);
    const inserted = random.pick(["", mutated.slice(start, start + 4), random.pick(pieces), random.pick(pieces)]);
    mutated = mutated.slice(0, start) + inserted + mutated.slice(end);
  }
  return mutated;
}
