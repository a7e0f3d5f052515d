// A terminal's description, read from the compiled form that term(5) documents.
// Capability values are byte strings: each character is one byte, never to be encoded as UTF-8.
import { termcapNames, terminfoNames } from "../../terminfo/database.generated.js";

/** One entry of the terminfo database. Absent and cancelled capabilities are left out. */
export interface Terminfo {
  /** The terminal's name, its aliases, and last its long description. */
  readonly names: readonly string[];
  readonly flags: ReadonlySet<string>;
  readonly numbers: ReadonlyMap<string, number>;
  readonly strings: ReadonlyMap<string, string>;
}

export type CapabilityKind = "flags" | "numbers" | "strings";

const MAGIC_16_BIT = 0x011a;
const MAGIC_32_BIT = 0x021e;
const EXTENDED_HEADER_BYTES = 10;

/** Reads a compiled entry front to back. Every read is checked against the end of the data. */
class EntryReader {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  #offset = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  get remaining(): number {
    return this.#bytes.length - this.#offset;
  }

  alignToEven(): void {
    this.#offset += this.#offset & 1;
  }

  integers(count: number, bytesEach: number): number[] {
    const start = this.#advance(count * bytesEach);
    const values: number[] = [];
    for (let at = start; at < this.#offset; at += bytesEach) {
      if (bytesEach === 1) values.push(this.#view.getInt8(at));
      else values.push(bytesEach === 2 ? this.#view.getInt16(at, true) : this.#view.getInt32(at, true));
    }
    return values;
  }

  text(byteCount: number): string {
    const start = this.#advance(byteCount);
    return Reflect.apply(String.fromCharCode, null, this.#bytes.subarray(start, this.#offset));
  }

  #advance(byteCount: number): number {
    if (byteCount < 0) throw new Error("The terminfo entry is damaged: a section has a negative size");
    if (byteCount > Math.max(0, this.remaining)) throw new Error("The terminfo entry is cut short");
    this.#offset += byteCount;
    return this.#offset - byteCount;
  }
}

/** The values of the standard or the extended part, in file order. */
interface Section {
  readonly flags: readonly number[];
  readonly numbers: readonly number[];
  readonly strings: readonly (string | undefined)[];
  readonly names: Readonly<Record<CapabilityKind, readonly (string | undefined)[]>>;
}

function stringAt(table: string, offset: number): string | undefined {
  const end = offset < 0 ? -1 : table.indexOf("\0", offset);
  return end < 0 ? undefined : table.slice(offset, end);
}

function readStandardSection(reader: EntryReader, counts: readonly number[], numberBytes: number): Section {
  const [flagCount, numberCount, stringCount, tableBytes] = counts;
  const flags = reader.integers(flagCount, 1);
  reader.alignToEven();
  const numbers = reader.integers(numberCount, numberBytes);
  const offsets = reader.integers(stringCount, 2);
  const table = reader.text(tableBytes);
  const names = {
    flags: terminfoNames.flags.split(" "),
    numbers: terminfoNames.numbers.split(" "),
    strings: terminfoNames.strings.split(" "),
  };
  return { flags, numbers, strings: offsets.map((offset) => stringAt(table, offset)), names };
}

function readExtendedSection(reader: EntryReader, numberBytes: number): Section {
  const [flagCount, numberCount, stringCount, , tableBytes] = reader.integers(5, 2);
  const flags = reader.integers(flagCount, 1);
  reader.alignToEven();
  const numbers = reader.integers(numberCount, numberBytes);
  const valueOffsets = reader.integers(stringCount, 2);
  const nameOffsets = reader.integers(flagCount + numberCount + stringCount, 2);
  const table = reader.text(tableBytes);
  const strings = valueOffsets.map((offset) => stringAt(table, offset));
  // The names follow the last value, and their offsets count from there.
  const namesStart = strings.reduce(
    (end, value, i) => (value === undefined ? end : Math.max(end, valueOffsets[i] + value.length + 1)),
    0,
  );
  const nameTable = table.slice(namesStart);
  const all = nameOffsets.map((offset) => stringAt(nameTable, offset));
  const names = {
    flags: all.slice(0, flagCount),
    numbers: all.slice(flagCount, flagCount + numberCount),
    strings: all.slice(flagCount + numberCount),
  };
  return { flags, numbers, strings, names };
}

/** Reads a compiled terminfo file, in either number format. Throws if it is not one, or is cut short. */
export function parseTerminfo(bytes: Uint8Array): Terminfo {
  const reader = new EntryReader(bytes);
  const [magic, nameBytes, ...counts] = reader.integers(6, 2);
  if (magic !== MAGIC_16_BIT && magic !== MAGIC_32_BIT) throw new Error("The data is not a compiled terminfo entry");
  const numberBytes = magic === MAGIC_32_BIT ? 4 : 2;
  const names = reader.text(nameBytes).split("\0")[0].split("|");
  const sections = [readStandardSection(reader, counts, numberBytes)];
  reader.alignToEven();
  if (reader.remaining >= EXTENDED_HEADER_BYTES) sections.push(readExtendedSection(reader, numberBytes));

  const entry = {
    names,
    flags: new Set<string>(),
    numbers: new Map<string, number>(),
    strings: new Map<string, string>(),
  };
  for (const section of sections) {
    section.names.flags.forEach((name, i) => {
      if (name && section.flags[i] === 1) entry.flags.add(name);
    });
    section.names.numbers.forEach((name, i) => {
      if (name && section.numbers[i] >= 0) entry.numbers.set(name, section.numbers[i]);
    });
    section.names.strings.forEach((name, i) => {
      const value = section.strings[i];
      if (name && value !== undefined) entry.strings.set(name, value);
    });
  }
  return entry;
}

/** The terminfo name for a two-letter termcap code: `cm` gives `cup`. Extended capabilities are their own code. */
export function terminfoNameOf(kind: CapabilityKind, termcapCode: string): string {
  const index = termcapNames[kind].split(" ").indexOf(termcapCode);
  return index < 0 ? termcapCode : terminfoNames[kind].split(" ")[index];
}

export function isStandardCapability(kind: CapabilityKind, name: string): boolean {
  return terminfoNames[kind].split(" ").includes(name);
}
