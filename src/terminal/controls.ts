// Sequences that act on the terminal as a whole rather than on its cells. Each is a byte string, and is empty where
// the terminal cannot do the thing.
import { encodeUtf8 } from "../text/byte-string.js";
import { showControls } from "../text/controls.js";
import { type Capabilities, expansionOf, sequenceOf } from "./capabilities.js";

/** In the order of DECSCUSR's parameter. */
const CURSOR_SHAPES = [
  "default",
  "blinking-block",
  "block",
  "blinking-underline",
  "underline",
  "blinking-bar",
  "bar",
] as const;
export type CursorShape = (typeof CURSOR_SHAPES)[number];

/** Saves and brings back the user's own title, on xterm's stack of titles. */
export const PUSH_TITLE = "\x1b[22;2t";
export const POP_TITLE = "\x1b[23;2t";

/** Users' text as bytes that cannot act on the terminal: controls become stand-ins such as `^[`. */
function inertBytes(text: string, { isUtf8 }: Capabilities): string {
  const inert = showControls(text);
  return isUtf8 ? encodeUtf8(inert) : inert.replace(/[^ -~]/gu, "?");
}

export function cursorShapeSequence(capabilities: Capabilities, shape: CursorShape): string {
  const code = CURSOR_SHAPES.indexOf(shape);
  if (code < 0) throw new RangeError(`Unknown cursor shape ${JSON.stringify(shape)}: use ${CURSOR_SHAPES.join(", ")}`);
  // Not `Se` for the default: xterm's entry makes that a steady block, whatever the user had chosen.
  return expansionOf(capabilities.terminfo, "Ss")?.(code) ?? "";
}

export function titleSequence(capabilities: Capabilities, title: string): string {
  return capabilities.isXtermLike ? `\x1b]2;${inertBytes(title, capabilities)}\x07` : "";
}

/** Writes on the extra line that some terminals have below the screen. Emulators show it as their title. */
export function statusLineSequence(capabilities: Capabilities, text: string, col = 0): string {
  const { terminfo } = capabilities;
  const enter = expansionOf(terminfo, "tsl");
  const exit = sequenceOf(terminfo, "fsl");
  if (!terminfo.flags.has("hs") || !enter || !exit) return "";
  return enter(col) + inertBytes(text, capabilities) + exit;
}

export function hideStatusLineSequence({ terminfo }: Capabilities): string {
  return (terminfo.flags.has("hs") && sequenceOf(terminfo, "dsl")) || "";
}
