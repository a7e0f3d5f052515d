import { loaderOf } from "../../../lang/loading/loader.js";
import type { Interpreter } from "../../../lang/runtime/interpreter.js";
import { type Scope, Unit } from "../../../lang/runtime/namespace.js";
import { Transcript } from "./transcript.js";

/** What lasts from one entry at the prompt to the next. */
export class Shell {
  readonly transcript: Transcript;
  /** All entries count as one file, and so share its private names and its namespace. */
  readonly #unit: Unit;

  constructor(readonly interp: Interpreter) {
    this.transcript = new Transcript(interp);
    this.#unit = new Unit(loaderOf(interp).scopeFor("<stdin>"), interp.unit);
    this.#unit.autoDeclare = 1;
  }

  get scope(): Scope {
    return this.#unit.scope;
  }

  run(code: string): void {
    const { nextLine } = this.transcript;
    this.transcript.add(code);
    loaderOf(this.interp).continueUnit(this.#unit, `${code}\n`, nextLine);
  }
}

const shellSlot = (interp: Interpreter) => new Shell(interp);

export const shellOf = (interp: Interpreter): Shell => interp.state(shellSlot);
