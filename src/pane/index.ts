// slang-tui/pane: a child program in a region of the screen.
export type { ExitStatus } from "../os/pty-child.js";
export { readEventWithPanes } from "./blocking.js";
export { openPane, type Pane, type PaneOptions } from "./pane.js";
export { drawPane, handlePane } from "./view.js";
