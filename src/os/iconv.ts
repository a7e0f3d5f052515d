// Conversion between character sets, by libc's iconv.
import { constants } from "node:os";
import { errno, koffi, nativeFunction, type Pointer } from "./libc.js";

/** Passed for a pointer that the callee advances, or a count that it lowers. */
type Cell = BigUint64Array;

const iconvOpen = nativeFunction<(to: string, from: string) => number | bigint>(
  "intptr_t iconv_open(const char *to, const char *from)",
);
const iconv = nativeFunction<
  (handle: number | bigint, input: Cell | null, inputLeft: Cell, output: Cell, outputLeft: Cell) => number | bigint
>("intptr_t iconv(intptr_t handle, void *input, void *inputLeft, void *output, void *outputLeft)");
const iconvClose = nativeFunction<(handle: number | bigint) => number>("int iconv_close(intptr_t handle)");
const newLocale = nativeFunction<(mask: number, name: string, base: null) => Pointer | null>(
  "void *newlocale(int mask, const char *name, void *base)",
);
const useLocale = nativeFunction<(locale: Pointer | null) => Pointer>("void *uselocale(void *locale)");

const LC_CTYPE_MASK = 1;
const CHUNK_SIZE = 16_384;

interface Converted {
  readonly output: string;
  readonly fault?: "invalid" | "incomplete";
  /** How far the input was read. */
  readonly offset: number;
}

const cellOf = (value: Pointer | number): Cell => BigUint64Array.of(BigInt(value));

let usersLocale: Pointer | null | undefined;

/** What //TRANSLIT makes of a character depends on the locale, which Node leaves at "C". */
function inUsersLocale<T>(call: () => T): T {
  usersLocale ??= newLocale(LC_CTYPE_MASK, "", null);
  const outer = useLocale(usersLocale);
  try {
    return call();
  } finally {
    useLocale(outer);
  }
}

export class CharsetConverter {
  readonly #handle: number | bigint;
  readonly #chunk = Buffer.allocUnsafeSlow(CHUNK_SIZE);

  private constructor(handle: number | bigint) {
    this.#handle = handle;
  }

  /** Gives `undefined` if libc does not know the pair. */
  static open(to: string, from: string): CharsetConverter | undefined {
    const handle = iconvOpen(to, from);
    return Number(handle) === -1 ? undefined : new CharsetConverter(handle);
  }

  /** Converts a byte string. Without one, gives the bytes that return the output to its initial shift state. */
  convert(bytes?: string): Converted {
    return inUsersLocale(() => this.#convert(bytes));
  }

  #convert(bytes: string | undefined): Converted {
    const size = bytes?.length ?? 0;
    // Memory of this kind lies outside the heap, so its address holds from one call to the next.
    const source = Buffer.allocUnsafeSlow(size + 1);
    source.write(bytes ?? "", "latin1");
    const input = bytes === undefined ? null : cellOf(koffi().address(source));
    const inputLeft = cellOf(size);
    for (let output = ""; ; ) {
      const outputLeft = cellOf(CHUNK_SIZE);
      const result = iconv(this.#handle, input, inputLeft, cellOf(koffi().address(this.#chunk)), outputLeft);
      const error = Number(result) === -1 ? errno() : 0;
      output += this.#chunk.toString("latin1", 0, CHUNK_SIZE - Number(outputLeft[0]));
      if (error === constants.errno.E2BIG) continue;
      const offset = size - Number(inputLeft[0]);
      if (error === 0) return { output, offset };
      return { output, offset, fault: error === constants.errno.EINVAL ? "incomplete" : "invalid" };
    }
  }

  close(): void {
    iconvClose(this.#handle);
  }
}
