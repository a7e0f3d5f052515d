// Where the cursor ends up when the window gets narrower than the rows of a frame. Terminals disagree.
import type { Environment } from "../terminal/device.js";
import { wrapCells } from "./cells.js";
import type { Frame } from "./layout.js";

/**
 * Most terminals split the rows and keep the cursor on its character ("following"). xterm and the consoles cut them
 * short. xterm.js moves the cursor down for every row that it adds, even below the cursor ("pushing"), and in VS Code
 * it leaves the cursor's own row unsplit.
 */
export type Rewrapping = "following" | "cutting" | "pushing" | "vscode";

/** xterm.js shows itself only in its answer to this. */
export const IDENTITY_QUERY = "\x1b[>c";

export function rewrappingOf({ TERM = "", TERM_PROGRAM, XTERM_VERSION }: Environment): Rewrapping {
  const isDirect = TERM.startsWith("xterm");
  if (isDirect && TERM_PROGRAM === "vscode") return "vscode";
  return /^(linux|vt\d|st\b|putty)/.test(TERM) || (isDirect && XTERM_VERSION) ? "cutting" : "following";
}

/** How many rows below the frame's start the cursor is, once the window is `cols` wide. */
export function cursorRowAfter({ rows, cursor }: Frame, cols: number, rewrapping: Rewrapping): number {
  const addedBy = (row: number, added: number) => {
    if (rewrapping === "cutting" || (rewrapping === "vscode" && row === cursor.row)) return 0;
    if (rewrapping !== "following" || row < cursor.row) return added;
    return row > cursor.row ? 0 : Math.min(added, Math.floor(cursor.col / cols));
  };
  return rows.reduce((sum, cells, row) => sum + addedBy(row, wrapCells(cells, cols).length - 1), cursor.row);
}
