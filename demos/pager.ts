// The smallest pager: a screen, a keymap and a loop. (For the whole of less, see `drawPager` in slang-tui/widgets.)
import { readFileSync } from "node:fs";
import { Keymap, openTerminal } from "slang-tui";

const path = process.argv[2] ?? new URL("../../demos/pager.ts", import.meta.url);
const lines = readLines();
const terminal = openTerminal({ mouse: true });
const { screen } = terminal;
let top = 0;

function readLines(): string[] {
  try {
    return new TextDecoder().decode(readFileSync(path)).trimEnd().split(/\r?\n/);
  } catch (error) {
    console.error((error as Error).message);
    process.exit(1);
  }
}

// Every frame is drawn whole. The screen works out what has moved, and sends only that.
function draw(): void {
  const rows = screen.rows - 1;
  top = Math.max(0, Math.min(top, lines.length - rows));
  screen.clear();
  for (const [row, line] of lines.slice(top, top + rows).entries()) screen.write({ row, col: 0 }, line);
  screen.writePadded({ row: rows, col: 0 }, ` line ${top + 1} of ${lines.length}, q quits`, screen.cols, {
    reverse: true,
  });
  screen.refresh();
}

const keymap = new Keymap({
  down: () => top++,
  up: () => top--,
  space: () => (top += screen.rows - 1),
  b: () => (top -= screen.rows - 1),
  g: () => (top = 0),
  G: () => (top = lines.length),
  q: () => terminal.close(),
});

draw();
for await (const event of terminal) {
  if (event.type === "mouse" && event.action === "wheel") top += event.button === "wheelup" ? -3 : 3;
  keymap.handle(event);
  draw();
}
