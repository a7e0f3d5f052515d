// A file browser: a folder at the left, and a preview of the selected entry at the right.
import { closeSync, constants, lstatSync, openSync, readdirSync, readSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { decodeText, Keymap, openTerminal } from "slang-tui";
import {
  drawBlock,
  drawParagraph,
  drawStatusLine,
  drawTable,
  focusOrder,
  handleFocus,
  handleParagraph,
  handleTable,
  type Paragraph,
  type Span,
  type StyledText,
  splitColumns,
  splitRows,
  type Table,
} from "slang-tui/widgets";

const PREVIEW_BYTES = 64 * 1024;

interface Entry {
  readonly name: string;
  readonly isFolder: boolean;
}

/** A link stands for what it points at, unless that is missing. */
function statsOf(path: string): Stats | undefined {
  for (const stat of [statSync, lstatSync]) {
    try {
      return stat(path);
    } catch {}
  }
  return undefined;
}

const byName = new Intl.Collator(undefined, { numeric: true }).compare;

function entriesOf(folder: string): Entry[] {
  return readdirSync(folder, { withFileTypes: true })
    .map((entry) => {
      const target = entry.isSymbolicLink() ? statsOf(join(folder, entry.name)) : entry;
      return { name: entry.name, isFolder: target?.isDirectory() ?? false };
    })
    .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || byName(a.name, b.name));
}

function sizeText(bytes: number): string {
  const power = Math.floor(Math.log2(bytes || 1) / 10);
  const amount = bytes / 1024 ** power;
  return power === 0 ? `${bytes}` : `${amount.toFixed(amount < 10 ? 1 : 0)}${" KMGTPE"[power]}`;
}

const nameOf = ({ name, isFolder }: Entry): Span =>
  isFolder ? { text: `${name}/`, fg: "brightblue", bold: true } : { text: name };
const note = (text: string): Span => ({ text, dim: true, italic: true });

function startOf(path: string): Uint8Array {
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const bytes = Buffer.alloc(PREVIEW_BYTES);
    const length = readSync(fd, bytes);
    // Cut at the end of a line, since half a character would make the rest look like another encoding.
    return bytes.subarray(0, length < PREVIEW_BYTES ? length : bytes.lastIndexOf("\n") + 1 || length);
  } finally {
    closeSync(fd);
  }
}

function previewOf(path: string): StyledText {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) return entriesOf(path).flatMap((entry) => [nameOf(entry), "\n"]);
    if (!stats.isFile()) return note("Not a regular file");
    const text = decodeText(startOf(path)).replace(/\r\n?/g, "\n");
    return text.includes("\0") ? note(`Binary file, ${stats.size} bytes`) : text || note("Empty file");
  } catch (error) {
    return { text: (error as Error).message, fg: "red" };
  }
}

let folder = "";
let entries: Entry[] = [];
let problem = "";

const table: Table = {
  columns: [
    { title: "Name", width: "min 12" },
    { title: "Size", width: 5, align: "right" },
    { title: "Changed", width: 11 },
  ],
  // Only the rows in view are asked for, so a folder of any size costs a screenful of `stat` calls.
  rows: {
    get length() {
      return entries.length;
    },
    at(index) {
      const stats = statsOf(join(folder, entries[index].name));
      const changed = stats?.mtime.toLocaleDateString("sv") ?? "";
      return [nameOf(entries[index]), stats?.isFile() ? sizeText(stats.size) : "", { text: changed, dim: true }];
    },
  },
  selected: 0,
  scrollbar: true,
  keys: { j: "down", k: "up", right: "activate", l: "activate" },
};
const preview: Paragraph = { text: "", wrap: false, keys: { j: "down", k: "up" } };
const focus = focusOrder([table, preview]);

function showSelected(): void {
  const entry = entries[table.selected];
  preview.text = entry ? previewOf(join(folder, entry.name)) : note("Empty folder");
  preview.offset = 0;
}

function enter(path: string, selectedName?: string): void {
  try {
    entries = entriesOf(path);
  } catch (error) {
    problem = (error as Error).message;
    return;
  }
  folder = path;
  const index = entries.findIndex(({ name }) => name === selectedName);
  table.selected = Math.max(0, index);
  showSelected();
}

enter(resolve(process.argv[2] ?? "."));
if (problem) {
  console.error(problem);
  process.exit(1);
}

const terminal = openTerminal({ mouse: "drag" });
const goUp = () => enter(dirname(folder), basename(folder));
const keymap = new Keymap({ q: () => terminal.close(), left: goUp, h: goUp, backspace: goUp });

function draw(): void {
  const [body, footer] = splitRows(terminal.screen, ["fill", 1]);
  const [left, right] = splitColumns(body, ["min 40", "fill 2"]);
  const position = `${Math.min(table.selected + 1, entries.length)}/${entries.length}`;
  const tableFrame = { title: basename(folder) || "/", footer: position, focused: table.focused, padding: 1 };
  const previewFrame = { title: entries[table.selected]?.name, focused: preview.focused, padding: 1 };
  drawTable(drawBlock(left, tableFrame), table);
  drawParagraph(drawBlock(right, previewFrame), preview);
  drawStatusLine(footer, { left: problem || folder, right: "enter open  ← up  tab preview  q quit" });
  terminal.screen.refresh();
}

draw();
for await (const event of terminal) {
  problem = "";
  if (!keymap.handle(event) && !handleFocus(focus, event) && !handleParagraph(preview, event)) {
    const outcome = handleTable(table, event);
    const entry = entries[table.selected];
    if (outcome === "changed") showSelected();
    if (outcome === "activated" && entry.isFolder) enter(join(folder, entry.name));
  }
  draw();
}
