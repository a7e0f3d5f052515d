import { Terminal, type TerminalOptions } from "../input/terminal.js";
import { loadTerminfo } from "./terminfo-files.js";
import { TtyDevice } from "./tty-device.js";

/** Two holders would each save the other's raw mode as the state to go back to. */
let latest: TtyDevice | undefined;

/**
 * Takes over the terminal that this process runs in, even if standard input or output is a pipe. It is restored when
 * it is closed, and however the process ends. Throws if there is no terminal, or it is open already.
 */
export function openTerminal(options: TerminalOptions = {}): Terminal {
  if (latest?.isRaw) throw new Error("the terminal is open already: close or suspend it first");
  const device = TtyDevice.open();
  if (!device) throw new Error("this program needs a terminal, and is not running in one");
  latest = device;
  try {
    return new Terminal(device, { ...options, terminfo: loadTerminfo(options.env ?? device.environment) });
  } catch (error) {
    device.close();
    throw error;
  }
}
