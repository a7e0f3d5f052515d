// Entries from a pipe, a file, or a terminal under --no-readline.
import { readPlainLine } from "../../../intrinsics/readline/readline.js";
import { readlineSettings } from "../../../intrinsics/readline/settings.js";
import { loaderOf } from "../../../lang/loading/loader.js";
import { syntaxOf } from "../../../lang/syntax/parser.js";
import { isTerminal } from "../../../os/is-terminal.js";
import { byteArrayOf } from "../../../text/byte-string.js";
import { findCommand } from "./commands.js";
import { promptFor } from "./prompts.js";
import type { Shell } from "./shell.js";
import { mayHaveSequel, readinessOf, STARTS_WITH_SEQUEL } from "./statements.js";

/**
 * A person expects a statement to run as soon as it could. A script in a pipe may go on with it in the next line, so
 * there that line is read first, and kept for later if it turns out to stand alone.
 */
export function plainEntries(shell: Shell): () => string | undefined {
  const { interp } = shell;
  const looksAhead = !isTerminal(0);
  let kept: string | undefined;

  function readLine(unfinished?: string): string | undefined {
    const line = readPlainLine(interp, promptFor(interp, unfinished));
    return (
      line &&
      loaderOf(interp)
        .decodeSource(byteArrayOf(`${line}\n`))
        .slice(0, -1)
    );
  }

  function standsAlone(line: string, code: string, lacksSemicolon: boolean): boolean {
    if (!lacksSemicolon) return !STARTS_WITH_SEQUEL.test(line);
    return findCommand(line, shell) !== undefined || syntaxOf(`${code}\n${line}\n`) === "wrong";
  }

  return () => {
    let code = kept ?? readLine();
    kept = undefined;
    while (code !== undefined && !findCommand(code, shell)) {
      const readiness = readinessOf(code);
      const lacksSemicolon = readiness === "lacks semicolon";
      const couldRun = readiness === "ready" || (lacksSemicolon && readlineSettings(interp).appendsSemicolon);
      if (couldRun && !(looksAhead && (lacksSemicolon || mayHaveSequel(code)))) break;
      const line = readLine(code);
      if (couldRun && line !== undefined && standsAlone(line, code, lacksSemicolon)) kept = line;
      if (line === undefined || kept !== undefined) break;
      code += `\n${line}`;
    }
    return code;
  };
}
