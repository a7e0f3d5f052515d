// A pane as a widget: drawing its cells, and passing events on as the bytes that an xterm would send.
import { keyBytes, type MouseInput, mouseBytes, pasteBytes } from "../emulator/input-bytes.js";
import type { KeyEvent, MouseEvent, TerminalEvent } from "../input/events.js";
import type { Region } from "../screen/region.js";
import { clamp, type Outcome, pointerIn, wheelIn } from "../widgets/interaction.js";
import type { Pane } from "./pane.js";

/** The emulator has no narrower screen. */
const LEAST_COLS = 2;

/** Gives the program the region's size, draws its screen, and shows its cursor unless the pane lacks the focus. */
export function drawPane(region: Region, pane: Pane): void {
  const { emulator } = pane;
  pane.area = region.bounds;
  if (region.rows === 0 || region.cols === 0) return;
  pane.resize({ rows: region.rows, cols: Math.max(LEAST_COLS, region.cols) });
  pane.scrolledRows = clamp(pane.scrolledRows, 0, emulator.scrollbackRows);
  for (let row = 0; row < region.rows; row++) {
    for (const { col, text, style } of emulator.runs(row - pane.scrolledRows)) region.write({ row, col }, text, style);
  }
  const showsCursor = pane.focused !== false && emulator.modes.cursorVisible && !pane.exitStatus;
  if (showsCursor) region.setCursor({ row: emulator.cursor.row + pane.scrolledRows, col: emulator.cursor.col });
}

function sendKey(pane: Pane, event: KeyEvent): void {
  event.handled = true;
  pane.send(event.text || (keyBytes(event.key, pane.emulator.modes) ?? Buffer.from(event.sequence, "latin1")));
}

/** Where the program has not asked for the mouse, the wheel acts as it does in most terminals. */
function turnWheel(pane: Pane, rowsDown: number): void {
  const { modes } = pane.emulator;
  if (!modes.alternateScreen) pane.scrolledRows = clamp(pane.scrolledRows - rowsDown, 0, pane.emulator.scrollbackRows);
  else
    for (let row = 0; row < Math.abs(rowsDown); row++) pane.send(keyBytes(rowsDown > 0 ? "down" : "up", modes) ?? "");
}

const MOUSE_ACTIONS = { press: "press", wheel: "press", release: "release", drag: "move", move: "move" } as const;

function handleMouse(pane: Pane, event: MouseEvent): Outcome {
  const pointer = pointerIn(pane.area, event);
  if (!pointer) return undefined;
  const input: MouseInput = { ...event, ...pointer, action: MOUSE_ACTIONS[event.action] };
  const { modes } = pane.emulator;
  if (modes.mouse === "none" || pane.exitStatus) turnWheel(pane, wheelIn(pane.area, event));
  else pane.send(mouseBytes(input, modes));
  return "handled";
}

/** Every key goes to the program, Ctrl+C too, so look for the application's own keys first. */
export function handlePane(pane: Pane, event: TerminalEvent): Outcome {
  if (event.type === "mouse") return handleMouse(pane, event);
  if (pane.focused === false || pane.exitStatus) return undefined;
  const { modes } = pane.emulator;
  if (event.type === "focus" && modes.focusReports) pane.send(event.focused ? "\x1b[I" : "\x1b[O");
  if (event.type === "paste") pane.send(pasteBytes(event.text, modes));
  else if (event.type === "key" && !event.handled) sendKey(pane, event);
  else return undefined;
  pane.scrolledRows = 0;
  return "handled";
}
