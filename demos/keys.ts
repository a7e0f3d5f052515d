// Shows every event that the terminal sends: keys, the mouse, pastes, focus and resizes.
import { Keymap, openTerminal, type TerminalEvent } from "slang-tui";

function describe(event: TerminalEvent): string {
  switch (event.type) {
    case "key":
      return `${event.key.padEnd(24)} sent as ${event.sequence}`;
    case "mouse":
      return `${event.action} ${event.button} at row ${event.row}, column ${event.col}`;
    case "paste":
      return `${event.text.length} characters: ${event.text.slice(0, 200)}`;
    case "focus":
      return event.focused ? "gained" : "lost";
    case "resize":
      return `${event.rows} rows, ${event.cols} columns`;
  }
}

const terminal = openTerminal({ mouse: "drag", focus: true });
const { screen } = terminal;
let events: TerminalEvent[] = [];
const keymap = new Keymap({ q: () => terminal.close(), "ctrl+x ctrl+l": () => (events = []) });

function draw(): void {
  events = events.slice(Math.max(0, events.length - (screen.rows - 1)));
  screen.clear();
  screen.writePadded({ row: 0, col: 0 }, " Press keys, click or paste. q quits, ctrl+x ctrl+l clears.", screen.cols, {
    reverse: true,
  });
  for (const [index, event] of events.entries()) {
    screen.write({ row: index + 1, col: 1 }, event.type, { fg: "cyan" });
    screen.write({ row: index + 1, col: 9 }, describe(event));
  }
  screen.refresh();
}

draw();
for await (const event of terminal) {
  events.push(event);
  keymap.handle(event);
  draw();
}
