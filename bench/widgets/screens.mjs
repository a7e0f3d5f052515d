// A screen of each library that counts its bytes, and can show them to an emulator.
import { PassThrough, Writable } from "node:stream";
import blessed from "blessed";
import { Screen } from "../../dist/index.js";

export function ourScreen(size, write) {
  return new Screen({ size: () => size, write }, { env: { TERM: "xterm-256color", LANG: "C.UTF-8" } });
}

export function blessedScreen({ rows, cols }, write) {
  const sink = new Writable({
    write(bytes, _, done) {
      write(bytes);
      done();
    },
  });
  const output = Object.assign(sink, { rows, columns: cols, isTTY: true });
  // blessed cannot compile the newest xterm-256color entry, and says so at length. For these scenes the two agree.
  const screen = blessed.screen({
    input: new PassThrough(),
    output,
    terminal: "xterm",
    smartCSR: true,
    forceUnicode: true,
  });
  const refresh = () => {
    screen.render();
    screen.program.flush();
  };
  return Object.assign(screen, { refresh });
}
