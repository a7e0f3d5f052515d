import type { DataType } from "../data-type.js";

let copyCount = 0;

/**
 * V8 optimises a function for the kinds of array and the callees that it has seen, and one that has seen many is ten
 * times slower on all of them. A copy starts afresh. It is made from the function's text, so the function must use
 * nothing but its parameters and JavaScript's globals.
 */
export function freshCopy<F extends (...args: never[]) => unknown>(loop: F): F {
  // The comment stops V8 from recognising the text and handing back the same function.
  return new Function(`return ${loop} // ${copyCount++}`)();
}

/** Gives each numeric element type its own copy of a loop, and the other types one between them. */
export function perType<F extends (...args: never[]) => unknown>(loop: F): (elementType: DataType) => F {
  const copies: F[] = [];
  return ({ id, isNumeric }) => {
    if (!isNumeric) return loop;
    copies[id] ??= freshCopy(loop);
    return copies[id];
  };
}
