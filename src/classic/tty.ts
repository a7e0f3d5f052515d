// Raw mode, the interrupt character, and reading the keyboard a byte at a time.
import { constants } from "node:os";
import type { SignalHandler } from "../os/signals.js";
import { baudRate, interruptCharacter } from "../os/termios.js";
import { keyboard } from "./keyboard.js";
import { SLsignal } from "./slsignal.js";

export const SLANG_GETKEY_ERROR = 0xffff;

export let SLang_Abort_Char = 7;
export let SLang_TT_Baud_Rate = 0;
/** Set to 1 by the default abort handler. */
export let SLKeyBoard_Quit = 0;

/** An interrupt that `SLang_getkey` has yet to report. */
let hasNewInterrupt = false;

/** The variables that a program sets: C's `SLKeyBoard_Quit = 0` is `SLang.KeyBoard_Quit = 0`. */
export const SLang = {
  /** Called when a signal has woken `SLang_getkey`, which gives up if it returns -1. */
  getkey_intr_hook: null as (() => number) | null,
  /** Gets the reason for a failure, which otherwise goes to stderr. */
  Error_Hook: null as ((message: string) => void) | null,
  get KeyBoard_Quit(): number {
    return SLKeyBoard_Quit;
  },
  set KeyBoard_Quit(value: number) {
    SLKeyBoard_Quit = value | 0;
    hasNewInterrupt = SLKeyBoard_Quit !== 0 && !keyboard.onInterrupt;
    if (SLKeyBoard_Quit !== 0) keyboard.onInterrupt?.();
  },
};

/**
 * Enters raw mode, unless it is on already. `abortChar` raises SIGINT; -1 keeps the terminal's own. A `noFlowControl`
 * above 0 lets Ctrl+S and Ctrl+Q through, and one below 0 leaves that as it is. Returns -1 if there is no terminal.
 */
export function SLang_init_tty(abortChar: number, noFlowControl: number, opost: number): number {
  if (keyboard.rawMode) return 0;
  const settings = keyboard.setRawMode({
    interrupt: abortChar === -1 || abortChar & 0xff,
    suspend: false,
    flowControl: noFlowControl < 0 ? undefined : noFlowControl === 0,
    outputProcessing: opost !== 0,
  });
  if (!settings) return -1;
  SLang.KeyBoard_Quit = 0;
  SLang_Abort_Char = interruptCharacter(settings);
  SLang_TT_Baud_Rate = baudRate(settings);
  return 0;
}

export function SLang_reset_tty(): void {
  if (keyboard.rawMode) keyboard.setRawMode(undefined);
}

/** Whether Ctrl+Z stops the program. The terminal is restored meanwhile, and repainted afterwards. */
export function SLtty_set_suspend_state(allowed: number): void {
  if (keyboard.rawMode) keyboard.setRawMode({ ...keyboard.rawMode, suspend: allowed !== 0 });
}

/** Catches SIGINT. The handler for null sets `SLKeyBoard_Quit`. */
export function SLang_set_abort_signal(handler: SignalHandler | null): number {
  SLsignal(constants.signals.SIGINT, handler ?? (() => (SLang.KeyBoard_Quit = 1)));
  return 0;
}

/** Waits for a byte. Returns the abort character after an interrupt, and 0xFFFF outside raw mode. */
export function SLang_getkey(): number {
  const { reader } = keyboard;
  const { queue } = reader.decoder;
  while (queue.length === 0 && keyboard.rawMode && !reader.ended) {
    if (hasNewInterrupt) {
      hasNewInterrupt = false;
      return SLang_Abort_Char;
    }
    reader.wait(Infinity);
    if (queue.length === 0 && SLang.getkey_intr_hook?.() === -1) break;
  }
  return queue.shift() ?? SLANG_GETKEY_ERROR;
}

/**
 * How many bytes can be read, after waiting for one up to `tenths` of a second; a negative time is in milliseconds.
 * A resize, or any signal with a handler, ends the wait. Returns -1 once the terminal has gone.
 */
export function SLang_input_pending(tenths: number): number {
  const { reader } = keyboard;
  const { queue } = reader.decoder;
  if (queue.length > 0 || !keyboard.rawMode) return queue.length;
  if (!reader.ended) reader.wait(tenths < 0 ? -tenths : 100 * tenths || 0);
  return queue.length || (reader.ended ? -1 : 0);
}

function bytesOf(keys: string | Uint8Array, length: number | undefined): Uint8Array {
  return (typeof keys === "string" ? new TextEncoder().encode(keys) : keys).subarray(0, length);
}

/** Puts bytes back, to be read next. */
export function SLang_ungetkey_string(keys: string | Uint8Array, length?: number): number {
  keyboard.reader.decoder.queue.unshift(bytesOf(keys, length));
  return 0;
}

export function SLang_ungetkey(byte: number): number {
  return SLang_ungetkey_string(Uint8Array.of(byte));
}

/** Adds bytes after those that are waiting. */
export function SLang_buffer_keystring(keys: string | Uint8Array, length?: number): number {
  keyboard.reader.decoder.queue.push(bytesOf(keys, length));
  return 0;
}

export function SLang_flush_input(): void {
  keyboard.device?.discardInput();
  keyboard.reader.decoder.clear();
}
