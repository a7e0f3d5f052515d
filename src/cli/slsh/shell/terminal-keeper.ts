import { keyboard } from "../../../classic/keyboard.js";
import { SLsmg_reset_smg } from "../../../classic/slsmg.js";
import { tt } from "../../../classic/tt-state.js";
import { getTermios, type RawMode, setTermios } from "../../../os/termios.js";

const STDIN = 0;

/** Keeps the prompt usable, whatever the statements before it have done to the terminal. */
export class TerminalKeeper {
  #settings = getTermios(STDIN);
  #rawMode: RawMode | undefined;

  /** Gives a statement the raw mode that an earlier one asked for. */
  lend(): void {
    if (this.#rawMode) keyboard.setRawMode(this.#rawMode);
    this.#rawMode = undefined;
  }

  /** After a statement that went well. Its screen stays, so that drawing can be tried a call at a time. */
  takeBack(): void {
    this.#rawMode = keyboard.rawMode;
    if (this.#rawMode) keyboard.setRawMode(undefined);
    for (const mode of ["paste", "cursor"]) tt.setMode(mode, undefined);
    // `!stty` is meant to last.
    this.#settings = getTermios(STDIN);
  }

  /** After an error, which has kept the statement from cleaning up. */
  reset(): void {
    SLsmg_reset_smg();
    tt.resetModes();
    if (keyboard.rawMode) keyboard.setRawMode(undefined);
    if (this.#settings) setTermios(STDIN, this.#settings);
  }
}
