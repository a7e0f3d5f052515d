import { explainError } from "../../lang/loading/error-report.js";
import { loaderOf } from "../../lang/loading/loader.js";
import { SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { isTerminal } from "../../os/is-terminal.js";
import { windowSize } from "../../os/termios.js";

function sourceOf(interp: Interpreter, file: string): string | undefined {
  const { files } = interp.host;
  if (files?.modifiedAt(file) === undefined) return undefined;
  try {
    return loaderOf(interp).decodeSource(files.read(file));
  } catch (error) {
    if (error instanceof SlangError) return undefined;
    throw error;
  }
}

/**
 * Prints an error that no script caught. Tools get the reference's lines; a terminal also gets the failing line and a
 * hint. `code` is what was being run, if it came from no file.
 */
export function reportError(
  interp: Interpreter,
  thrown: unknown,
  code?: { file: string; text: string | undefined },
): SlangError {
  const error = interp.exceptions.notice(thrown);
  let report = `${error.message}\n${error.traceback}`;
  const textOf = (file: string) => (file === code?.file ? code.text : sourceOf(interp, file));
  if (isTerminal(2)) report += explainError(error, textOf, windowSize(2).cols || 80);
  interp.host.writeError(report);
  return error;
}
