#!/usr/bin/env node
import { decodeText } from "../index.js";
import { argumentBytes } from "../os/command-line.js";
import { toPath } from "../os/file-system.js";
// The slpager command: the pager widget, with files, pipes and flags around it.
import { isatty } from "../os/is-terminal.js";
import { packageVersion } from "../os/package-paths.js";
import { restoreTerminals } from "../os/terminal-guard.js";
import { byteArrayOf } from "../text/byte-string.js";
import { copyToOutput, printIfShort, printText } from "./pager/direct-output.js";
import { complain, UsageError } from "./pager/errors.js";
import { USAGE } from "./pager/help.js";
import { Input, STANDARD_INPUT } from "./pager/input.js";
import { type Options, parseOptions } from "./pager/options.js";
import { Session } from "./pager/session.js";

/** The arguments as text, each with the bytes that it came from, since a file's name need not be UTF-8. */
const words = argumentBytes().map((bytes) => ({ path: toPath(bytes), text: decodeText(byteArrayOf(bytes)) }));

/** The inputs that can be read. Each of the others gets a line. */
function usableInputs({ files }: Options): Input[] {
  if (files.length === 0 && isatty(0)) throw new UsageError("name a file, or pipe something in (see slpager --help)");
  return (files.length > 0 ? files : [STANDARD_INPUT]).flatMap((name) => {
    try {
      return new Input(name, words.find(({ text }) => text === name)?.path);
    } catch (error) {
      complain(error);
      return [];
    }
  });
}

async function main(): Promise<void> {
  const args = words.map(({ text }) => text);
  const options = parseOptions(args, process.env.LESS);
  if (options.help || options.version) return printText(options.help ? USAGE : `slpager ${packageVersion()}\n`);
  const inputs = usableInputs(options);
  if (inputs.length === 0) return;
  if (!isatty(1)) return copyToOutput(inputs);
  const mayPrint = options.quitIfShort && inputs.length === 1;
  if (mayPrint && (await printIfShort(inputs[0].open(), options))) return;
  const session = new Session(inputs, options);
  await session.run();
  if (session.endedAsShort) await printIfShort(inputs[0].open(), options);
}

try {
  await main();
} catch (error) {
  restoreTerminals();
  complain(error);
}
// A pipe that is still open must not keep the process alive.
process.exit();
