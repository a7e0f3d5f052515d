import { Terminal, type TerminalOptions } from "../input/terminal.js";
import { loadTerminfo } from "./terminfo-files.js";
import { TtyDevice } from "./tty-device.js";

/**
 * Takes over the terminal that this process runs in, even if standard input or output is a pipe. It is restored when
 * it is closed, and however the process ends. Throws if there is no terminal.
 */
export function openTerminal(options: TerminalOptions = {}): Terminal {
  const device = TtyDevice.open();
  if (!device) throw new Error("this program needs a terminal, and is not running in one");
  try {
    return new Terminal(device, { ...options, terminfo: loadTerminfo(options.env ?? device.environment) });
  } catch (error) {
    device.close();
    throw error;
  }
}
