import fc from "fast-check";
import { expect, test } from "vitest";
import { graphemes, History, textWidth } from "../../src/index.js";
import { stage } from "./stage.js";

const PIECES = ["a", "b", "word ", " ", "(", ")", "字", "한", "e\u0301", "😀", "👩‍🔬", "🇫🇷", "ป\u0e31"];
const KEYS = `left right home end up down backspace delete ctrl+k ctrl+u ctrl+w ctrl+y alt+y ctrl+t alt+t alt+b alt+f
  alt+d alt+u ctrl+_ alt+enter ctrl+home ctrl+end ctrl+l`.split(/\s+/);
const VI_KEYS = [..."hjklwbeWBE0$^xXdcypPuiaAoOJ~.%ftr;2", "escape", "escape", "escape"];

const text = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength }).map((list) => list.join(""));
const actions = (keys) =>
  fc.array(
    fc.oneof(
      { weight: 6, arbitrary: fc.tuple(fc.constant("press"), fc.constantFrom(...keys)) },
      { weight: 3, arbitrary: fc.tuple(fc.constant("type"), text(PIECES, 4)) },
      { weight: 1, arbitrary: fc.tuple(fc.constant("paste"), text([...PIECES, "\n", "\t", "\x01"], 30)) },
    ),
    { minLength: 20, maxLength: 50 },
  );

function shown(grapheme, col, cols) {
  if (grapheme === "\t") return " ".repeat(Math.min(8 - (col % 8), cols - col) || 1);
  if (grapheme === "\n") return " ";
  return textWidth(grapheme) === 0 ? ` ${grapheme}` : grapheme.replace("\x01", "^A");
}

/** The rows of the whole input and the cursor's place in them, worked out apart from the editor's layout. */
function expected({ text, cursor }, cols) {
  const rows = ["> "];
  const widthOfRow = () => textWidth(rows.at(-1));
  let index = 0;
  let place;
  for (const grapheme of [...graphemes(text), "\n"]) {
    if (widthOfRow() + textWidth(shown(grapheme, widthOfRow(), cols)) > cols) rows.push("");
    if (index === cursor) place = { row: rows.length - 1, col: widthOfRow() };
    index += grapheme.length;
    if (grapheme === "\n") rows.push("");
    else rows[rows.length - 1] += shown(grapheme, widthOfRow(), cols);
  }
  return { rows: rows.slice(0, -1).map((row) => row.replace(/ +$/, "")), place };
}

test.each([
  ["emacs", "xterm-256color", KEYS],
  ["emacs", "vt100", KEYS],
  ["vi", "screen-256color", VI_KEYS],
])("after random %s edits at random sizes, %s shows the text and the cursor", async (mode, TERM, keys) => {
  const size = fc.record({ rows: fc.integer({ min: 1, max: 12 }), cols: fc.integer({ min: 3, max: 50 }) });
  const highlight = (text) =>
    [...text.matchAll(/word/g)].map(({ index }) => ({ start: index, end: index + 4, style: { bold: true } }));
  const holds = async ({ rows, cols }, steps) => {
    const history = new History({ entries: ["an older\nentry 字"] });
    const staged = stage({ rows, cols, mode, env: { TERM }, history, highlight, hint: false });
    const { editor, screen } = staged;
    editor.nextLine();
    for (const [action, argument] of steps) {
      await staged[action](argument);
      const model = expected(editor, cols);
      const top = model.place.row - screen.cursor.row;
      expect(screen.cursor.col).toBe(model.place.col);
      expect(top).toBeGreaterThanOrEqual(0);
      expect(top).toBeLessThanOrEqual(Math.max(0, model.rows.length - rows));
      expect(screen.lines()).toEqual(Array.from({ length: rows }, (_, row) => model.rows[top + row] ?? ""));
    }
  };
  await fc.assert(fc.asyncProperty(size, actions(keys), holds), { seed: 5, numRuns: Number(process.env.RUNS ?? 25) });
});
