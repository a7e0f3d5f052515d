// Two shells side by side. Ctrl+O or a click moves between them; it ends when both have.
import { Keymap, openTerminal } from "slang-tui";
import { drawPane, handlePane, openPane, type Pane } from "slang-tui/pane";
import {
  drawBlock,
  drawStatusLine,
  focusOrder,
  handleFocus,
  moveFocus,
  splitColumns,
  splitRows,
} from "slang-tui/widgets";

const shell = process.env.SHELL || "sh";
const terminal = openTerminal({ mouse: "drag" });
const { screen } = terminal;

const size = { rows: Math.max(1, screen.rows - 3), cols: Math.max(2, (screen.cols >> 1) - 2) };
let panes: Pane[] = [0, 1].map(() => openPane(shell, [], { ...size, onChange: draw }));
// Tab is the shells' own.
const keys = { "ctrl+o": "next", tab: null, "shift+tab": null } as const;
const focus = { ...focusOrder(panes), keys };
const keymap = new Keymap({ "ctrl+q": () => terminal.close() });

function draw(): void {
  if (panes.some((pane) => pane.exitStatus)) {
    focus.order = panes = panes.filter((pane) => !pane.exitStatus);
    moveFocus(focus, 0);
  }
  if (panes.length === 0) terminal.close();
  const [body, footer] = splitRows(screen, ["fill", 1]);
  const columns = splitColumns(body, Array(panes.length).fill("fill"));
  screen.hideCursor();
  for (const [index, pane] of panes.entries()) {
    drawPane(drawBlock(columns[index], { title: pane.title || shell, focused: pane.focused }), pane);
  }
  drawStatusLine(footer, { left: "ctrl+o other shell   ctrl+q quit", right: "the wheel scrolls back" });
  screen.refresh();
}

draw();
for await (const event of terminal) {
  if (!keymap.handle(event) && !handleFocus(focus, event)) panes.some((pane) => handlePane(pane, event));
  draw();
}
for (const pane of panes) pane.close();
