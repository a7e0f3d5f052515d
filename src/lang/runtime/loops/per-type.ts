import type { DataType } from "../data-type.js";

/**
 * Gives each numeric element type its own copy of a loop, and the other types one between them. V8 optimises a function
 * for the kinds of array that it has seen, and one that has seen many is ten times slower on all of them.
 *
 * A copy is made from the function's text, so the function must use nothing but its parameters and JavaScript's globals.
 */
export function perType<F extends (...args: never[]) => unknown>(loop: F): (elementType: DataType) => F {
  const copies: F[] = [];
  return ({ id, isNumeric }) => {
    if (!isNumeric) return loop;
    // The comment stops V8 from recognising the text and handing back the same function.
    copies[id] ??= new Function(`return ${loop} // ${id}`)();
    return copies[id];
  };
}
