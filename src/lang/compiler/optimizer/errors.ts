// Throwing without JavaScript's `throw`, which costs microseconds. An error whose handler is in the same unit is a
// jump. Otherwise a function returns it in place of a result, to a caller that has asked for that.
import type { TryHandler } from "../bytecode.js";
import type { Generator } from "./generator.js";
import { popArray } from "./simple-operations.js";

/** The statements that raise an error. */
export function raiseCode(g: Generator, error: string): string {
  if (g.flow.catchesAt(g.instruction)) {
    const { state } = g;
    g.state = { ...state, stack: [], marks: new Map() };
    const code = g.flow.handlingCode(g.instruction.handler as TryHandler, error);
    g.state = state;
    return code;
  }
  return `${g.unit.hasFrame ? "" : `if (mayReturnError) return ${error}; `}throw ${error};`;
}

export function translateThrow(g: Generator): void {
  const operands = popArray(g);
  g.flush();
  const error = g.temp(g.atSite(`interp.exceptions.errorToThrow(${operands})`));
  g.out.line(`if (${error}) { ${raiseCode(g, error)} }`);
}
