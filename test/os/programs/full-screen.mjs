// A full-screen program that reads in the way that its argument names, and ends in the way that a key names.
import { Keymap, openTerminal } from "slang-tui";

const terminal = openTerminal({ mouse: true, focus: true });
const { screen } = terminal;

function show(text) {
  screen.clear();
  screen.write({ row: 0, col: 0 }, `${text} ${screen.rows}x${screen.cols}`, { fg: "red" });
  screen.refresh();
}

const keymap = new Keymap({
  q: () => terminal.close(),
  x: () => process.exit(3),
  t: () => JSON.parse("{"),
  r: () => void Promise.reject(new Error("nobody caught this")),
  b: () => {
    show("busy");
    for (;;);
  },
});

show("ready");
while (!terminal.closed) {
  const event = process.argv[2] === "blocking" ? terminal.readEvent() : await terminal.nextEvent();
  if (!keymap.handle(event)) show(event?.key ?? "ready");
}
