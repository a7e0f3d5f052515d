// The mapping of strtrans. Each item of the old set is paired with an item of the new one, whose last item is reused
// when it runs out.
import { invalidParameter, type SlangError } from "../../lang/runtime/errors.js";
import { cutAtNul } from "../../text/byte-string.js";
import { CharClass, isInClass, toLowerCode, toUpperCode } from "./char-classes.js";
import { itemHas, type SetItem, SetParser } from "./char-set.js";
import { CharTranslator } from "./char-translator.js";
import { invalidUtf8, isPlainAscii } from "./chars.js";

/** In a mapping, S-Lang puts no character above 255 in these. */
const LATIN1_ONLY_CLASSES = CharClass.graph | CharClass.print | CharClass.punct;

interface Rule {
  readonly from: SetItem;
  map(code: number): number;
}

function invalidMapping(cause = ""): SlangError {
  return invalidParameter(`${cause}${cause && "\n"}Specified character mapping is invalid`);
}

function digitsAsRange(item: SetItem): SetItem {
  return item.kind === "class" && item.charClass === CharClass.digit
    ? { kind: "range", first: 0x30, last: 0x39 }
    : item;
}

function covers(item: SetItem, code: number, utf8: boolean): boolean {
  if (item.kind !== "class") return itemHas(item, code);
  return isInClass(code, item.charClass, utf8) && !(code > 0xff && item.charClass & LATIN1_ONLY_CLASSES);
}

function mapperOf(from: SetItem, to: SetItem, isComplement: boolean, utf8: boolean): Rule["map"] {
  if (to.kind === "char") return () => to.first;
  if (from.kind === "char") throw invalidMapping();
  if (to.kind === "class") {
    if (to.charClass !== CharClass.upper && to.charClass !== CharClass.lower) throw invalidMapping();
    const convert = to.charClass === CharClass.upper ? toUpperCode : toLowerCode;
    return (code) => (utf8 || code < 0x80 ? convert(code) : code);
  }
  if (from.kind === "class") throw invalidMapping();
  if (isComplement) throw invalidMapping("Inversion from a range to a range not permitted");
  if (Math.abs(from.last - from.first) !== Math.abs(to.last - to.first)) {
    throw invalidMapping("Character mapping of unequal ranges is forbidden");
  }
  return (code) => to.first + Math.sign(to.last - to.first) * Math.abs(code - from.first);
}

export class CharMap {
  readonly #rules: Rule[] = [];
  readonly #isComplement: boolean;
  readonly #utf8: boolean;
  readonly #forBytes: CharTranslator;
  readonly #forUtf8: CharTranslator;
  #hasMadeNul = false;

  constructor(oldSet: string, newSet: string, utf8: boolean) {
    const isComplement = oldSet.startsWith("^");
    const oldItems = new SetParser(isComplement ? oldSet.slice(1) : oldSet, utf8);
    const newItems = new SetParser(newSet, utf8);
    for (let to: SetItem | undefined; !oldItems.isAtEnd; ) {
      const from = digitsAsRange(oldItems.next());
      if (!to || !newItems.isAtEnd) to = digitsAsRange(newItems.next());
      this.#rules.push({ from, map: mapperOf(from, to, isComplement, utf8) });
      if (isComplement && !newItems.isAtEnd) {
        throw invalidParameter("Character map inversion must specify a many-to-one mapping");
      }
    }
    this.#isComplement = isComplement;
    this.#utf8 = utf8;
    this.#forBytes = new CharTranslator((code) => this.#lookUp(code) & 0xff, false);
    this.#forUtf8 = new CharTranslator((code) => this.#lookUp(code), true);
  }

  apply(text: string): string {
    // S-Lang maps ASCII text byte for byte, so there a wider replacement is cut to its low byte.
    const isWide = this.#utf8 && !isPlainAscii(text);
    const result = (isWide ? this.#forUtf8 : this.#forBytes).apply(text);
    return this.#hasMadeNul ? cutAtNul(result) : result;
  }

  #lookUp(code: number): number {
    if (code < 0) throw invalidUtf8();
    const mapped = this.#ruleFor(code)?.map(code) ?? code;
    this.#hasMadeNul ||= (mapped & 0xff) === 0;
    return mapped;
  }

  /** Where items overlap, the last wins for a code below 256 and the first for any other. */
  #ruleFor(code: number): Rule | undefined {
    const matches = (rule: Rule) => covers(rule.from, code, this.#utf8);
    if (!this.#isComplement) return code < 256 ? this.#rules.findLast(matches) : this.#rules.find(matches);
    // A complement spares a code above 255 only if its first item lists it.
    const [first] = this.#rules;
    const isSpared = code < 256 ? this.#rules.some(matches) : first && first.from.kind !== "class" && matches(first);
    return isSpared ? undefined : first;
  }
}
