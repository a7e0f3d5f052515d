// A small shell on the line editor, with completion, highlighting, multi-line input and a history file.
import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { basename, join } from "node:path";
import { type Candidate, type Completions, type Highlight, openHistory, openLineEditor, textWidth } from "slang-tui";

/** A word is made of quoted text, escaped characters and anything else but white space. */
const WORD = /(?:"[^"]*"?|\\.?|[^\s"\\]+)+/gs;

const unquote = (word: string) => word.replace(/"([^"]*)"?|\\(.?)/gs, (_, quoted, escaped) => quoted ?? escaped);
const quote = (name: string) => name.replace(/[\s"\\]/g, "\\$&");

const builtins = new Map<string, { help: string; run(args: string[]): void }>([
  ["cd", { help: "change the folder", run: ([folder]) => process.chdir(folder ?? homedir()) }],
  ["count", { help: "count words and columns", run: count }],
  ["echo", { help: "print the arguments", run: (args) => editor.print(args.join(" ")) }],
  ["exit", { help: "leave the shell", run: () => editor.close() }],
  ["remind", { help: "print a note after SECONDS", run: remind }],
]);

function count(args: string[]): void {
  editor.print(`${args.length} words, ${textWidth(args.join(""))} columns`);
}

function remind([seconds, ...note]: string[]): void {
  setTimeout(() => editor.print(`Reminder: ${note.join(" ")}`), 1000 * Number(seconds)).unref();
}

function namesIn(folder: string, prefix: string): string[] {
  try {
    return readdirSync(folder).filter((name) => name.startsWith(prefix) && (prefix !== "" || name[0] !== "."));
  } catch {
    return [];
  }
}

const programs = new Set((process.env.PATH ?? "").split(":").flatMap((folder) => namesIn(folder, "")));

function commandsStarting(prefix: string): Candidate[] {
  const names = new Set([...builtins.keys(), ...[...programs].sort()].filter((name) => name.startsWith(prefix)));
  return [...names].map((name) => ({ text: `${quote(name)} `, description: builtins.get(name)?.help }));
}

function pathsStarting(prefix: string): Candidate[] {
  const folder = prefix.slice(0, prefix.lastIndexOf("/") + 1);
  return namesIn(folder || ".", prefix.slice(folder.length)).map((name) => {
    const end = statSync(folder + name, { throwIfNoEntry: false })?.isDirectory() ? "/" : " ";
    return { text: quote(folder + name) + end, label: name + end.trim() };
  });
}

function complete(text: string, cursor: number): Completions {
  const last = [...text.slice(0, cursor).matchAll(WORD)].at(-1);
  const start = last && last.index + last[0].length === cursor ? last.index : cursor;
  const prefix = unquote(text.slice(start, cursor));
  const isCommand = text.slice(0, start).trim() === "" && !prefix.includes("/");
  return { start, candidates: isCommand ? commandsStarting(prefix) : pathsStarting(prefix) };
}

function* highlight(text: string): Iterable<Highlight> {
  for (const [position, { 0: word, index: start }] of [...text.matchAll(WORD)].entries()) {
    const end = start + word.length;
    const isKnown = builtins.has(word) || programs.has(word) || word.includes("/");
    if (position === 0) yield { start, end, style: { fg: isKnown ? "green" : "red" } };
    else if (word.startsWith('"')) yield { start, end, style: { fg: "brown" } };
    else if (word.startsWith("-")) yield { start, end, style: { fg: "cyan" } };
  }
}

function run(name: string, args: string[]): void {
  const builtin = builtins.get(name);
  if (builtin) builtin.run(args);
  else if (spawnSync(name, args, { stdio: "inherit" }).error) throw new Error("cannot be run");
}

const editor = openLineEditor({
  mode: process.argv.includes("--vi") ? "vi" : "emacs",
  history: openHistory(join(homedir(), ".slang-tui-shell-history")),
  continuationPrompt: "\x1b[2m…\x1b[m ",
  isComplete: (text) => !/["\\]/.test(text.replace(/"[^"]*"|\\./gs, "")),
  complete,
  highlight,
});
// Ctrl+C stops a command or drops the line, and never ends the shell.
process.on("SIGINT", () => {});
editor.keymap.bind("ctrl+c", "discard-line");

while (!editor.closed) {
  const line = await editor.nextLine(`\x1b[1;34m${basename(process.cwd()) || "/"}\x1b[m $ `);
  if (line === undefined) break;
  const [name, ...args] = (line.replaceAll("\\\n", "").match(WORD) ?? []).map(unquote);
  try {
    if (name !== undefined) run(name, args);
  } catch (error) {
    editor.print(`${name}: ${(error as Error).message}`);
  }
}
