// The ways in which slpager ends without paging: copying to a pipe or a file, and printing a short text.
import { writeFully } from "../../os/terminal-output.js";
import { loadTerminfo } from "../../os/terminfo-files.js";
import { terminalSize } from "../../os/tty-device.js";
import { capabilitiesOf } from "../../terminal/capabilities.js";
import type { Size } from "../../terminal/device.js";
import type { PagerSource } from "../../widgets/index.js";
import { printedForm } from "../../widgets/pager/print.js";
import { complain, failureOf } from "./errors.js";
import type { Input } from "./input.js";
import type { Options } from "./options.js";
import { StreamSource } from "./stream-source.js";

const STDOUT = 1;
/** How long a stream that has begun gets to show that it is short. */
const PATIENCE_MS = 500;
const MAX_SHORT_BYTES = 1 << 22;

export function printText(text: string): void {
  writeFully(STDOUT, Buffer.from(text));
}

/** Returns false if the reader has gone. */
function writeOut(chunk: Buffer): boolean {
  try {
    return writeFully(STDOUT, chunk);
  } catch (error) {
    throw failureOf("standard output", error);
  }
}

export async function copyToOutput(inputs: readonly Input[]): Promise<void> {
  for (const input of inputs) {
    try {
      for await (const chunk of input.stream()) if (!writeOut(chunk)) return;
    } catch (error) {
      complain((error as NodeJS.ErrnoException).errno ? failureOf(input.name, error) : error);
    }
  }
}

/** The bytes that print what has come so far, if that fits on the screen. */
export function shortForm(content: PagerSource, options: Options, size: Size): Uint8Array | undefined {
  if (content.size > MAX_SHORT_BYTES) return undefined;
  const capabilities = capabilitiesOf(loadTerminfo(process.env), process.env);
  return printedForm({ ...options, content }, size, capabilities);
}

/** Until its first byte there is nothing to show, and the program before it may be asking for a password. */
function settled(source: StreamSource, isShort: () => boolean): Promise<void> {
  return new Promise((resolve) => {
    source.onChange = () => {
      if (!source.pending || !isShort()) resolve();
      else setTimeout(resolve, PATIENCE_MS).unref();
    };
    source.request(MAX_SHORT_BYTES + 1);
  });
}

/** Returns false, having printed nothing, unless all of the content is there and fits on one screen. */
export async function printIfShort(source: PagerSource, options: Options): Promise<boolean> {
  const form = () => shortForm(source, options, terminalSize([STDOUT]));
  if (source instanceof StreamSource && source.pending) {
    await settled(source, () => form() !== undefined);
    source.onChange = undefined;
  }
  const bytes = source.pending ? undefined : form();
  if (bytes) writeFully(STDOUT, bytes);
  if (bytes && source instanceof StreamSource && source.failure) complain(new Error(source.failure));
  return bytes !== undefined;
}
