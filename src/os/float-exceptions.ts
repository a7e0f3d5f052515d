import { nativeFunction } from "./libc.js";

const feclearexcept = nativeFunction<(flags: number) => number>("int feclearexcept(int flags)");
const fetestexcept = nativeFunction<(flags: number) => number>("int fetestexcept(int flags)");

/** The values of <fenv.h> on x86-64. */
const FLAGS = { INVALID: 1, DIVBYZERO: 4, OVERFLOW: 8, UNDERFLOW: 16, INEXACT: 32 };
const ALL_FLAGS = 61;

export type FloatException = keyof typeof FLAGS;

export function clearFloatExceptions(): void {
  // Bound now, so that binding it later cannot raise a flag.
  fetestexcept(0);
  feclearexcept(ALL_FLAGS);
}

export function raisedFloatExceptions(): FloatException[] {
  const raised = fetestexcept(ALL_FLAGS);
  return (Object.keys(FLAGS) as FloatException[]).filter((name) => (raised & FLAGS[name]) !== 0);
}
