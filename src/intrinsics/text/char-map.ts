// The mapping of strtrans. Each item of the old set is paired with an item of the new one, whose last item is reused
// when it runs out.
import { invalidParameter, type SlangError } from "../../lang/runtime/errors.js";
import { CharClass, toLowerCode, toUpperCode } from "./char-classes.js";
import { itemHas, parseSetItems, type SetItem } from "./char-set.js";
import { charText, codeAt, invalidUtf8, lengthOfCode } from "./chars.js";

interface Rule {
  readonly from: SetItem;
  map(code: number): number;
}

function invalidMapping(cause = ""): SlangError {
  return invalidParameter(`${cause}${cause && "\n"}Specified character mapping is invalid`);
}

function mapperOf(from: SetItem, to: SetItem, isComplement: boolean): Rule["map"] {
  if (to.kind === "char") return () => to.first;
  if (from.kind === "char") throw invalidMapping();
  if (to.kind === "class") {
    if (to.charClass === CharClass.upper) return toUpperCode;
    if (to.charClass === CharClass.lower) return toLowerCode;
    if (from.kind === "class" && from.charClass === to.charClass && to.charClass === CharClass.digit) {
      return (code) => code;
    }
    throw invalidMapping();
  }
  if (from.kind === "class") throw invalidMapping();
  if (isComplement) throw invalidMapping("Inversion from a range to a range not permitted");
  if (Math.abs(from.last - from.first) !== Math.abs(to.last - to.first)) {
    throw invalidMapping("Character mapping of unequal ranges is forbidden");
  }
  return (code) => to.first + Math.sign(to.last - to.first) * Math.abs(code - from.first);
}

export class CharMap {
  readonly #rules: Rule[];
  readonly #isComplement: boolean;
  readonly #utf8: boolean;
  /** The text that each code below 256 becomes, once it has been needed. */
  readonly #known = new Array<string | undefined>(256).fill(undefined);

  constructor(oldSet: string, newSet: string, utf8: boolean) {
    const isComplement = oldSet.startsWith("^");
    const fromItems = parseSetItems(isComplement ? oldSet.slice(1) : oldSet, utf8);
    const toItems = parseSetItems(newSet, utf8);
    this.#rules = fromItems.map((from, index) => {
      const map = mapperOf(from, toItems[Math.min(index, toItems.length - 1)], isComplement);
      if (isComplement && toItems.length > 1) {
        throw invalidParameter("Character map inversion must specify a many-to-one mapping");
      }
      return { from, map };
    });
    this.#isComplement = isComplement;
    this.#utf8 = utf8;
  }

  apply(text: string): string {
    let result = "";
    let copied = 0;
    for (let index = 0; index < text.length; ) {
      const code = codeAt(text, index, this.#utf8);
      if (code < 0) throw invalidUtf8();
      const end = index + lengthOfCode(code, this.#utf8);
      const replacement = code < 256 ? this.#knownReplacement(code) : this.#replacement(code);
      if (replacement !== "") {
        result += text.slice(copied, index) + replacement;
        copied = end;
      }
      index = end;
    }
    return result + text.slice(copied);
  }

  #knownReplacement(code: number): string {
    this.#known[code] ??= this.#replacement(code);
    return this.#known[code];
  }

  /** Empty for a character that stays. */
  #replacement(code: number): string {
    const mapped = this.#ruleFor(code)?.map(code) ?? code;
    return mapped === code ? "" : charText(mapped, this.#utf8);
  }

  /** Where items overlap, the last wins for a code below 256 and the first for any other. */
  #ruleFor(code: number): Rule | undefined {
    const matches = (rule: Rule) => itemHas(rule.from, code);
    if (this.#isComplement) return this.#rules.some(matches) ? undefined : this.#rules[0];
    return code < 256 ? this.#rules.findLast(matches) : this.#rules.find(matches);
  }
}
