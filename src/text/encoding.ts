// Text files as people really save them: UTF-8 with or without a byte-order mark, UTF-16 and Latin-1.
// No function here touches line ends, since a CR LF inside a quoted field may be data; see `withUnixLineEnds`.

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

export interface DetectedEncoding {
  readonly encoding: Encoding;
  /** The length of the byte-order mark, which is no part of the text. */
  readonly markBytes: number;
}

const SAMPLE_BYTES = 512;

/** UTF-16 with no mark shows itself by a NUL in one half of most pairs, beside a character of ordinary text. */
function unmarkedUtf16(bytes: Uint8Array): Encoding | undefined {
  const pairCount = Math.min(bytes.length, SAMPLE_BYTES) >> 1;
  const looksLikeText = (lowOffset: number): boolean => {
    let narrow = 0;
    for (let pair = 0; pair < pairCount; pair++) {
      if (bytes[2 * pair + 1 - lowOffset] !== 0) continue;
      const low = bytes[2 * pair + lowOffset];
      if (low < 0x20 && !(low >= 0x09 && low <= 0x0d)) return false;
      narrow++;
    }
    return narrow >= 2 && narrow > 0.6 * pairCount;
  };
  if (looksLikeText(0)) return "utf-16le";
  return looksLikeText(1) ? "utf-16be" : undefined;
}

/** What the first bytes of a file say of it. Without a sign of UTF-16 that is UTF-8, whether valid or not. */
export function sniffEncoding(start: Uint8Array): DetectedEncoding {
  const [first, second, third] = start;
  if (first === 0xef && second === 0xbb && third === 0xbf) return { encoding: "utf-8", markBytes: 3 };
  if (first === 0xff && second === 0xfe) return { encoding: "utf-16le", markBytes: 2 };
  if (first === 0xfe && second === 0xff) return { encoding: "utf-16be", markBytes: 2 };
  return { encoding: unmarkedUtf16(start) ?? "utf-8", markBytes: 0 };
}

/** Reads Windows-1252's punctuation too, since files called Latin-1 nearly always are that. */
export function latin1Character(byte: number): string {
  const windows1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
  return byte >= 0x80 && byte < 0xa0 ? windows1252[byte - 0x80] : String.fromCharCode(byte);
}

/** The text of a whole file, without its byte-order mark. What is neither UTF-16 nor valid UTF-8 is read as Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const { encoding, markBytes } = sniffEncoding(bytes);
  const body = bytes.subarray(markBytes);
  const mayBeLatin1 = encoding === "utf-8" && markBytes === 0;
  try {
    return new TextDecoder(encoding, { fatal: mayBeLatin1, ignoreBOM: true }).decode(body);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    return Array.from(body, latin1Character).join("");
  }
}

/**
 * For readers that work on bytes: drops a byte-order mark and converts UTF-16. Any other bytes, Latin-1 included,
 * come back as they are, with no copy.
 */
export function toUtf8(bytes: Uint8Array): Uint8Array {
  const { encoding, markBytes } = sniffEncoding(bytes);
  return encoding === "utf-8" ? bytes.subarray(markBytes) : new TextEncoder().encode(decodeText(bytes));
}

/** Turns CR LF into LF, and a lone CR too in a text that has no LF at all. */
export function withUnixLineEnds(text: string): string {
  return text.replaceAll(text.includes("\n") ? "\r\n" : "\r", "\n");
}
