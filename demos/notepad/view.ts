// What the editor shows: the text, the keys that the rc file has bound, the scripts' output, and the prompt.
import { type Keymap, type Region, type Screen, type Style, type TextEditor, textWidth } from "slang-tui";
import type { ScriptFunction } from "slang-tui/interpreter";
import * as w from "slang-tui/widgets";

export interface Editor {
  readonly buffer: TextEditor;
  readonly keys: Keymap<{ readonly command: ScriptFunction; readonly help: string | undefined }>;
  /** The first line in view. */
  top: number;
  readonly output: w.Span[];
  status: string;
  /** Present while it has the keyboard. */
  prompt?: w.TextField | undefined;
}

const KEPT_OUTPUT_PIECES = 300;

export const lineAt = ({ text, cursor }: TextEditor): number => text.slice(0, cursor).split("\n").length - 1;

export function print({ output }: Editor, text: string, style: Style = {}): void {
  if (output.push({ ...style, text }) > KEPT_OUTPUT_PIECES) output.shift();
}

function drawText(region: Region, editor: Editor): void {
  const { text, cursor } = editor.buffer;
  const expand = (line: string) => line.replaceAll("\t", "    ");
  const row = lineAt(editor.buffer);
  const col = textWidth(expand(text.slice(0, cursor).split("\n")[row]));
  const left = Math.max(0, col - region.cols + 1);
  editor.top = Math.min(row, Math.max(editor.top, row - region.rows + 1));
  region.clear();
  const lines = text.split("\n").slice(editor.top, editor.top + region.rows);
  for (const [index, line] of lines.entries()) region.write({ row: index, col: -left }, expand(line));
  if (!editor.prompt) region.setCursor({ row: row - editor.top, col: col - left });
}

export function draw(screen: Screen, editor: Editor): void {
  const { keys, output, prompt, status } = editor;
  const [upper, lower, bottom] = w.splitRows(screen, ["fill 2", "fill", 1]);
  const [left, right] = w.splitColumns(upper, ["fill", screen.cols < 70 ? 0 : 30]);
  screen.hideCursor();
  drawText(w.drawBlock(left, { title: "Text", focused: !prompt }), editor);

  const bindings = [...keys.entries()].flatMap(([key, { help }]) =>
    help ? [{ text: key.padEnd(8), bold: true }, ` ${help}\n`] : [],
  );
  w.drawParagraph(w.drawBlock(right, { title: "Keys", padding: 1 }), { text: bindings });
  const shown = output.map((span) => (span === output.at(-1) ? { ...span, text: span.text.trimEnd() } : span));
  w.drawParagraph(w.drawBlock(lower, { title: "Output" }), { text: shown, offset: Number.MAX_SAFE_INTEGER });

  if (prompt) {
    const [label, field] = w.splitColumns(bottom, [8, "fill"]);
    label.write({ row: 0, col: 0 }, "S-Lang> ", { bold: true });
    w.drawTextField(field, prompt);
  } else w.drawStatusLine(bottom, { left: status, right: keys.pending });
  screen.refresh();
}
