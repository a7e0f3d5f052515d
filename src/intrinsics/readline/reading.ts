// slsh_readline and its companions.
import { SLtt_get_screen_size } from "../../classic/sltt-capabilities.js";
import { tt } from "../../classic/tt-state.js";
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { type Group, intrinsic, type Member, optional, param } from "../../lang/runtime/intrinsic.js";
import { AnyValue, FunctionKind, nullable } from "../../lang/runtime/kinds.js";
import { IntType, StringType } from "../../lang/runtime/types.js";
import { Readline, ReadlineType } from "./readline.js";
import { readlineSettings } from "./settings.js";
import { announce, startReadline } from "./start.js";
import { type UpdateEvent, UpdateHook } from "./update-hook.js";

const DEFAULT_APPLICATION = "slsh";
const MaybeFunction = nullable(FunctionKind);
const defaultReadlineSlot = (interp: Interpreter) => new Readline(interp);

const UPDATE_EVENTS: Readonly<Record<UpdateEvent, string>> = {
  preread: "before each line is read",
  postread: "after each line is read",
  clear: "when the line should leave the screen, as before a list of completions",
  width: "and the terminal's width, before each line is read and after a resize",
};

function reader(name: string, echo: boolean, help: string): Member {
  return intrinsic({
    name,
    params: [optional("reader", ReadlineType), param("prompt", StringType)],
    returns: nullable(StringType),
    assumedCount: 1,
    loadsCode: true,
    help,
    run(readline, prompt, interp) {
      startReadline(interp, DEFAULT_APPLICATION);
      return (readline ?? interp.state(defaultReadlineSlot)).read(prompt, { echo }) ?? null;
    },
  });
}

function updateCallbackSetter(event: UpdateEvent): Member {
  return intrinsic({
    name: `slsh_set_update_${event}_cb`,
    params: [param("reader", ReadlineType), param("callback", MaybeFunction)],
    help: `For a reader with an update hook: have a function called with the reader ${UPDATE_EVENTS[event]}. The hook's data, if any, is its last argument.`,
    run({ updateHook }, callback) {
      if (!updateHook) throw new SlangError(Errors.Application, "Call slsh_set_readline_update_hook first");
      updateHook.callbacks.set(event, callback);
    },
  });
}

export const readlineGroup: Group = {
  name: "reading lines",
  members: () => [
    ReadlineType,
    intrinsic({
      name: "slsh_readline_init",
      params: [param("application", StringType)],
      loadsCode: true,
      help: "Define the rline_ functions and `__RL_APP__`, the application's name. Then load ~/.slrlinerc, or the default set-up if there is none.",
      run: (application, interp) => startReadline(interp, application),
    }),
    intrinsic({
      name: "slsh_readline_new",
      params: [param("name", StringType)],
      returns: ReadlineType,
      loadsCode: true,
      help: "A reader with a history of its own. It calls `rline_open_hook (name)` and `NAME_rline_open_hook ()` where they exist, and the same with close when the script ends.",
      run(name, interp) {
        startReadline(interp, DEFAULT_APPLICATION);
        const readline = new Readline(interp);
        announce(readline, name);
        return readline;
      },
    }),
    reader(
      "slsh_readline",
      true,
      "Let the user edit a line on the terminal; with none, read one from standard input. Gives NULL at the end of input. Ctrl+C throws UserBreakError.",
    ),
    reader("slsh_readline_noecho", false, "As slsh_readline, but what is typed is neither shown nor remembered."),
    intrinsic({
      name: "slsh_set_readline_update_hook",
      params: [param("reader", ReadlineType), optional("hook", MaybeFunction), optional("data", AnyValue)],
      help: "Draw the line yourself, in `hook (reader, prompt, line, point [, data])`. Without a hook, the editor draws it again.",
      run(readline, hook, data) {
        readline.updateHook = hook ? new UpdateHook(readline, hook, data) : undefined;
      },
    }),
    ...(Object.keys(UPDATE_EVENTS) as UpdateEvent[]).map(updateCallbackSetter),
    intrinsic({
      name: "slsh_set_prompt_hook",
      params: [param("hook", MaybeFunction)],
      help: "Have `hook (depth)` return the interactive prompt. The depth is 0 unless a statement is unfinished. NULL brings the usual prompt back.",
      run(hook, interp) {
        readlineSettings(interp).promptHook = hook;
      },
    }),
    intrinsic({
      name: "slsh_get_prompt_hook",
      params: [],
      returns: MaybeFunction,
      help: "The function that slsh_set_prompt_hook was given.",
      run: (interp) => readlineSettings(interp).promptHook,
    }),
    intrinsic({
      name: "slsh_get_screen_size",
      params: [],
      returns: [IntType, IntType],
      help: "The terminal's rows and columns.",
      run() {
        SLtt_get_screen_size();
        return [tt.size.rows, tt.size.cols];
      },
    }),
    intrinsic({
      name: "__rline_reset_tty",
      params: [],
      help: "In a function that is bound to a key: take the line off the screen and leave raw mode, so that another program can run.",
      run: (interp) => readlineSettings(interp).active?.editor?.terminal.release(),
    }),
    intrinsic({
      name: "__rline_init_tty",
      params: [],
      help: "Undo __rline_reset_tty.",
      run: (interp) => readlineSettings(interp).active?.editor?.showAgain(),
    }),
  ],
};
