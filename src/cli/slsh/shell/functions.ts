// The functions that exist only where there is a prompt. The user's set-up may call them, or replace them.
import { readlineSettings } from "../../../intrinsics/readline/settings.js";
import { callHook } from "../../../intrinsics/readline/start.js";
import { type Group, intrinsic, optional, param } from "../../../lang/runtime/intrinsic.js";
import { IntFlag, nullable } from "../../../lang/runtime/kinds.js";
import { StringType } from "../../../lang/runtime/types.js";
import { documentationOf, showApropos, showHelp, showWho } from "./lookup.js";
import { shellOf } from "./shell.js";

const replaceable: typeof intrinsic = (declaration) => intrinsic({ ...declaration, isReplaceable: true });

function lookup(command: string, show: typeof showHelp) {
  return replaceable({
    name: `slsh_${command}`,
    params: [optional("text", StringType)],
    help: `Do what \`${command}\` does at the prompt.`,
    run: (text, interp) => show(text ?? "", shellOf(interp)),
  });
}

export const promptGroup: Group = {
  name: "at the prompt",
  members: () => [
    replaceable({
      name: "quit",
      params: [],
      help: "Leave slsh, as `exit (0)` does.",
      run: (interp) => void callHook(interp, "exit"),
    }),
    lookup("help", showHelp),
    lookup("apropos", showApropos),
    lookup("who", showWho),
    replaceable({
      name: "slsh_get_doc_string",
      params: [param("name", StringType)],
      returns: nullable(StringType),
      help: "The text that `help` would show for a name.",
      run: (name, interp) => documentationOf(name, shellOf(interp)) ?? null,
    }),
    replaceable({
      name: "slsh_append_semicolon",
      params: [param("on", IntFlag)],
      help: "Say whether a statement that lacks only its semicolon runs, as at first it does, or waits for more.",
      run(on, interp) {
        readlineSettings(interp).appendsSemicolon = on;
      },
    }),
    replaceable({
      name: "start_log",
      params: [optional("file", StringType)],
      help: "Append each statement that is typed from now on to a file.",
      run: (file, interp) => shellOf(interp).transcript.startLog(file),
    }),
    replaceable({
      name: "stop_log",
      params: [],
      help: "Undo start_log.",
      run: (interp) => shellOf(interp).transcript.stopLog(),
    }),
    replaceable({
      name: "save_input",
      params: [optional("file", StringType)],
      help: "Write every statement that has been typed to a file, as a script.",
      run: (file, interp) => shellOf(interp).transcript.save(file),
    }),
    replaceable({
      name: "slsh_set_log_file",
      params: [param("file", StringType)],
      help: "Name the file that start_log and save_input use when given none. At first it is slsh.log.",
      run(file, interp) {
        shellOf(interp).transcript.defaultFile = file;
      },
    }),
  ],
};
