// The exception classes, and raising and examining errors.
import { Errors, invalidParameter, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { constant, type Group, intrinsic, param } from "../../lang/runtime/intrinsic.js";
import { AnyValue } from "../../lang/runtime/kinds.js";
import { checkName } from "../../lang/runtime/namespace.js";
import { IntType, StringType } from "../../lang/runtime/types.js";

function newException(name: string, parent: number, description: string, { exceptions, global }: Interpreter): void {
  if (!exceptions.isDefined(parent)) throw invalidParameter("Base class for new exception not found");
  if (global.find(checkName(name)))
    throw new SlangError(Errors.RunTime, `Exception ${name} already exists and may not be redefined`);
  global.define(constant(name, exceptions.derive(name, exceptions.classOf(parent), description).code));
}

export const exceptionGroup: Group = {
  name: "exceptions",
  members: () => [
    ...Object.values(Errors).map(({ name, code }) => constant(name, code)),
    intrinsic({
      name: "error",
      params: [param("message", StringType)],
      help: "Throw a RunTimeError with this message.",
      run(message) {
        throw new SlangError(Errors.RunTime, message || undefined);
      },
    }),
    intrinsic({
      name: "new_exception",
      params: [param("name", StringType), param("parent", IntType), param("description", StringType)],
      help: "Define an exception class, which a `catch` of its parent also handles.",
      run: newException,
    }),
    intrinsic({
      name: "__get_exception_info",
      params: [],
      returns: AnyValue,
      help:
        "The error that is being handled, as a struct with the fields error, descr, file, line, function, object, " +
        "message and traceback; NULL if there is none.",
      run: ({ exceptions }) => (exceptions.current ? exceptions.describe(exceptions.current) : null),
    }),
    intrinsic({
      name: "_clear_error",
      params: [],
      help: "In an ERROR_BLOCK, cancel the error, so that the function carries on.",
      run({ exceptions }) {
        if (exceptions.current) exceptions.current.isCleared = true;
      },
    }),
  ],
};
