// help, apropos and who.
import { describeBinding } from "../../../intrinsics/readline/complete-code.js";
import { callHook } from "../../../intrinsics/readline/start.js";
import { ScriptFunction } from "../../../lang/compiler/script-function.js";
import { nearestName } from "../../../lang/loading/error-report.js";
import { Errors, SlangError } from "../../../lang/runtime/errors.js";
import type { Interpreter } from "../../../lang/runtime/interpreter.js";
import type { Binding } from "../../../lang/runtime/namespace.js";
import { toText } from "../../../lang/runtime/to-text.js";
import { typeOf } from "../../../lang/runtime/values.js";
import { GlobalVariable } from "../../../lang/runtime/variables.js";
import { functionsOf } from "../../../library/help.js";
import { libraryFiles } from "../../../library/index.js";
import { decodeUtf8, encodeUtf8 } from "../../../text/byte-string.js";
import { showControls } from "../../../text/controls.js";
import { truncate } from "../../../text/width.js";
import type { Shell } from "./shell.js";

const OVERVIEW = `Type S-Lang. Whatever a statement leaves on the stack is printed; its last
semicolon is optional, and x = 1 needs no declaration.

  help NAME      Describe a function or variable
  apropos TEXT   List the names that match a regular expression
  who            List your variables and functions
  .load FILE     Run a file
  !COMMAND       Run a shell command; !cd changes this program's folder
  f, 1, 2        Call f (1, 2)
  start_log ()   Copy what you type to slsh.log, until stop_log ()
  save_input ()  Write all that you have typed to slsh.log
  quit           Leave, as Ctrl+D does

Tab completes, Up and Ctrl+R go through the history, and Right takes a
suggestion. Alt+Enter adds a line. Ctrl+C stops a running statement.`;

const MAX_VALUE_COLS = 60;

/** The feature to require for each name of the modules and the library. */
function featuresByName(interp: Interpreter): Map<string, string> {
  const features = new Map<string, string>();
  for (const file of libraryFiles) for (const { name } of functionsOf(file)) features.set(name, file.name);
  for (const module of interp.modules.values()) {
    for (const name of module.names ?? module.members().map((member) => member.name)) features.set(name, module.name);
  }
  return features;
}

function visibleBindings({ interp, scope }: Shell): Map<string, Binding> {
  return new Map([...interp.global.all(), ...(scope.named?.all() ?? []), ...scope.privateNames.all()]);
}

const allNames = (shell: Shell) => new Set([...visibleBindings(shell).keys(), ...featuresByName(shell.interp).keys()]);

function matching(names: Iterable<string>, pattern: string, interp: Interpreter): string[] {
  return [...names].filter((name) => callHook(interp, "string_match", name, pattern, 1)[0] !== 0).sort();
}

/** A line on what a name stands for now. */
function summary(binding: Binding, interp: Interpreter): string {
  if (binding instanceof ScriptFunction) return `define ${describeBinding(binding) || binding.name}`;
  const value = binding.peek();
  if (value === undefined) return `variable ${binding.name}`;
  const text = decodeUtf8(toText(value, interp));
  const shown = encodeUtf8(truncate(showControls(text.slice(0, 4 * MAX_VALUE_COLS)), MAX_VALUE_COLS, "..."));
  return `${typeOf(value).name} ${binding.name}=${typeof value === "string" ? `"${shown}"` : shown}`;
}

/** The documentation of a name, with the feature that it needs. */
export function documentationOf(name: string, { interp, scope }: Shell): string | undefined {
  const [text] = callHook(interp, "get_doc_string_from_file", name);
  const binding = interp.find(name, scope);
  if (typeof text !== "string") return binding && `${summary(binding, interp)}\n`;
  const feature = binding ? undefined : featuresByName(interp).get(name);
  return feature ? `${text}\n It needs require ("${feature}");\n` : text;
}

export function showHelp(name: string, shell: Shell): void {
  const { interp } = shell;
  const text = name === "" ? OVERVIEW : documentationOf(name, shell);
  if (text !== undefined) {
    interp.host.message(text.replace(/\n+$/, ""));
    return;
  }
  const names = [...allNames(shell)];
  const similar = names.filter((other) => other.includes(name)).sort();
  const suggestion = similar.length > 0 ? similar.join(", ") : nearestName(name, names);
  interp.host.message(`No help on ${name}.${suggestion ? ` Try ${suggestion}.` : ""}`);
}

export function showApropos(pattern: string, shell: Shell): void {
  if (pattern === "") throw new SlangError(Errors.Usage, "Usage: apropos TEXT");
  const { interp, scope } = shell;
  const features = featuresByName(interp);
  const names = matching(allNames(shell), pattern, interp);
  const width = Math.max(...names.map((name) => name.length));
  for (const name of names) {
    interp.host.message(scope.find(name) ? `  ${name}` : `  ${name.padEnd(width)}  require ("${features.get(name)}");`);
  }
  if (names.length === 0) interp.host.message(`No name matches ${pattern}.`);
}

function isUsersOwn(binding: Binding, interp: Interpreter): boolean {
  if (binding instanceof GlobalVariable) return !/^(?:\$\d$|_\$$|_UNIX$|RLine_)/.test(binding.name);
  const file = binding instanceof ScriptFunction ? binding.code?.scope.file : undefined;
  return file !== undefined && !interp.libraryFiles.has(file);
}

export function showWho(pattern: string, shell: Shell): void {
  const { interp } = shell;
  const own = new Map([...visibleBindings(shell)].filter(([, binding]) => isUsersOwn(binding, interp)));
  for (const name of matching(own.keys(), pattern || ".", interp)) {
    interp.host.message(summary(own.get(name) as Binding, interp));
  }
}
