// Shows the command on its command line in a pane, without ever returning to the event loop. Escape quits.
import { openTerminal } from "slang-tui";
import { drawPane, handlePane, openPane, readEventWithPanes } from "slang-tui/pane";

const terminal = openTerminal();
const pane = openPane(process.argv[2], process.argv.slice(3));
for (let event; event?.key !== "escape"; event = readEventWithPanes(terminal, [pane])) {
  if (event) handlePane(pane, event);
  drawPane(terminal.screen, pane);
  if (pane.exitStatus) terminal.screen.write({ row: 0, col: 0 }, `ended by ${pane.exitStatus.signal}`);
  terminal.screen.refresh();
}
terminal.close();
