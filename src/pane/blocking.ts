import type { TerminalEvent } from "../input/events.js";
import type { Terminal } from "../input/terminal.js";
import { POLLIN, waitForDescriptor } from "../os/signals.js";
import { TtyDevice } from "../os/tty-device.js";
import type { Pane } from "./pane.js";

const FIRST_WAIT_MS = 25;

/**
 * For a program that blocks: `terminal.readEvent`, except that it also returns, with nothing, when one of the panes
 * needs drawing again.
 */
export function readEventWithPanes(
  terminal: Pick<Terminal, "readEvent" | "closed">,
  panes: readonly Pane[],
  timeoutMs = Infinity,
): TerminalEvent | undefined {
  const deadline = performance.now() + timeoutMs;
  const keyboard = TtyDevice.open();
  try {
    // The terminal may hold a lone ESC that turns into a key as time passes, so it is asked again, ever less often.
    for (let waitMs = FIRST_WAIT_MS; ; ) {
      const event = terminal.readEvent(0);
      // After the read, which may have taken the signal that says that a program has ended.
      const hasChanged = panes.filter((pane) => pane.update()).length > 0;
      const leftMs = deadline - performance.now();
      if (event || hasChanged || terminal.closed || !(leftMs > 0)) return event;
      const descriptors = [keyboard?.inputFd ?? -1, ...panes.map(({ descriptor }) => descriptor)];
      const patienceMs = Math.min(leftMs, waitMs, ...panes.map(({ patienceMs }) => patienceMs));
      waitMs = waitForDescriptor(descriptors, POLLIN, patienceMs) === "timeout" ? 2 * waitMs : FIRST_WAIT_MS;
    }
  } finally {
    keyboard?.close();
  }
}
