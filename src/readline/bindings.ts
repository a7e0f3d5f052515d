// The default keys for editing text. A key that types a character and has no binding inserts it.
import type { editingCommands } from "./commands.js";
import type { viCommands } from "./vi-commands.js";

export type EditingCommandName = keyof typeof editingCommands | keyof typeof viCommands;
type Bindings = Readonly<Record<string, EditingCommandName>>;

const digits = (prefix: string): Bindings =>
  Object.fromEntries([..."0123456789"].map((digit) => [prefix + digit, "digit-argument"]));

/** For typing, in both modes. */
const commonBindings: Bindings = {
  left: "backward-char",
  right: "forward-char",
  up: "previous-line",
  down: "next-line",
  home: "beginning-of-line",
  end: "end-of-line",
  "ctrl+left": "backward-word",
  "ctrl+right": "forward-word",
  "alt+left": "backward-word",
  "alt+right": "forward-word",
  "ctrl+home": "beginning-of-text",
  "ctrl+end": "end-of-text",
  backspace: "backward-delete-char",
  delete: "delete-char",
  "ctrl+delete": "kill-word",
  "ctrl+a": "beginning-of-line",
  "ctrl+e": "end-of-line",
  "ctrl+d": "delete-char",
  "ctrl+k": "kill-line",
  "ctrl+u": "backward-kill-line",
  "ctrl+w": "unix-word-rubout",
  "ctrl+y": "yank",
  "ctrl+t": "transpose-chars",
  "ctrl+v": "quoted-insert",
  "ctrl+_": "undo",
  "alt+enter": "insert-newline",
  "shift+enter": "insert-newline",
};

export const emacsBindings: Bindings = {
  ...commonBindings,
  ...digits("alt+"),
  "ctrl+b": "backward-char",
  "ctrl+f": "forward-char",
  "ctrl+p": "previous-line",
  "ctrl+n": "next-line",
  "alt+b": "backward-word",
  "alt+f": "forward-word",
  "alt+backspace": "backward-kill-word",
  "alt+d": "kill-word",
  "alt+\\": "delete-horizontal-space",
  "alt+y": "yank-pop",
  "ctrl+space": "set-mark",
  "alt+w": "copy-region-as-kill",
  "ctrl+x ctrl+k": "kill-region",
  "ctrl+x ctrl+x": "exchange-point-and-mark",
  "alt+t": "transpose-words",
  "alt+u": "upcase-word",
  "alt+l": "downcase-word",
  "alt+c": "capitalize-word",
  "ctrl+q": "quoted-insert",
  "ctrl+x ctrl+u": "undo",
  "alt+_": "redo",
};

export const viInsertBindings: Bindings = { ...commonBindings, escape: "vi-normal-mode" };

// biome-ignore format: a table
export const viNormalBindings: Bindings = {
  ...digits(""),
  i: "vi-insert", a: "vi-append", I: "vi-insert-at-start", A: "vi-append-at-end", R: "vi-replace",
  o: "vi-open-below", O: "vi-open-above",
  h: "vi-left", left: "vi-left", backspace: "vi-left", l: "vi-right", right: "vi-right", space: "vi-right",
  k: "vi-up", up: "vi-up", j: "vi-down", down: "vi-down",
  0: "vi-line-start-or-digit", "^": "vi-first-nonblank", home: "vi-first-nonblank", $: "vi-line-end", end: "vi-line-end",
  w: "vi-next-word", W: "vi-next-bigword", b: "vi-previous-word", B: "vi-previous-bigword",
  e: "vi-word-end", E: "vi-bigword-end", "%": "vi-match-bracket", "g g": "beginning-of-text", G: "end-of-text",
  f: "vi-find", F: "vi-find-backward", t: "vi-till", T: "vi-till-backward",
  ";": "vi-find-again", ",": "vi-find-again-reversed",
  d: "vi-delete", c: "vi-change", y: "vi-yank", D: "vi-delete-to-end", C: "vi-change-to-end", Y: "vi-yank-line",
  x: "vi-delete-char", delete: "vi-delete-char", X: "vi-backward-delete-char", s: "vi-change-char", S: "vi-change-line",
  p: "vi-put-after", P: "vi-put-before", r: "vi-replace-char", "~": "vi-toggle-case", J: "vi-join-lines",
  ".": "vi-repeat", u: "undo", U: "redo", "ctrl+r": "redo",
};
