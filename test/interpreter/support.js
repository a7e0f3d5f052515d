import { onTestFinished } from "vitest";
import { Interpreter } from "../../src/interpreter/index.ts";

/** An interpreter that lasts until the current test ends. */
export function start(options) {
  const slang = new Interpreter(options);
  onTestFinished(() => slang.dispose());
  return slang;
}

export function thrownBy(action) {
  try {
    action();
  } catch (thrown) {
    return thrown;
  }
  throw new Error("Nothing was thrown");
}

/** Enough turns for a loop or a function to be compiled. */
export const HOT = 3000;
