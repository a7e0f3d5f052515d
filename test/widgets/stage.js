import { keyBytes, mouseBytes, pasteBytes } from "../../src/emulator/input-bytes.js";
import { InputDecoder } from "../../src/input/decoder.js";
import { Screen } from "../../src/screen/screen.js";
import { assertPicture, Emulator } from "../../src/testing/index.js";

const ENVIRONMENT = { TERM: "xterm-256color", LANG: "C.UTF-8" };
const MODES = { mouse: "any", sgrMouse: true, bracketedPaste: true };

/** Shows one widget on an emulator. Each input method returns the last outcome, and draws again as a program would. */
export function stage([rows, cols], state, draw, handle) {
  const emulator = new Emulator({ rows, cols });
  const screen = new Screen(emulator, { env: ENVIRONMENT });
  const decoder = new InputDecoder();
  const redraw = () => {
    screen.clear();
    draw(screen, state);
    screen.refresh();
  };
  const send = (bytes) => {
    let outcome;
    decoder.queue.push(bytes);
    for (let event = decoder.next(true); event; event = decoder.next(true)) {
      outcome = handle(state, event);
      redraw();
    }
    return outcome;
  };
  const mouse = (action, button, target) =>
    send(mouseBytes({ action, button, ...(typeof target === "string" ? emulator.find(target) : target) }, MODES));
  redraw();
  return {
    emulator,
    redraw,
    mouse,
    shows: (...picture) => assertPicture(emulator, picture),
    styleAt: (target) => emulator.cell(typeof target === "string" ? emulator.find(target) : target).style,
    press: (keys) => keys.split(" ").reduce((_, key) => send(keyBytes(key, MODES)), undefined),
    type: (text) => send(Buffer.from(text)),
    paste: (text) => send(pasteBytes(text, MODES)),
    click: (target) => mouse("press", "left", target),
    wheel: (direction, target = { row: 0, col: 0 }) => mouse("press", `wheel${direction}`, target),
  };
}
