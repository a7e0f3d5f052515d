// The lines that the prompt understands besides S-Lang.
import { callHook } from "../../../intrinsics/readline/start.js";
import { lastErrorText } from "../../../intrinsics/system/errno.js";
import { loaderOf } from "../../../lang/loading/loader.js";
import { Callable } from "../../../lang/runtime/callable.js";
import { Errors, SlangError } from "../../../lang/runtime/errors.js";
import { getenv } from "../../../os/environment.js";
import { showApropos, showHelp, showWho } from "./lookup.js";
import type { Shell } from "./shell.js";

/** `name word`, `name "word"` or `name ("word")`, with or without a semicolon. */
const withArgument = (name: string) =>
  new RegExp(String.raw`^${name}(?:\s+([^\s"(;=][^\s;]*)|\s*"(.*)"|\s*\(\s*(?:"(.*)")?\s*\))?\s*;?$`);

interface Command {
  readonly word: string;
  /** Its first group that matches is the argument. */
  readonly pattern: RegExp;
  run(argument: string, shell: Shell): void;
}

const COMMANDS: readonly Command[] = [
  { word: "help", pattern: withArgument("help"), run: showHelp },
  { word: ".help", pattern: withArgument("\\.help"), run: showHelp },
  { word: "apropos", pattern: withArgument("apropos"), run: showApropos },
  { word: "who", pattern: withArgument("who"), run: showWho },
  { word: ".load", pattern: /^\.load(?:\s+"(.*)"|\s+(.*?))?\s*;?$/, run: load },
  { word: "!cd", pattern: /^!\s*cd(?:\s+"([^"$`]*)"|\s+((?:\\.|[^\s;&|$`'"\\])+))?$/, run: changeFolder },
  { word: "!", pattern: /^!(?!if\s*\()(.*)$/s, run: runInShell },
];

export const COMMAND_WORDS = COMMANDS.map(({ word }) => word);

const toFilePath = (word: string) => word.replace(/^~(?=\/|$)/, () => getenv("HOME") ?? "~").replace(/\\(.)/g, "$1");

function load(word: string, { interp }: Shell): void {
  if (!word) throw new SlangError(Errors.Usage, "Usage: .load FILE");
  const loader = loaderOf(interp);
  const name = toFilePath(word);
  loader.loadFile(loader.findFile(`./${name}`) ?? name);
}

/** A child's change of folder would end with the child. */
function changeFolder(word: string, { interp }: Shell): void {
  const folder = toFilePath(word || "~");
  if (callHook(interp, "chdir", folder)[0] === 0) return;
  throw new SlangError(Errors.Open, `Cannot change to ${folder}: ${lastErrorText(interp)}`);
}

function runInShell(command: string, { interp }: Shell): void {
  callHook(interp, "system", command);
}

/** What to do for an entry that is a command. A name that the user has defined is theirs, and no command. */
export function findCommand(entry: string, shell: Shell): (() => void) | undefined {
  for (const { word, pattern, run } of COMMANDS) {
    const match = pattern.exec(entry.replace(/^[ \t]+|[ \t]+$/g, ""));
    if (match && !shell.scope.find(word)) return () => run(match.slice(1).find(Boolean) ?? "", shell);
  }
  return undefined;
}

/** `f, 1, 2` is short for `f (1, 2)`. */
export function withCallParentheses(code: string, shell: Shell): string {
  const [, name, rest] = /^\s*([A-Za-z_$][\w$]*)\s*,\s*(.*?);?\s*$/.exec(code) ?? [];
  return name && shell.scope.find(name) instanceof Callable ? `${name} (${rest});` : code;
}
