// What the slsh command does, in order: personal set-up, the script, its slsh_main, -e, the prompt, and the end.
import { existsSync } from "node:fs";
import packageJson from "../../../package.json" with { type: "json" };
import { readlineSettings } from "../../intrinsics/readline/settings.js";
import { runExitHooks, shutDown, standardStreams } from "../../intrinsics/system.js";
import { loaderOf } from "../../lang/loading/loader.js";
import { Termination } from "../../lang/runtime/errors.js";
import { Traceback } from "../../lang/runtime/exceptions.js";
import { type Interpreter, STRING_FILE } from "../../lang/runtime/interpreter.js";
import { argumentBytes } from "../../os/command-line.js";
import { getenv } from "../../os/environment.js";
import { beforeFatalError } from "../../os/fatal-error.js";
import { toPath } from "../../os/file-system.js";
import { keepFreedMemory } from "../../os/freed-memory.js";
import { isTerminal } from "../../os/is-terminal.js";
import { encodeUtf8 } from "../../text/byte-string.js";
import { reportError } from "./errors.js";
import { type Options, parseOptions, USAGE, VALUE_OPTIONS } from "./options.js";
import { startInterpreter } from "./session.js";
import { promptGroup } from "./shell/functions.js";
import { runPrompt } from "./shell/loop.js";
import { loadStandardInput } from "./standard-input.js";

const VERSION_LINE = `slsh version ${packageJson.version}; S-Lang version: 2.3.3`;

/** Errors name a script by its full path, unless the user's own spelling starts with `./` or `../`. */
function fullPath(file: string): string {
  return /^\.{0,2}\//.test(file) ? file : `${encodeUtf8(process.cwd()).replace(/\/$/, "")}/${file}`;
}

function loadInitFiles(interp: Interpreter, options: Options): void {
  const siteFolder = getenv("SLSH_CONF_DIR") ?? getenv("SLSH_LIB_DIR");
  const home = options.skipsPersonalInit ? undefined : getenv("HOME");
  for (const file of [siteFolder && `${siteFolder}/slsh.rc`, options.initFile ?? (home && `${home}/.slshrc`)]) {
    if (file && existsSync(toPath(file))) loaderOf(interp).loadPath(fullPath(file));
  }
}

function complain(interp: Interpreter, text: string): number {
  interp.host.writeError(text);
  return 1;
}

function complainOfMissing(interp: Interpreter, file: string): number {
  const hint = VALUE_OPTIONS.has(file) ? "this option needs a value" : "there is no such option (see slsh --help)";
  return complain(interp, `${file}: file not found${file.startsWith("-") ? `, and ${hint}` : ""}\n`);
}

/** Returns the exit status, or `undefined` to go on to the prompt. */
function runScript(interp: Interpreter, options: Options): number | undefined {
  const { request, file, code, forcesPrompt } = options;
  if (request === "version") interp.host.message(VERSION_LINE);
  if (request === "version") return 0;
  if (request === "help" || (forcesPrompt && file === "-")) return complain(interp, USAGE);

  const loader = loaderOf(interp);
  const opensPrompt = forcesPrompt || (file === undefined && code === undefined && isTerminal(0));
  for (const symbol of options.symbols) loader.symbols.add(symbol);
  if (opensPrompt) loader.symbols.add("__INTERACTIVE__");
  if (opensPrompt) interp.addGroup(promptGroup);
  readlineSettings(interp).usesEditor = options.usesReadline;
  if (options.isVerbose) loader.verbosity = 1;
  if (options.showsTraceback) interp.exceptions.setTraceback(Traceback.Full);
  loadInitFiles(interp, options);

  const hasFile = file !== undefined && file !== "-";
  if (hasFile && !existsSync(toPath(file))) return complainOfMissing(interp, file);
  if (hasFile) loader.loadPath(fullPath(file));
  else if (code === undefined && !opensPrompt) loadStandardInput(interp);
  const main = options.callsMain ? interp.findFunction("slsh_main") : undefined;
  if (main) interp.callOnStack(main);
  if (code !== undefined) loader.loadString(code);
  return opensPrompt ? undefined : 0;
}

function statusAfter(thrown: unknown, interp: Interpreter, options: Options): number {
  if (thrown instanceof Termination) return thrown.status;
  for (const prepare of beforeFatalError) prepare();
  // Code given to eval has the same file name as that of -e, and must not be shown in its place.
  const text = options.code?.includes("eval") ? undefined : options.code;
  return reportError(interp, thrown, { file: STRING_FILE, text }).errorClass.code;
}

function main(): void {
  keepFreedMemory();
  const options = parseOptions(argumentBytes());
  const interp = startInterpreter(options.scriptArguments);
  let status: number | undefined;
  try {
    status = runScript(interp, options);
    if (status === undefined) {
      if (!options.isQuiet) standardStreams(interp).stdout.write(`${VERSION_LINE}\nType help for help.\n`);
      runPrompt(interp);
      status = 0;
    }
  } catch (thrown) {
    status = statusAfter(thrown, interp, options);
  }
  try {
    runExitHooks(interp);
  } catch (thrown) {
    status = statusAfter(thrown, interp, options);
  }
  process.exit(shutDown(interp, status) & 0xff);
}

main();
