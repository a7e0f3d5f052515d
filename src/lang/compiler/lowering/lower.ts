// Turns the syntax tree of a function or a top-level statement into bytecode.
import { SlangError } from "../../runtime/errors.js";
import type { Interpreter } from "../../runtime/interpreter.js";
import type { Statement } from "../../syntax/ast.js";
import { Code, Op } from "../bytecode.js";
import { Builder } from "./builder.js";
import { lowerExit } from "./deferred-blocks.js";
import { lowerStatement } from "./statements.js";

/** Without a name, `body` is a top-level statement. Any variables that it declares exist from now on. */
export function lower(interp: Interpreter, body: Statement, name?: string, parameters: readonly string[] = []): Code {
  const code = new Code(name, interp.unit.scope, parameters);
  lowerInto(interp, code, body);
  return code;
}

export function lowerInto(interp: Interpreter, code: Code, body: Statement): void {
  const b = new Builder(interp, code, body);
  try {
    for (const parameter of code.parameters) b.declareLocal(parameter);
    if (b.isInFunction) b.emit(Op.Enter);
    lowerStatement(b, body);
    lowerExit(b);
  } catch (thrown) {
    throw thrown instanceof SlangError ? b.locate(thrown) : thrown;
  }
  for (const finish of b.finishers) finish();
}
