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
  const returning = g.unit.hasFrame ? "" : `if (mayReturnError) return ${error}; `;
  return `${returning}throw ${error};`;
}

function raiseIfAny(g: Generator, errorCode: string): void {
  // Values that stay on the stack matter only if there is an error.
  const error = g.temp(g.atSite(errorCode));
  const pushes = g.boxAll(g.state.stack).map((value) => `stack.push(${value}); `);
  g.out.line(`if (${error}) { ${pushes.join("")}${raiseCode(g, error)} }`);
}

export const translateThrow = (g: Generator): void => raiseIfAny(g, `interp.exceptions.errorToThrow(${popArray(g)})`);

export const translateLeaveTry = (g: Generator): void =>
  raiseIfAny(g, `interp.exceptions.leaveTry(${g.pop().parts[0]})`);
