// The interactive prompt: read an entry, run it, print what it left on the stack.
import { keyboard } from "../../../classic/keyboard.js";
import { readlineSettings } from "../../../intrinsics/readline/settings.js";
import { announce, callHook, startReadline } from "../../../intrinsics/readline/start.js";
import { standardStreams } from "../../../intrinsics/system.js";
import { Errors, SlangError, Termination } from "../../../lang/runtime/errors.js";
import { Traceback } from "../../../lang/runtime/exceptions.js";
import type { Interpreter } from "../../../lang/runtime/interpreter.js";
import { toText } from "../../../lang/runtime/to-text.js";
import { isForkedChild } from "../../../os/fork.js";
import { isTerminal } from "../../../os/is-terminal.js";
import { reportError } from "../errors.js";
import { findCommand, withCallParentheses } from "./commands.js";
import { editedEntries } from "./edited-entries.js";
import { plainEntries } from "./plain-entries.js";
import { type Shell, shellOf } from "./shell.js";
import { readinessOf, withSemicolon } from "./statements.js";
import { TerminalKeeper } from "./terminal-keeper.js";

const APPLICATION = "slsh";

function runEntry(typed: string, shell: Shell): void {
  const { interp } = shell;
  callHook(interp, "slsh_interactive_after_hook");
  const [massaged] = callHook(interp, "slsh_interactive_massage_hook", typed);
  const entry = typeof massaged === "string" ? massaged : typed;
  const command = findCommand(entry, shell);
  if (command) {
    command();
    return;
  }
  const call = withCallParentheses(entry, shell);
  shell.run(readinessOf(call) === "lacks semicolon" ? withSemicolon(call) : call);
}

function printStack(interp: Interpreter): void {
  for (const value of interp.stack.splice(0)) interp.host.message(toText(value, interp));
}

/** Piped input is read to its end. But if the script has already used it up, the user is at the terminal. */
function canEdit(interp: Interpreter): boolean {
  const isAtTerminal = isTerminal(0) || standardStreams(interp).stdin.isAtEnd;
  return readlineSettings(interp).usesEditor && isAtTerminal && keyboard.device !== undefined;
}

/** Returns at the end of input. @lazy */
export function runPrompt(interp: Interpreter): void {
  const shell = shellOf(interp);
  const terminal = new TerminalKeeper();
  if (interp.exceptions.traceback === Traceback.OneLine) interp.exceptions.traceback = 0;

  /** Reports an error, and goes on. */
  function surviving(action: () => unknown): void {
    try {
      action();
    } catch (thrown) {
      if (thrown instanceof Termination || isForkedChild()) throw thrown;
      const wasRaw = keyboard.rawMode !== undefined;
      terminal.reset();
      // The terminal has echoed ^C.
      const isBreak = thrown instanceof SlangError && thrown.errorClass === Errors.UserBreak;
      if (isBreak && !wasRaw && isTerminal(2)) interp.host.writeError("\n");
      reportError(interp, thrown, { file: shell.scope.file, text: shell.transcript.text });
    }
  }

  const edited = canEdit(interp) ? editedEntries(shell) : undefined;
  const read = edited?.read ?? plainEntries(shell);
  readlineSettings(interp).active = edited?.readline;
  surviving(() => terminal.takeBack());
  surviving(() => startReadline(interp, APPLICATION));
  if (edited) surviving(() => announce(edited.readline, APPLICATION));
  surviving(() => callHook(interp, "slsh_interactive_hook"));

  for (let hasEnded = false; !hasEnded; ) {
    surviving(() => printStack(interp));
    surviving(() => callHook(interp, "slsh_interactive_before_hook"));
    surviving(() => {
      const entry = read();
      hasEnded = entry === undefined;
      if (entry === undefined) return;
      terminal.lend();
      runEntry(entry, shell);
      standardStreams(interp).stdout.flush();
      terminal.takeBack();
    });
  }
}
