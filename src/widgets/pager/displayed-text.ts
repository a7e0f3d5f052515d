// Turns part of a line into the text that is displayed for it. Colour codes and links become pens, overstriking becomes
// bold and underline, and a byte that is not UTF-8 becomes its Latin-1 character. Any other control stays in the text,
// where it gets a stand-in. As in less, each line starts with the default pen.
import { applySgr } from "../../terminal/sgr.js";
import { BOLD, DEFAULT_PEN, type Pen, UNDERLINE } from "../../terminal/style.js";
import { decodeChar, decodeUtf8, encodedLength } from "../../text/byte-string.js";
import { latin1Character } from "../../text/encoding.js";
import { codePointWidth } from "../../text/width.js";
import { CARRIAGE_RETURN, type Document, LINE_FEED } from "./document.js";

/** An offset between two characters, and the pen in force there. */
export interface Place {
  readonly offset: number;
  readonly pen: Pen;
}

export interface DisplayedText {
  readonly text: string;
  /** For each index of `text`, and for its end: where that is in the document, and the pen there. */
  readonly offsets: readonly number[];
  readonly pens: readonly Pen[];
  /** For each index of `text`, the attributes that overstriking has added. */
  readonly overstrikes: readonly number[];
  /** Why it ends. After "line", `next` is the start of the next line, and otherwise where reading stopped. */
  readonly end: "line" | "limit" | "data";
  readonly next: number;
}

const BACKSPACE = 0x08;
const ESCAPE = 0x1b;
const UNDERSCORE = 0x5f;
const MAX_SEQUENCE_UNITS = 4096;

/** Colour codes and links, and two sequences that grep and tput send along with colours, which are dropped. */
export const STYLE_SEQUENCE =
  /\x1b(?:\[([\d;:]{0,200})m|\]8;[^;\0-\x1f]{0,200};([^\0-\x1f]{0,3800})(?:\x07|\x1b\\)|\[0?K|\(B)/;
const STYLE_SEQUENCE_AT_START = new RegExp(`^${STYLE_SEQUENCE.source}`);
const UNFINISHED_SEQUENCE = /^\x1b(?:\[[\d;:]*|\(|\](?:8(?:;[^\0-\x1f]*\x1b?)?)?)?$/;

export function placeAt(offset: number): Place {
  return { offset, pen: DEFAULT_PEN };
}

function unitsAt(document: Document, offset: number, count: number): string {
  let units = "";
  for (let at = offset; at < Math.min(offset + count, document.length); at++) {
    units += String.fromCharCode(document.at(at));
  }
  return units;
}

/** Enough of what follows an ESC to hold the sequence, if it starts one. */
function sequenceCandidate(document: Document, offset: number): string {
  const isString = document.at(offset + 1) === "]".charCodeAt(0);
  const isFinal = (unit: number) => unit < 0x20 || (!isString && unit >= 0x40);
  let length = 2;
  while (length < MAX_SEQUENCE_UNITS && !isFinal(document.at(offset + length))) length++;
  return unitsAt(document, offset, length + (isString ? 2 : 1));
}

/** The nearest offset, at or before this one, that is not inside a character, an overstrike or an escape sequence. */
export function boundaryAt(document: Document, offset: number): number {
  // The last ESC may be the one that ends a link, so the one before it counts too.
  for (let at = offset - 1, escapes = 0; escapes < 2 && at >= Math.max(0, offset - MAX_SEQUENCE_UNITS); at--) {
    if (document.at(at) === document.lineEnd) break;
    if (document.at(at) !== ESCAPE) continue;
    if (at + (STYLE_SEQUENCE_AT_START.exec(sequenceCandidate(document, at))?.[0].length ?? 0) > offset) return at;
    escapes++;
  }
  const isInside = (at: number) => {
    const [before, unit] = [document.at(at - 1), document.at(at)];
    const continues = document.isUtf16 ? (unit & 0xfc00) === 0xdc00 : (unit & 0xc0) === 0x80;
    return (
      continues || unit === BACKSPACE || before === BACKSPACE || (before === CARRIAGE_RETURN && unit === LINE_FEED)
    );
  };
  for (let at = offset; at >= Math.max(0, offset - 16); at--) if (!isInside(at)) return at;
  return offset;
}

class LineReader implements DisplayedText {
  text = "";
  readonly offsets: number[] = [];
  readonly pens: Pen[] = [];
  readonly overstrikes: number[] = [];
  end: DisplayedText["end"] = "data";
  next: number;
  readonly #document: Document;
  readonly #codes: number[] = [];
  #pen: Pen;

  constructor(document: Document, start: Place, maxLength: number, limit: number) {
    this.#document = document;
    this.#pen = start.pen;
    this.next = start.offset;
    const lineEndUnits = this.#readUntil(maxLength, limit);
    this.offsets.push(this.next);
    this.pens.push(this.#pen);
    this.next += lineEndUnits;
    for (let index = 0; index < this.#codes.length; index += 4096) {
      this.text += String.fromCharCode(...this.#codes.slice(index, index + 4096));
    }
  }

  /** Returns the length of the line end that it stopped at, or 0. */
  #readUntil(maxLength: number, limit: number): number {
    const document = this.#document;
    for (let unit = document.at(this.next); unit >= 0; unit = document.at(this.next)) {
      const isPair = unit === CARRIAGE_RETURN && document.at(this.next + 1) === LINE_FEED;
      if (isPair || unit === document.lineEnd) {
        this.end = "line";
        return isPair ? 2 : 1;
      }
      if (this.#codes.length >= maxLength || this.next >= limit) {
        this.end = "limit";
        break;
      }
      if (unit >= 0x20 && unit < 0x7f) this.#push(unit, this.next++, 0);
      else if (!this.#readSpecial(unit)) break;
    }
    return 0;
  }

  /** Returns false if what this starts has not all arrived. */
  #readSpecial(unit: number): boolean {
    if ((unit === CARRIAGE_RETURN || unit === BACKSPACE) && this.#awaits(1)) return false;
    if (unit === BACKSPACE && this.#readOverstrike()) return true;
    if (unit === ESCAPE) {
      const candidate = sequenceCandidate(this.#document, this.next);
      const match = STYLE_SEQUENCE_AT_START.exec(candidate);
      if (match) return this.#applySequence(match);
      if (this.#awaits(candidate.length) && UNFINISHED_SEQUENCE.test(candidate)) return false;
    }
    const start = this.next;
    const character = this.#takeCharacter();
    this.#pushText(character, start, 0);
    return character !== "";
  }

  #awaits(distance: number): boolean {
    return this.#document.pending && this.next + distance >= this.#document.length;
  }

  #applySequence([sequence, parameters, link]: RegExpExecArray): true {
    if (parameters !== undefined) this.#pen = applySgr(this.#pen, parameters);
    if (link !== undefined) this.#pen = { ...this.#pen, link: this.#document.isUtf16 ? link : decodeUtf8(link) };
    this.next += sequence.length;
    return true;
  }

  /** Gives "" for a character that has not all arrived. */
  #takeCharacter(): string {
    const document = this.#document;
    const lead = document.at(this.next);
    const length = document.isUtf16 ? 1 + +((lead & 0xfc00) === 0xd800) : Math.max(Math.clz32(~(lead << 24)), 1);
    const units = unitsAt(document, this.next, length);
    if (units.length < length && document.pending && !units.includes("\n")) return "";
    const code = document.isUtf16 ? (units.codePointAt(0) ?? lead) : decodeChar(units, 0);
    const isValid = code >= 0 && code <= 0x10ffff;
    if (document.isUtf16) this.next += code > 0xffff ? 2 : 1;
    else this.next += isValid ? encodedLength(code) : 1;
    return isValid ? String.fromCodePoint(code) : latin1Character(lead);
  }

  /** A character over itself is bold, and over or under `_` is underlined. Otherwise the last one wins. */
  #readOverstrike(): boolean {
    const codes = this.#codes;
    let base = codes.length - 1;
    while (base > 0 && ((codes[base] & 0xfc00) === 0xdc00 || codePointWidth(codes[base]) === 0)) base--;
    // A wide character may take two backspaces, and two underscores.
    const backspaces = this.#document.at(this.next + 1) === BACKSPACE ? 2 : 1;
    if (base < 0 || codes[base] < 0x20 || this.#document.at(this.next + backspaces) < 0x20) return false;
    if (backspaces === 2 && codes[base] === UNDERSCORE && codes[base - 1] === UNDERSCORE) base--;
    const under = String.fromCharCode(...codes.slice(base, base + 32));
    this.next += backspaces;
    const over = this.#takeCharacter();
    if (over === "") return false;
    const isUnderscore = under[0] === "_" && !(over === "_" && this.overstrikes[base - 1] !== UNDERLINE);
    const isBold = !isUnderscore && under.startsWith(over);
    const attributes = this.overstrikes[base] | (isBold ? BOLD : isUnderscore || over === "_" ? UNDERLINE : 0);
    const start = this.offsets[base];
    codes.length = this.offsets.length = this.pens.length = this.overstrikes.length = base;
    this.#pushText(over === "_" && under[0] !== "_" ? under : over, start, attributes);
    return true;
  }

  #pushText(text: string, offset: number, overstrike: number): void {
    for (let index = 0; index < text.length; index++) this.#push(text.charCodeAt(index), offset, overstrike);
  }

  #push(code: number, offset: number, overstrike: number): void {
    this.#codes.push(code);
    this.offsets.push(offset);
    this.pens.push(this.#pen);
    this.overstrikes.push(overstrike);
  }
}

/** Reads from `start` to the end of its line, but stops at `maxLength` characters or at the offset `limit`. */
export function readDisplayed(document: Document, start: Place, maxLength: number, limit: number): DisplayedText {
  return new LineReader(document, start, maxLength, limit);
}
