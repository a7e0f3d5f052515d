import { expect } from "vitest";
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

/** Uses a widget at every small size, and checks that it leaves the cells around it alone. */
export function expectConfined(state, draw, handle = () => undefined) {
  let area = { row: 1, col: 1, rows: 0, cols: 0 };
  const drawInArea = (screen) => {
    screen.fill("@");
    draw(screen.region(area), state);
  };
  const view = stage([6, 9], state, drawInArea, handle);
  for (let rows = 0; rows <= 4; rows++) {
    for (let cols = 0; cols <= 7; cols++) {
      area = { ...area, rows, cols };
      view.press("end left pageup");
      view.click({ row: 1, col: 1 });
      view.wheel("down", { row: 1, col: 1 });
      for (const [row, line] of view.emulator.lines().entries()) {
        const isInside = row >= 1 && row <= rows;
        expect(line).toMatch(isInside ? new RegExp(`^@.*@{${8 - cols}}$`) : /^@{9}$/);
      }
    }
  }
}
