import { DataType } from "../lang/runtime/data-type.js";
import { Errors, SlangError } from "../lang/runtime/errors.js";
import { type Group, intrinsic, param } from "../lang/runtime/intrinsic.js";
import { BStringType, StringType } from "../lang/runtime/types.js";
import type { SlObject } from "../lang/runtime/values.js";
import { CharsetConverter } from "../os/iconv.js";

class Conversion implements SlObject {
  #converter: CharsetConverter | undefined;

  constructor(
    readonly to: string,
    readonly from: string,
  ) {
    this.#converter = CharsetConverter.open(to, from);
    if (!this.#converter) throw new SlangError(Errors.RunTime, `iconv cannot convert from '${from}' to '${to}'`);
  }

  get type(): DataType {
    return IconvType;
  }

  convert(bytes?: string): string {
    if (!this.#converter) throw new SlangError(Errors.Unknown, "The iconv converter is closed");
    const { output, fault, offset } = this.#converter.convert(bytes);
    if (!fault) return output;
    const cause = fault === "incomplete" ? "is cut short" : `is not ${this.from}, or has no form in ${this.to}`;
    throw new SlangError(Errors.UTF8, `The character at byte offset ${offset} ${cause}`);
  }

  close(): void {
    this.#converter?.close();
    this.#converter = undefined;
  }
}

const IconvType: DataType<Conversion> = new DataType<Conversion>("ICONV_Type");

export const iconvModule: Group = {
  name: "iconv",
  members: () => [
    IconvType,
    intrinsic({
      name: "iconv_open",
      params: [param("to", StringType), param("from", StringType)],
      returns: IconvType,
      help: "Make a converter between two character sets, named as `iconv -l` lists them.",
      run: (to, from) => new Conversion(to, from),
    }),
    intrinsic({
      name: "iconv",
      params: [param("converter", IconvType), param("bytes", BStringType)],
      returns: BStringType,
      help: "Convert text. A character that is invalid, cut short or missing from the target set is a UTF8Error.",
      run: (conversion, bytes) => conversion.convert(bytes),
    }),
    intrinsic({
      name: "iconv_reset",
      params: [param("converter", IconvType)],
      help: "Put a converter back in its initial state.",
      run: (conversion) => void conversion.convert(),
    }),
    intrinsic({
      name: "iconv_reset_shift",
      params: [param("converter", IconvType)],
      returns: BStringType,
      help: "Put a converter back in its initial state, and give the bytes that end its output properly.",
      run: (conversion) => conversion.convert(),
    }),
    intrinsic({
      name: "iconv_close",
      params: [param("converter", IconvType)],
      help: "Free a converter.",
      run: (conversion) => conversion.close(),
    }),
  ],
};
