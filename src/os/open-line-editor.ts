import { LineEditor, type LineEditorOptions } from "../readline/line-editor.js";
import { editInExternalEditor } from "./external-editor.js";
import { isatty } from "./is-terminal.js";
import { standardDevice } from "./standard-device.js";
import { loadTerminfo } from "./terminfo-files.js";
import { TtyDevice } from "./tty-device.js";

/** What a line editor needs to know of this process's terminal. */
export function ttyEditorOptions(
  device: TtyDevice,
  { env = device.environment }: LineEditorOptions,
): LineEditorOptions {
  return { terminfo: loadTerminfo(env), editExternally: (text) => editInExternalEditor(text, device.outputFd) };
}

/**
 * A line editor on standard input. If that is a pipe or a file, it reads plain lines and shows no prompt. The terminal
 * is in raw mode only during a read, and is restored however the process ends.
 */
export function openLineEditor(options: LineEditorOptions = {}): LineEditor {
  const device = isatty(0) ? TtyDevice.open() : undefined;
  if (!device) return new LineEditor(standardDevice(), { ...options, isPipe: true });
  return new LineEditor(device, { ...ttyEditorOptions(device, options), ...options });
}
