// Waiting for the keyboard on a script's behalf.
import { keyboard } from "../../classic/keyboard.js";
import { SLsmg_reinit_smg } from "../../classic/slsmg.js";
import { SLtt_get_screen_size } from "../../classic/sltt-capabilities.js";
import { smg } from "../../classic/smg-state.js";
import { tt } from "../../classic/tt-state.js";
import { SLang } from "../../classic/tty.js";
import type { TerminalEvent } from "../../input/events.js";
import { BRACKETED_PASTE } from "../../input/modes.js";
import { prepareToWait } from "../../intrinsics/system/waiting.js";
import { standardStreams } from "../../intrinsics/system.js";
import { Errors, invalidParameter, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";

/** Shows what the script has written, then waits in such a way that its signal handlers and Ctrl+C still work. */
export function waitingFor<Result>(interp: Interpreter, read: () => Result): Result {
  standardStreams(interp).stdout.flush();
  tt.flush();
  prepareToWait(interp);
  const outerHook = SLang.getkey_intr_hook;
  SLang.getkey_intr_hook = () => {
    interp.poll();
    return 0;
  };
  try {
    const result = read();
    interp.poll();
    return result;
  } finally {
    SLang.getkey_intr_hook = outerHook;
  }
}

export function millisecondsOf(seconds = Infinity): number {
  if (Number.isNaN(seconds)) throw invalidParameter("A timeout must be a number of seconds, not NaN");
  return seconds * 1000;
}

/** After a resize, the screen is blank and has the new size. */
export function readEvent(interp: Interpreter, timeoutMs: number): TerminalEvent | undefined {
  if (!keyboard.rawMode) throw new SlangError(Errors.Usage, "There are no events to read: call slang_init_tty first");
  const { reader } = keyboard;
  if (tt.capabilities.isAnsi && !tt.hasMode("paste")) tt.setMode("paste", BRACKETED_PASTE);
  const take = () => {
    interp.poll();
    return reader.poll();
  };
  const event = waitingFor(interp, () => reader.blockUntil(take, timeoutMs));
  if (!event && reader.ended) throw new SlangError(Errors.Read, "The terminal has gone");
  if (event?.type === "resize") {
    SLtt_get_screen_size();
    if (smg.screen && !smg.isSuspended) SLsmg_reinit_smg();
  }
  return event;
}
