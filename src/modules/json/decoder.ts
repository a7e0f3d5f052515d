// JSON text to S-Lang values. As in S-Lang, numbers are read loosely (01, 1., -.5) and each \u escape stands alone.

import { parseDecimalPrefix, parseRealPrefix } from "../../intrinsics/text/number-reader.js";
import { loadText } from "../../intrinsics/text/scratch.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { List } from "../../lang/runtime/list.js";
import type { Shape, Struct } from "../../lang/runtime/struct.js";
import { BString, makeDouble, makeLong, makeUChar, type Value, valueSlots } from "../../lang/runtime/values.js";
import { cutAtNul, encodeChar } from "../../text/byte-string.js";
import { ModuleException } from "../support.js";

export const JsonParseError = new ModuleException("Json_Parse_Error", "JSON Parse Error");

const MAX_NESTING = 512;
const BYTE_ORDER_MARK = "\xef\xbb\xbf";
/** A run of so many digits fits a double exactly. */
const EXACT_DIGITS = 15;
const SMALLEST_NORMAL = 2 ** -1022;
const [QUOTE, BACKSLASH, COMMA, COLON, MINUS, ZERO] = [0x22, 0x5c, 0x2c, 0x3a, 0x2d, 0x30];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];
/** What follows the text's bytes. */
const END = 0;
const CHAR_OF_ESCAPE = new Map(Array.from('"\\/bfnrt', (letter, index) => [letter, '"\\/\b\f\n\r\t'[index]]));

const isDigit = (byte: number) => byte >= ZERO && byte <= 0x39;

/** A sequence of keys, as a node of a tree, so that objects with the same keys find their shape in a step a key. */
class KeyPath {
  readonly #children = new Map<string, KeyPath>();
  /** The child that was last asked for, whose key will probably come next again. */
  latest: KeyPath | undefined = undefined;
  #shape: Shape | undefined;
  /** The field that each key's value goes to. Present only if a key is repeated. */
  #slots: number[] | undefined;

  constructor(
    readonly parent?: KeyPath,
    readonly key = "",
  ) {}

  child(key: string): KeyPath {
    let child = this.#children.get(key);
    if (!child) {
      child = new KeyPath(this, key);
      this.#children.set(key, child);
    }
    this.latest = child;
    return child;
  }

  create(values: Value[], interp: Interpreter): Struct {
    this.#shape ??= this.#findShape(interp);
    if (!this.#slots) return this.#shape.create(values);
    const fields: Value[] = [];
    for (const [index, slot] of this.#slots.entries()) fields[slot] = values[index];
    return this.#shape.create(fields);
  }

  #findShape(interp: Interpreter): Shape {
    const keys: string[] = [];
    for (let path: KeyPath = this; path.parent; path = path.parent) keys.push(cutAtNul(path.key));
    const names = [...new Set(keys.reverse())];
    if (names.length < keys.length) {
      const slotOfName = new Map(names.map((name, slot) => [name, slot]));
      this.#slots = keys.map((key) => slotOfName.get(key) as number);
    }
    return interp.shapeOf(names);
  }
}

class Decoder {
  #index: number;
  /** The text again, as bytes are quicker to read, and then END. */
  readonly #bytes: Uint8Array;
  readonly #noKeys = new KeyPath();

  constructor(
    readonly text: string,
    readonly interp: Interpreter,
  ) {
    this.#bytes = loadText(text);
    this.#index = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
  }

  document(): Value {
    const first = this.#peek();
    if (first !== OPEN_OBJECT && first !== OPEN_ARRAY) throw this.#expected("an object or an array");
    const value = this.#value(0);
    if (this.#peek() !== END || this.#index < this.text.length) throw this.#expected("the end of the text");
    return value;
  }

  /** The next byte that is not white space. */
  #peek(): number {
    const bytes = this.#bytes;
    for (; ; this.#index++) {
      const byte = bytes[this.#index];
      if (byte > 0x20 || (byte !== 0x20 && byte !== 0x0a && byte !== 0x09 && byte !== 0x0d)) return byte;
    }
  }

  #take(byte: number): boolean {
    if (this.#peek() !== byte) return false;
    this.#index++;
    return true;
  }

  #error(cause: string) {
    const lines = this.text.slice(0, this.#index).split("\n");
    const column = lines[lines.length - 1].length + 1;
    return JsonParseError.error(this.interp, `${cause}, at line ${lines.length}, byte ${column} of the JSON text`);
  }

  #expected(what: string) {
    const char = this.text[this.#index];
    if (char === undefined) return this.#error(`Expected ${what} but found the end`);
    const shown = char >= " " && char <= "~" ? `'${char}'` : `the byte 0x${char.charCodeAt(0).toString(16)}`;
    return this.#error(`Expected ${what} but found ${shown}`);
  }

  #value(depth: number): Value {
    const byte = this.#peek();
    if (byte === QUOTE) return this.#stringValue();
    if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
      if (depth === MAX_NESTING) throw this.#error(`Objects and arrays are nested more than ${MAX_NESTING} deep`);
      this.#index++;
      return byte === OPEN_OBJECT ? this.#object(depth + 1) : this.#array(depth + 1);
    }
    if (byte === MINUS || isDigit(byte)) return this.#number();
    if (this.#takeWord("true")) return makeUChar(1);
    if (this.#takeWord("false")) return makeUChar(0);
    if (this.#takeWord("null")) return null;
    throw this.#expected("a value");
  }

  #takeWord(word: string): boolean {
    if (!this.text.startsWith(word, this.#index)) return false;
    this.#index += word.length;
    return true;
  }

  #array(depth: number): List {
    const items = valueSlots(0);
    if (!this.#take(CLOSE_ARRAY)) {
      do items[items.length] = this.#value(depth);
      while (this.#take(COMMA));
      if (!this.#take(CLOSE_ARRAY)) throw this.#expected("',' or ']'");
    }
    return new List(items);
  }

  #object(depth: number): Struct {
    const values = valueSlots(0);
    let keys = this.#noKeys;
    if (!this.#take(CLOSE_OBJECT)) {
      do {
        if (this.#peek() !== QUOTE) throw this.#expected("a name in double quotes");
        const key = this.#string();
        keys = keys.latest !== undefined && keys.latest.key === key ? keys.latest : keys.child(key);
        if (!this.#take(COLON)) throw this.#expected("':'");
        values[values.length] = this.#value(depth);
      } while (this.#take(COMMA));
      if (!this.#take(CLOSE_OBJECT)) throw this.#expected("',' or '}'");
    }
    return keys.create(values, this.interp);
  }

  #stringValue(): Value {
    const start = this.#index;
    const bytes = this.#string();
    const hasEscapes = bytes.length !== this.#index - start - 2;
    return hasEscapes && bytes.includes("\0") ? new BString(bytes) : bytes;
  }

  #string(): string {
    const { text } = this;
    const bytes = this.#bytes;
    let result = "";
    for (let start = ++this.#index; ; start = this.#index) {
      let end = start;
      let byte = bytes[end];
      while (byte !== QUOTE && byte !== BACKSLASH && byte >= 0x20) byte = bytes[++end];
      result += text.substring(start, end);
      this.#index = end;
      if (byte < 0x20) throw this.#expected("text, an escape or a closing quote");
      this.#index++;
      if (byte === QUOTE) return result;
      result += this.#escape();
    }
  }

  #escape(): string {
    const letter = this.text[this.#index];
    const char = CHAR_OF_ESCAPE.get(letter);
    if (char === undefined && letter !== "u") throw this.#expected('one of " \\ / b f n r t u after a backslash');
    this.#index++;
    if (char !== undefined) return char;
    const digits = this.text.slice(this.#index, this.#index + 4);
    if (!/^[\da-f]{4}$/i.test(digits)) throw this.#error("Expected four hexadecimal digits after \\u");
    this.#index += 4;
    return encodeChar(Number.parseInt(digits, 16));
  }

  #skipDigits(): void {
    while (isDigit(this.#bytes[this.#index])) this.#index++;
  }

  #number(): Value {
    const { text } = this;
    const start = this.#index++;
    this.#skipDigits();
    const wholeEnd = this.#index;
    if (text[this.#index] === ".") {
      this.#index++;
      this.#skipDigits();
    }
    if (text[this.#index] === "e" || text[this.#index] === "E") {
      this.#index += text[this.#index + 1] === "-" || text[this.#index + 1] === "+" ? 2 : 1;
      this.#skipDigits();
    }
    const literal = text.slice(start, this.#index);
    return this.#index === wholeEnd ? this.#integer(literal) : this.#real(literal);
  }

  #integer(literal: string): Value {
    if (literal.length <= EXACT_DIGITS) return makeLong(parseDecimalPrefix(literal));
    const value = Math.abs(Number(literal)) < 2 ** 64 ? BigInt(literal) : undefined;
    if (value === undefined || BigInt.asIntN(64, value) !== value) throw this.#error(`${literal} does not fit a Long`);
    return makeLong(value);
  }

  #real(literal: string): Value {
    const value = parseRealPrefix(literal);
    const magnitude = Math.abs(value);
    if (magnitude === Infinity || (magnitude < SMALLEST_NORMAL && /^-?[0.]*[1-9]/.test(literal))) {
      throw this.#error(`${literal} does not fit a Double`);
    }
    return makeDouble(value);
  }
}

export function decodeJson(text: string, interp: Interpreter): Value {
  return new Decoder(text, interp).document();
}
