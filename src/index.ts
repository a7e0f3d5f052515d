// slang-tui: terminals, screens, keys, keymaps and the line editor.
export type { Device, DeviceClaim, DeviceListener } from "./input/device.js";
export type {
  FocusEvent,
  KeyEvent,
  Modifiers,
  MouseButton,
  MouseEvent,
  PasteEvent,
  ResizeEvent,
  TerminalEvent,
} from "./input/events.js";
export { type KeyAction, type KeyMatch, Keymap } from "./input/keymap.js";
export type { MouseTracking } from "./input/modes.js";
export { type StreamDevice, type StreamDeviceOptions, streamDevice } from "./input/stream-device.js";
export { Terminal, type TerminalOptions } from "./input/terminal.js";
export { type HistoryFileOptions, openHistory } from "./os/history-file.js";
export { openLineEditor } from "./os/open-line-editor.js";
export { openTerminal } from "./os/open-terminal.js";
export type { Command } from "./readline/commands.js";
export type { Candidate, Completions } from "./readline/completion.js";
export { History, type HistoryOptions } from "./readline/history.js";
export type { Highlight } from "./readline/inline-display.js";
export { LineEditor, type LineEditorOptions } from "./readline/line-editor.js";
export type { ReadOptions } from "./readline/line-options.js";
export { TextEditor, type TextEditorOptions } from "./readline/text-editor.js";
export type { Cell, Position, Rect, Region } from "./screen/region.js";
export { Screen, type ScreenOptions } from "./screen/screen.js";
export type { Color } from "./terminal/color.js";
export type { CursorShape } from "./terminal/controls.js";
export type { Environment, OutputDevice, Size } from "./terminal/device.js";
export type { Style, UnderlineStyle } from "./terminal/style.js";
export { decodeText } from "./text/encoding.js";
export { graphemes } from "./text/graphemes.js";
export { textWidth, truncate } from "./text/width.js";
