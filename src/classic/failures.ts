// As in C, a function that fails shows the reason and returns a value that says so.
import { SlangError } from "../lang/runtime/errors.js";
import { ParseError } from "../lang/syntax/parse-error.js";
import { decodeUtf8 } from "../text/byte-string.js";
import { SLang } from "./tty.js";

export function fail<const Failure>(failure: Failure, message: string): Failure {
  if (SLang.Error_Hook) SLang.Error_Hook(message);
  else process.stderr.write(`${message}\n`);
  return failure;
}

/** For the parts that are shared with the interpreter, which throw. */
export function orFail<Result, const Failure>(failure: Failure, action: () => Result): Result | Failure {
  try {
    return action();
  } catch (thrown) {
    if (thrown instanceof SlangError || thrown instanceof ParseError) return fail(failure, decodeUtf8(thrown.message));
    throw thrown;
  }
}
