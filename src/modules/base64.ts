// The base64 module: coders that are fed in pieces and hand their output to a callback, in blocks of a fixed size.
import type { Callable } from "../lang/runtime/callable.js";
import { DataType } from "../lang/runtime/data-type.js";
import { Errors, invalidParameter, SlangError } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { type Group, intrinsic, optional, param } from "../lang/runtime/intrinsic.js";
import { AnyValue, FunctionKind } from "../lang/runtime/kinds.js";
import { BStringType, StringType } from "../lang/runtime/types.js";
import { BString, type SlObject, type Value } from "../lang/runtime/values.js";

interface Direction {
  readonly name: "encoder" | "decoder";
  /** How much output each callback gets, the last aside. */
  readonly blockSize: number;
  readonly inputType: DataType<string>;
  /** Converts as much input as makes whole groups, or all of it at the end. */
  convert(input: string, isLast: boolean): [output: string, rest: string];
}

const encoding: Direction = {
  name: "encoder",
  blockSize: 76,
  inputType: BStringType,
  convert(input, isLast) {
    const end = isLast ? input.length : input.length - (input.length % 3);
    return [Buffer.from(input.slice(0, end), "latin1").toString("base64"), input.slice(end)];
  },
};

/** Padding may end any group of four, since encoded texts are often joined. */
function decodeGroups(text: string): string {
  let bytes = "";
  for (const [run] of text.matchAll(/[^=]+=*|=+/g)) {
    if (run.length % 4 !== 0 || run.endsWith("===")) {
      throw new SlangError(Errors.Data, "The base64 text is cut short, or has = in the wrong place");
    }
    bytes += Buffer.from(run, "base64").toString("latin1");
  }
  return bytes;
}

const decoding: Direction = {
  name: "decoder",
  blockSize: 512,
  inputType: StringType,
  convert(input, isLast) {
    const text = input.replace(/[\t-\r ]+/g, "");
    const stray = /[^A-Za-z\d+/=]/.exec(text)?.[0].charCodeAt(0);
    if (stray !== undefined) throw new SlangError(Errors.Data, `The byte 0x${stray.toString(16)} is not base64`);
    if (isLast) return [text === "" ? "" : decodeGroups(text.padEnd(4, "=")), ""];
    const end = text.length - (text.length % 4);
    return [decodeGroups(text.slice(0, end)), text.slice(end)];
  },
};

class Coder implements SlObject {
  #input = "";
  #output = "";
  isClosed = false;

  constructor(
    readonly direction: Direction,
    readonly callback: Callable,
    /** What the callback gets before each block. */
    readonly leadingArguments: readonly Value[],
  ) {}

  get type(): DataType {
    return Base64Type;
  }

  feed(input: string, isLast: boolean, interp: Interpreter): void {
    const { blockSize, convert } = this.direction;
    const [converted, rest] = convert(this.#input + input, isLast);
    const output = this.#output + converted;
    const end = isLast ? output.length : output.length - (output.length % blockSize);
    this.#input = rest;
    this.#output = output.slice(end);
    for (let start = 0; start < end; start += blockSize) {
      interp.callOnStack(this.callback, [
        ...this.leadingArguments,
        new BString(output.slice(start, start + blockSize)),
      ]);
    }
  }
}

const Base64Type: DataType<Coder> = new DataType<Coder>("Base64_Type", {
  forEachChild: (self, visit) => self.leadingArguments.forEach(visit),
});

function coderFunctions(direction: Direction) {
  const { name, blockSize, inputType } = direction;
  return [
    intrinsic({
      name: `_base64_${name}_new`,
      params: [param("callback", FunctionKind), optional("data", AnyValue)],
      returns: Base64Type,
      assumedCount: 2,
      help: `Make a base64 ${name}. It calls \`callback ([data,] bytes)\` with each ${blockSize} bytes of its output.`,
      run: (callback, data) => new Coder(direction, callback, data === undefined ? [] : [data]),
    }),
    intrinsic({
      name: `_base64_${name}_accumulate`,
      params: [param(name, Base64Type), param("input", inputType)],
      help: `Feed more input to a base64 ${name}.`,
      run(coder, input, interp) {
        if (coder.direction !== direction) throw invalidParameter(`Expected a base64 ${name}`);
        if (coder.isClosed) throw invalidParameter(`The base64 ${name} is closed`);
        coder.feed(input, false, interp);
      },
    }),
    intrinsic({
      name: `_base64_${name}_close`,
      params: [param(name, Base64Type)],
      help: `End the input of a base64 ${name}, which hands the rest of its output to the callback.`,
      run(coder, interp) {
        if (coder.isClosed) return;
        coder.isClosed = true;
        coder.feed("", true, interp);
      },
    }),
  ];
}

export const base64Module: Group = {
  name: "base64",
  members: () => [Base64Type, ...coderFunctions(encoding), ...coderFunctions(decoding)],
};
