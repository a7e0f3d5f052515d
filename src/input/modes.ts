// The modes that change what a terminal sends, each with the sequences that switch it on and off.
import type { Capabilities } from "../terminal/capabilities.js";
import type { Environment } from "../terminal/device.js";

export interface Mode {
  readonly on: string;
  readonly off: string;
}

/** True reports buttons and the wheel; "drag" adds motion with a button held, and "move" all motion. */
export type MouseTracking = boolean | "drag" | "move";

const privateMode = (number: number): Mode => ({ on: `\x1b[?${number}h`, off: `\x1b[?${number}l` });

export const BRACKETED_PASTE = privateMode(2004);
export const FOCUS_REPORTS = privateMode(1004);

/** Pushes the flag for unambiguous keys, then adds the one that says which character a shifted key stands for. */
export const KITTY_KEYS: Mode = { on: "\x1b[>1u\x1b[=4;2u", off: "\x1b[<u" };

export const KITTY_KEYS_QUERY = "\x1b[?u";
export const SYNCHRONIZED_OUTPUT_QUERY = "\x1b[?2026$p";

const SGR_COORDINATES = privateMode(1006);
const MOUSE_MODES = new Map<MouseTracking, number>([
  [true, 1000],
  ["drag", 1002],
  ["move", 1003],
]);

export function mouseModes(tracking: MouseTracking): Mode[] {
  if (tracking === false) return [];
  const number = MOUSE_MODES.get(tracking);
  if (!number) throw new RangeError(`mouse must be true, false, "drag" or "move", not ${JSON.stringify(tracking)}`);
  return [privateMode(number), SGR_COORDINATES];
}

export function keypadMode({ enterKeypadMode = "", exitKeypadMode = "" }: Capabilities): Mode {
  return { on: enterKeypadMode, off: exitKeypadMode };
}

export function hasKittyKeys({ terminfo }: Capabilities, { TERM = "" }: Environment): boolean {
  return terminfo.flags.has("fullkbd") || /kitty|ghostty|^foot/.test(TERM);
}

export function switchOn(modes: readonly Mode[]): string {
  return modes.map(({ on }) => on).join("");
}

/** The last to be switched on is the first to be switched off. */
export function switchOff(modes: readonly Mode[]): string {
  return modes.reduce((sequences, { off }) => off + sequences, "");
}
