// A region's return to the machine, in the ordinary course of things.
import type { Generator } from "./generator.js";
import { box, type Operand } from "./operands.js";

/**
 * V8 optimises a long loop before it has seen it end, and would drop that work at the first store or call after it. It
 * needs no experience to assign to a variable, though. So a loop only parks its values, for other code to hand over.
 */
export function departureCode(g: Generator, pc: number): string {
  const { out, state, unit } = g;
  const moves: string[] = [];
  const parked = (code: string) => {
    if (unit.spot.isBody) return code;
    const name = out.outerVariable(`parked${moves.length}`);
    moves.push(`${name} = ${code}; `);
    return name;
  };
  const boxed = (operand: Operand) =>
    box(out, unit.spot.isBody ? operand : { ...operand, parts: operand.parts.map(parked), boxed: undefined });
  const handover = [
    ...g.liveLocals(pc).map(([slot, operand]) => `frame.locals[${slot}] = ${boxed(operand)}; `),
    ...state.stack.map((operand) => `stack.push(${boxed(operand)}); `),
    unit.hasLoops ? `interp.fuel -= ${parked("steps")}; ` : "",
    `return ${unit.origins[pc].pc};`,
  ].join("");
  return unit.spot.isBody ? `{ ${handover} }` : `{ ${moves.join("")}return ${out.sequel(handover)}; }`;
}
