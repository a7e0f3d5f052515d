// What a function can ask about its own call.
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { type Group, intrinsic, optional, param, variable } from "../../lang/runtime/intrinsic.js";
import { AnyValue, IntFlag } from "../../lang/runtime/kinds.js";
import { expandTemplate, lookUpText } from "../../lang/runtime/templates.js";
import { toText } from "../../lang/runtime/to-text.js";
import { IntType, StringType } from "../../lang/runtime/types.js";
import { UNDEFINED } from "../../lang/runtime/variables.js";

function textOfVariable(name: string, interp: Interpreter): string {
  const local = interp.frame?.findLocal(name);
  if (!local) return lookUpText(name, interp.frame?.routine.scope ?? interp.unit.scope, interp);
  const value = local.peek();
  return toText(value === undefined ? UNDEFINED : value, interp);
}

export const callGroup: Group = {
  name: "arguments and qualifiers",
  members: () => [
    variable({
      name: "_NARGS",
      kind: IntType,
      help: "The number of arguments that the running function was called with.",
      get: (interp) => interp.frame?.argumentCount ?? 0,
    }),
    intrinsic({
      name: "qualifier",
      params: [param("name", StringType), optional("fallback", AnyValue)],
      returns: AnyValue,
      assumedCount: 1,
      usesCaller: "frame",
      isKnownToCompiler: true,
      help: "The value of a qualifier of the running function, as in `f (; name = 1)`; without one, `fallback` or NULL.",
      run(name, fallback = null, interp) {
        const value = interp.frame?.qualifiers?.find(name);
        return value === undefined ? fallback : value;
      },
    }),
    intrinsic({
      name: "qualifier_exists",
      params: [param("name", StringType)],
      returns: IntFlag,
      usesCaller: "frame",
      isKnownToCompiler: true,
      help: "1 if the running function was given the qualifier, with a value or without; otherwise 0.",
      run: (name, interp) => interp.frame?.qualifiers?.find(name) !== undefined,
    }),
    intrinsic({
      name: "__qualifiers",
      params: [],
      returns: AnyValue,
      usesCaller: "frame",
      isKnownToCompiler: true,
      help: "The running function's qualifiers as a struct, or NULL. `g (;; __qualifiers)` passes them on.",
      run: (interp) => interp.frame?.qualifiers ?? null,
    }),
    intrinsic({
      name: "_function_name",
      params: [],
      returns: StringType,
      usesCaller: "frame",
      isKnownToCompiler: true,
      help: "The name of the running function, or an empty string at top level.",
      run: (interp) => interp.frame?.routine.name ?? "",
    }),
    intrinsic({
      name: "_$",
      params: [param("template", StringType)],
      returns: StringType,
      usesCaller: "locals",
      help: "Replace each `$name` or `${name}` with the text of that local, global or environment variable.",
      run: (template, interp) => expandTemplate(template, (name) => textOfVariable(name, interp)),
    }),
  ],
};
