// Turns bytes into events. Events are decoded one at a time, on demand, so what has been typed ahead stays in the queue
// as bytes for whoever reads next. The decoder has no clock: where bytes could be a key or the start of something
// longer, it says how long to wait for more, and its caller says when that time is up.
import { byteArrayOf, byteStringOf } from "../text/byte-string.js";
import { ByteQueue } from "./byte-queue.js";
import type { KeyEvent, TerminalEvent } from "./events.js";
import { keyEvent, parseKey, withAltHeld } from "./key-names.js";
import { KeyTree } from "./key-tree.js";
import { PasteReader } from "./paste.js";
import { controlKey, decodeCsi, decodeSs3, mouseEvent, type Reply } from "./sequences.js";

export interface DecoderOptions {
  /** The terminal's own keys: what each sends, one character a byte, and its spelling. */
  readonly keys?: Iterable<readonly [sequence: string, key: string]>;
  /** False for a terminal that sends Latin-1. */
  readonly utf8?: boolean;
  readonly escapeTimeoutMs?: number;
}

const ESC = 0x1b;
const BEL = 0x07;
const PASTE_START = "\x1b[200~";
const MAX_SEQUENCE_BYTES = 4096;
const DEFAULT_ESCAPE_TIMEOUT_MS = 50;
/** `ESC [` and `ESC O` are far more often the start of a sequence on a slow link than Alt with a key. */
const INTRODUCER_TIMEOUT_MS = 1000;
/** How the strings that terminals send begin: OSC, DCS and APC. */
const LIKELY_STRING = /^\x1b(\]\d|P[\d>!=$+]|_G)/;

/** Some bytes and what they mean, which may be nothing. */
interface Token {
  readonly length: number;
  readonly event?: TerminalEvent | Reply | undefined;
  /** Set when the bytes are only the first part of something. */
  readonly opens?: "paste" | "long sequence" | "long string";
}

/** A token, or the milliseconds to wait for the rest of one. */
type Scan = Token | number;

const latin1 = (bytes: Uint8Array, length: number) => byteStringOf(bytes.subarray(0, length));
const isParameter = (byte: number) => byte >= 0x20 && byte <= 0x3f;
const isFinal = (byte: number) => byte >= 0x40 && byte <= 0x7e;

/** The index of the first byte from `start` on that fails `test`, looking no further than a sequence may be long. */
function span(bytes: Uint8Array, start: number, test: (byte: number) => boolean): number {
  let end = start;
  while (end < bytes.length && end < MAX_SEQUENCE_BYTES && test(bytes[end])) end++;
  return end;
}

export class InputDecoder {
  readonly queue = new ByteQueue();
  readonly #terminalKeys = new KeyTree<number, KeyEvent>();
  #utf8 = true;
  #escapeTimeoutMs = DEFAULT_ESCAPE_TIMEOUT_MS;
  #paste: PasteReader | undefined;
  #skipping: Token["opens"];
  #afterLoneEscape = false;
  #patienceMs = Infinity;

  constructor(options: DecoderOptions = {}) {
    this.configure(options);
  }

  configure({ keys = [], utf8 = this.#utf8, escapeTimeoutMs = this.#escapeTimeoutMs }: DecoderOptions): void {
    if (!(escapeTimeoutMs >= 0)) throw new RangeError(`escapeTimeoutMs must be 0 or more, not ${escapeTimeoutMs}`);
    this.#utf8 = utf8;
    this.#escapeTimeoutMs = escapeTimeoutMs;
    for (const [sequence, key] of keys) {
      const bytes = Array.from(sequence, (character) => character.charCodeAt(0));
      this.#terminalKeys.set(bytes, parseKey(key));
    }
  }

  /** After `next` has found nothing: how long after the last byte it should be called again with `expired`. */
  get patienceMs(): number {
    return this.#patienceMs;
  }

  /** The next event, if all of it has arrived. With `expired`, an ambiguous start is taken for the key that it is. */
  next(expired = false): TerminalEvent | Reply | undefined {
    this.#patienceMs = Infinity;
    while (this.queue.length > 0) {
      const typed = this.#takePrintable();
      if (typed) return typed;
      if (this.#paste) return this.#continuePaste(this.#paste);
      if (this.#afterLoneEscape) this.#rejoinSlowSequence();
      const scan = this.#skipping ? this.#scanOverflow() : this.#scan(this.queue.view(), expired);
      if (typeof scan === "number") {
        this.#patienceMs = scan;
        return undefined;
      }
      this.#afterLoneEscape = this.queue.length === 1 && this.queue.view()[0] === ESC;
      this.queue.drop(scan.length);
      if (scan.opens === "paste") this.#paste = new PasteReader(this.#utf8);
      else this.#skipping = scan.opens;
      if (scan.event) return scan.event;
    }
    return undefined;
  }

  /** Discards what has arrived. */
  clear(): void {
    this.queue.drop();
    this.#paste = undefined;
    this.#skipping = undefined;
  }

  /** At the end of input: ends a paste that is still open, so that `next` returns its text. */
  finish(): void {
    this.#paste?.close(this.queue);
  }

  /** A short cut for plain ASCII, of which a paste with no brackets can bring a million. */
  #takePrintable(): KeyEvent | undefined {
    const byte = this.queue.peek();
    if (this.#paste || this.#skipping || this.#afterLoneEscape || byte < 0x20 || byte > 0x7e) return undefined;
    if (this.#terminalKeys.step(byte)) return undefined;
    this.queue.drop(1);
    const text = String.fromCharCode(byte);
    return keyEvent(text, 0, text);
  }

  #continuePaste(paste: PasteReader): TerminalEvent | undefined {
    const text = paste.read(this.queue);
    if (paste.finished) this.#paste = undefined;
    return text === undefined ? undefined : { type: "paste", text };
  }

  /** Nobody types the tail of a sequence in one instant, so after a lone Escape it is a sequence that came slowly. */
  #rejoinSlowSequence(): void {
    this.#afterLoneEscape = false;
    if (this.queue.view()[0] !== 0x5b) return;
    this.queue.unshift(Uint8Array.of(ESC));
    const scan = this.#scanCsi(this.queue.view(), false);
    const known = typeof scan !== "number" && (scan.opens === "paste" || scan.event);
    if (!known || !/[\d<?A-DFH]/.test(String.fromCharCode(this.queue.view()[2]))) this.queue.drop(1);
  }

  /** Skips the rest of something too long to keep. */
  #scanOverflow(): Scan {
    const bytes = this.queue.view();
    const isString = this.#skipping === "long string";
    const end = span(bytes, 0, isString ? (byte) => byte >= 0x20 : isParameter);
    if (end === bytes.length || end === MAX_SEQUENCE_BYTES) return { length: end, opens: this.#skipping };
    if (!isString) return { length: isFinal(bytes[end]) ? end + 1 : end };
    return endString(bytes, end) ?? (end > 0 ? { length: end, opens: this.#skipping } : Infinity);
  }

  #scan(bytes: Uint8Array, expired: boolean): Scan {
    const own = this.#scanTerminalKey(bytes);
    if (typeof own === "object") return own;
    const scan = bytes[0] === ESC ? this.#scanEscape(bytes, expired) : this.#scanCharacter(bytes);
    if (own === undefined || typeof scan === "number" || expired) return scan;
    return own;
  }

  #scanTerminalKey(bytes: Uint8Array): Scan | undefined {
    let tree = this.#terminalKeys;
    for (let index = 0; index < bytes.length; index++) {
      const next = tree.step(bytes[index]);
      if (next === undefined) return undefined;
      if (next instanceof KeyTree) tree = next;
      else return { length: index + 1, event: { ...next.value, sequence: latin1(bytes, index + 1) } };
    }
    return this.#escapeTimeoutMs;
  }

  #scanCharacter(bytes: Uint8Array): Scan {
    const lead = bytes[0];
    if (lead < 0x20 || lead === 0x7f) return { length: 1, event: controlKey(lead, 0, latin1(bytes, 1)) };
    const length = !this.#utf8 || lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    let code = length === 1 ? lead : lead & (0x7f >> length);
    let index = 1;
    for (; index < length && (bytes[index] & 0xc0) === 0x80; index++) code = (code << 6) | (bytes[index] & 0x3f);
    if (index < length && index === bytes.length) return Infinity;
    const inRange = length < 3 || (code >= (length === 3 ? 0x800 : 0x10000) && code <= 0x10ffff);
    // A byte that is not UTF-8 is taken for Latin-1.
    const valid = index === length && inRange && (code & ~0x7ff) !== 0xd800;
    return valid ? character(code, bytes, length) : character(lead, bytes, 1);
  }

  #scanEscape(bytes: Uint8Array, expired: boolean): Scan {
    if (bytes.length === 1) return expired ? escapeKey() : this.#escapeTimeoutMs;
    switch (String.fromCharCode(bytes[1])) {
      case "[":
        return this.#scanCsi(bytes, expired);
      case "O":
        return this.#scanSs3(bytes, expired);
      case "]":
      case "P":
      case "_":
      case "^":
      case "X":
        return this.#scanString(bytes, expired);
      case "\x1b":
        return this.#scanDoubleEscape(bytes, expired);
      default:
        return this.#scanAltKey(bytes);
    }
  }

  #scanAltKey(bytes: Uint8Array): Scan {
    const backspace = bytes[1] === 8 ? this.#scanTerminalKey(bytes.subarray(1)) : undefined;
    return withAlt(typeof backspace === "object" ? backspace : this.#scanCharacter(bytes.subarray(1)));
  }

  /** Some terminals send Alt with a function key as Escape and then that key. Otherwise Escape was pressed twice. */
  #scanDoubleEscape(bytes: Uint8Array, expired: boolean): Scan {
    if (bytes.length === 2) return expired ? escapeKey() : this.#escapeTimeoutMs;
    if (bytes[2] !== 0x5b && bytes[2] !== 0x4f) return escapeKey();
    const inner = this.#scan(bytes.subarray(1), expired);
    return typeof inner === "number" || (inner.event?.type === "key" && !inner.event.alt)
      ? withAlt(inner)
      : escapeKey();
  }

  #waitAfterIntroducer(bytes: Uint8Array, expired: boolean): Scan {
    if (bytes.length > 2) return Infinity;
    return expired ? this.#scanAltKey(bytes) : Math.max(INTRODUCER_TIMEOUT_MS, this.#escapeTimeoutMs);
  }

  #scanCsi(bytes: Uint8Array, expired: boolean): Scan {
    if (bytes[2] === 0x4d) {
      if (bytes.length < 6) return Infinity;
      return { length: 6, event: mouseEvent(bytes[3] - 32, bytes[4] - 32, bytes[5] - 32, false) };
    }
    // The Linux console's function keys have a second bracket, and rxvt ends a shifted key with a dollar sign.
    const afterDigits = span(bytes, 2, (byte) => byte >= 0x30 && byte <= 0x39);
    const isRxvt = afterDigits > 2 && bytes[afterDigits] === 0x24;
    const end = isRxvt ? afterDigits : bytes[2] === 0x5b ? 3 : span(bytes, 2, isParameter);
    if (end === MAX_SEQUENCE_BYTES) return { length: end, opens: "long sequence" };
    if (end === bytes.length) return this.#waitAfterIntroducer(bytes, expired);
    if (!isRxvt && !isFinal(bytes[end])) return end === 2 ? this.#scanAltKey(bytes) : { length: end };
    const sequence = latin1(bytes, end + 1);
    if (sequence === PASTE_START) return { length: end + 1, opens: "paste" };
    return { length: end + 1, event: decodeCsi(sequence) };
  }

  #scanSs3(bytes: Uint8Array, expired: boolean): Scan {
    const end = span(bytes, 2, (byte) => byte >= 0x30 && byte <= 0x3b);
    if (end === MAX_SEQUENCE_BYTES) return { length: end, opens: "long sequence" };
    if (end === bytes.length) return this.#waitAfterIntroducer(bytes, expired);
    if (!isFinal(bytes[end])) return this.#scanAltKey(bytes);
    return { length: end + 1, event: decodeSs3(latin1(bytes, end + 1)) };
  }

  /** A string is dropped. What only starts like one is Alt with a key, and then typing. */
  #scanString(bytes: Uint8Array, expired: boolean): Scan {
    const end = span(bytes, 2, (byte) => byte >= 0x20);
    if (end === MAX_SEQUENCE_BYTES) return { length: end, opens: "long string" };
    const token = end < bytes.length ? endString(bytes, end) : undefined;
    if (bytes.length > 2 && LIKELY_STRING.test(latin1(bytes, 3))) return token ?? Infinity;
    if (!token && !expired) return this.#escapeTimeoutMs;
    return token && token.length > end && end > 2 ? token : this.#scanAltKey(bytes);
  }
}

/** A string's text stops at the control byte at `end`. Returns nothing if that may be half of a terminator. */
function endString(bytes: Uint8Array, end: number): Token | undefined {
  if (bytes[end] !== ESC) return { length: bytes[end] === BEL ? end + 1 : end };
  if (end + 1 === bytes.length) return undefined;
  return { length: bytes[end + 1] === 0x5c ? end + 2 : end };
}

function character(code: number, bytes: Uint8Array, length: number): Token {
  if (code >= 0x80 && code <= 0x9f) return { length };
  return { length, event: keyEvent(String.fromCodePoint(code), 0, latin1(bytes, length)) };
}

function escapeKey(): Token {
  return { length: 1, event: keyEvent("escape", 0, "\x1b") };
}

/** The key in `scan`, with the Escape that came before it taken for Alt. */
function withAlt(scan: Scan): Scan {
  if (typeof scan === "number") return scan;
  if (scan.event?.type !== "key") return escapeKey();
  return { length: scan.length + 1, event: withAltHeld(scan.event) };
}

/** The keys that a byte string is, spelled for a keymap. "" if it is none. */
export function spellKeys(bytes: string, options?: DecoderOptions): string {
  const decoder = new InputDecoder(options);
  decoder.queue.push(byteArrayOf(bytes));
  const keys: string[] = [];
  for (let event = decoder.next(true); event?.type === "key"; event = decoder.next(true)) keys.push(event.key);
  return keys.join(" ");
}
