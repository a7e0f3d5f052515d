import { onTestFinished } from "vitest";
import { keyBytes, pasteBytes } from "../../src/emulator/input-bytes.js";
import { LineEditor } from "../../src/readline/line-editor.js";
import { Emulator } from "../../src/testing/index.js";

/** A line editor on an emulator. Each action resolves once the editor has drawn its answer. */
export function stage({ rows = 6, cols = 20, joinsEmoji, env = { TERM: "xterm-256color" }, ...options } = {}) {
  const screen = new Emulator({ rows, cols, joinsEmoji, onReply: (reply) => queueMicrotask(() => send(reply)) });
  const writes = [];
  let listener;
  const device = {
    environment: env,
    size: () => screen.size(),
    write(bytes) {
      writes.push(Buffer.from(bytes).toString());
      screen.write(bytes);
    },
    listen(newListener) {
      listener = newListener;
      return () => {};
    },
  };
  const editor = new LineEditor(device, { escapeTimeoutMs: 0, ...options });
  onTestFinished(() => editor.close());
  const settled = () => new Promise(setImmediate);
  const send = (bytes) => {
    listener.input(Buffer.from(bytes));
    return settled();
  };
  return {
    editor,
    screen,
    writes,
    type: send,
    paste: (text) => send(pasteBytes(text, screen.modes)),
    async press(keys) {
      for (const key of keys.split(" ")) await send(keyBytes(key, screen.modes));
    },
    resize(size) {
      screen.resize(size);
      listener.resize();
      return settled();
    },
    /** The screen's lines, with `|` before the cell of the cursor. */
    picture() {
      const { row, col } = screen.cursor;
      const before = Array.from({ length: col }, (_, col) => screen.cell({ row, col }).text).join("");
      const lines = screen.lines().with(row, `${before}|${screen.lines()[row].slice(before.length)}`);
      return lines.join("\n").trimEnd().split("\n");
    },
  };
}
