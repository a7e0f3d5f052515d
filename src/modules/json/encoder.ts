// S-Lang values to JSON text.
import { SlArray } from "../../lang/runtime/arrays/array.js";
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { List } from "../../lang/runtime/list.js";
import { Struct, StructType } from "../../lang/runtime/struct.js";
import { toText } from "../../lang/runtime/to-text.js";
import { ComplexType, StringType, UCharType } from "../../lang/runtime/types.js";
import { BString, typeOf, type Value } from "../../lang/runtime/values.js";
import { decodeChar, encodedLength } from "../../text/byte-string.js";
import { ModuleException, qualifierOf } from "../support.js";

export const InvalidJsonError = new ModuleException("Json_Invalid_Json_Error", "Invalid JSON Error");

const MAX_NESTING = 1000;
const NEEDS_ESCAPE = /[^ !#-[\]-~]/g;
const ESCAPE_OF_CODE = new Map(
  Array.from('"\\\b\f\n\r\t', (char, index) => [char.charCodeAt(0), `\\${'"\\bfnrt'[index]}`]),
);

const hex = (code: number, width: number) => code.toString(16).toUpperCase().padStart(width, "0");

/** Also reads surrogates, U+FFFE and U+FFFF, which a \u escape may have made. */
function decodeLoosely(bytes: string, index: number): number {
  const code = decodeChar(bytes, index);
  if (code >= 0 || !/^[\xed\xef][\x80-\xbf]{2}/.test(bytes.slice(index, index + 3))) return code;
  return ((-code & 0x0f) << 12) | ((bytes.charCodeAt(index + 1) & 0x3f) << 6) | (bytes.charCodeAt(index + 2) & 0x3f);
}

function escapeOf(code: number): string {
  return ESCAPE_OF_CODE.get(code) ?? (code < 0 ? `<${hex(-code, 2)}>` : `\\u${hex(code, 4)}`);
}

/** As in S-Lang, characters beyond U+FFFF stay as they are, and an invalid byte is shown as <XX>. */
export function quoteJson(bytes: string): string {
  let result = '"';
  let copied = 0;
  for (NEEDS_ESCAPE.lastIndex = 0; NEEDS_ESCAPE.test(bytes); NEEDS_ESCAPE.lastIndex = copied) {
    const index = NEEDS_ESCAPE.lastIndex - 1;
    const code = decodeLoosely(bytes, index);
    const end = index + encodedLength(code);
    result += code > 0xffff ? bytes.slice(copied, end) : bytes.slice(copied, index) + escapeOf(code);
    copied = end;
  }
  return `${result}${bytes.slice(copied)}"`;
}

class Encoder {
  readonly #colon: string;
  readonly #comma: string;
  /** `post_vsep` up to its last newline, and the rest, which is repeated for each level. */
  readonly #lineBreak: string;
  readonly #indentStep: string;
  /** For the field names of each kind of struct, what stands before each value. */
  readonly #labels = new Map<readonly string[], string[]>();

  constructor(readonly interp: Interpreter) {
    const space = (name: string) => (qualifierOf(interp, name, StringType) ?? "").replace(/[^ \t\n\r]/g, "");
    const afterComma = space("post_vsep");
    const indentStart = afterComma.lastIndexOf("\n") + 1 || afterComma.length;
    this.#colon = `${space("pre_nsep")}:${space("post_nsep")}`;
    this.#comma = `${space("pre_vsep")},`;
    this.#lineBreak = afterComma.slice(0, indentStart);
    this.#indentStep = afterComma.slice(indentStart);
  }

  encode(value: Value, depth: number): string {
    if (typeof value === "string") return quoteJson(value);
    if (value === null) return "null";
    const type = typeOf(value);
    if (type === UCharType) return this.#truth(UCharType.unbox(value));
    if (type.isNumeric && type !== ComplexType) return toText(value, this.interp);
    if (value instanceof BString) return quoteJson(value.bytes);
    if (value instanceof Struct && type === StructType)
      return `{${this.#items(value.values(), depth, this.#labelsOf(value.fieldNames))}}`;
    if (value instanceof List) return `[${this.#items(value.items, depth)}]`;
    if (!(value instanceof SlArray)) throw InvalidJsonError.error(this.interp, `JSON has no form for ${type.name}`);
    if (value.dims.length > 1) throw new SlangError(Errors.Index, "Only an array of one dimension can become JSON");
    return `[${this.#items(value.values(), depth)}]`;
  }

  #labelsOf(names: readonly string[]): readonly string[] {
    let labels = this.#labels.get(names);
    if (!labels) {
      labels = names.map((name) => quoteJson(name) + this.#colon);
      this.#labels.set(names, labels);
    }
    return labels;
  }

  #truth(byte: number): string {
    if (byte <= 1) return byte === 1 ? "true" : "false";
    throw InvalidJsonError.error(this.interp, `A UChar_Type stands for true or false, so it cannot be ${byte}`);
  }

  #items(values: readonly Value[], depth: number, labels?: readonly string[]): string {
    if (depth === MAX_NESTING) {
      throw new SlangError(Errors.StackOverflow, `The value contains itself, or nests more than ${MAX_NESTING} deep`);
    }
    const indent = this.#indentStep.repeat(depth);
    if (values.length === 0) return indent;
    const beforeItem = this.#lineBreak + indent + this.#indentStep;
    const texts = values.map((value, index) => {
      const text = this.encode(value, depth + 1);
      return labels ? labels[index] + text : text;
    });
    // Joining copies the pieces, so the collector does not have to keep a tree of them.
    return beforeItem + texts.join(this.#comma + beforeItem) + this.#lineBreak + indent;
  }
}

/** The running intrinsic's qualifiers choose the white space. */
export function encodeJson(value: Value, interp: Interpreter): string {
  return new Encoder(interp).encode(value, 0);
}
