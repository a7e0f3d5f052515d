// A text editor in the manner of jed: TypeScript has the buffer and the screen, and S-Lang has the commands and keys.
//   npm run demo -- notepad [FILE] [RC_FILE]
import { fileURLToPath } from "node:url";
import { Keymap, openTerminal, type TerminalEvent, TextEditor } from "slang-tui";
import { Interpreter } from "slang-tui/interpreter";
import { handleTextField } from "slang-tui/widgets";
import { openTextFile } from "./notepad/file.js";
import { draw, type Editor, lineAt, print } from "./notepad/view.js";

const [file = "notes.txt", personalRc] = process.argv.slice(2);
const textFile = openOrExit(file);
const editor: Editor = { buffer: new TextEditor(), keys: new Keymap(), top: 0, output: [], status: "" };
const { buffer } = editor;
let isRunning = true;

// With no groups, scripts reach the world only through what is defined below. The budget gets us out of their loops.
const slang = new Interpreter({
  budget: { milliseconds: 2000 },
  output: {
    stdout: (text) => print(editor, text),
    stderr: (text) => print(editor, text, { fg: "yellow" }),
    error: (text) => print(editor, `${text}\n`, { fg: "red" }),
  },
});

slang.defineConstant("File_Name", file);
slang.defineVariable("Text", {
  type: "string",
  get: () => buffer.text,
  set(text) {
    const { cursor } = buffer;
    buffer.replace(0, buffer.text.length, text);
    buffer.cursor = Math.min(cursor, text.length);
  },
});
slang.defineVariable("Line_Number", {
  type: "int",
  get: () => lineAt(buffer) + 1,
  set(number) {
    const above = buffer.text.split("\n").slice(0, Math.max(0, number - 1));
    buffer.cursor = Math.min(buffer.text.length, above.join("").length + above.length);
  },
});
slang.defineFunction("insert", { params: ["string"], run: (text) => buffer.insert(text) });
slang.defineFunction("edit", { params: ["string"], run: (command) => buffer.run(command) });
slang.defineFunction("write_buffer", { run: () => textFile.save(buffer.text) });
slang.defineFunction("setkey", {
  params: ["string", "function"],
  qualifiers: { help: "string" },
  run: (keys, command, { help }) => editor.keys.bind(keys, { command, help }),
});
slang.defineFunction("open_prompt", {
  params: [{ optional: "string" }, { optional: "string" }],
  run(before = "", after = "") {
    editor.prompt = { text: before + after, cursor: before.length, placeholder: "Code to run. Escape goes back." };
  },
});
slang.defineFunction("leave", {
  run() {
    isRunning = false;
  },
});

function openOrExit(path: string) {
  try {
    return openTextFile(path);
  } catch (error) {
    console.error(`Cannot open ${path}: ${(error as Error).message}`);
    process.exit(1);
  }
}

/** Runs a line from the prompt, and shows what it leaves on the stack. */
function evaluate(code: string): void {
  print(editor, `> ${code}\n`, { dim: true });
  slang.load(`${code}\n;`, { file: "prompt" });
  const results = Array.from({ length: slang.stack.depth }, () => slang.stack.pop("handle"));
  for (const result of results.reverse()) print(editor, `${result}\n`, { bold: true });
}

function handle(event: TerminalEvent): void {
  const { prompt } = editor;
  const match = event.type === "key" && (!prompt || event.key === "ctrl+c") ? editor.keys.match(event) : undefined;
  if (match?.status === "bound") match.action.command();
  else if (prompt) {
    const outcome = handleTextField(prompt, event);
    if (outcome === "cancelled") editor.prompt = undefined;
    if (outcome !== "activated") return;
    editor.prompt = { ...prompt, text: "" };
    evaluate(prompt.text);
  } else if (!match || match.status === "unbound") buffer.handle(event);
}

function update(): void {
  slang.reportErrors(() => {
    if (slang.isDefined("status_line")) editor.status = slang.call("status_line", [], { returns: "string" });
  });
  draw(terminal.screen, editor);
}

buffer.reset(textFile.text);
buffer.cursor = 0;
// This program runs from build/demos.
const siteRc = fileURLToPath(new URL("../../demos/notepad/rc.sl", import.meta.url));
for (const rc of personalRc ? [siteRc, personalRc] : [siteRc]) slang.reportErrors(() => slang.loadFile(rc));
slang.reportErrors(() => slang.runHook("startup_hook"));

const terminal = openTerminal();
update();
for await (const event of terminal) {
  slang.reportErrors(() => handle(event));
  if (!isRunning) break;
  update();
}
slang.dispose();
terminal.close();
