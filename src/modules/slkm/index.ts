// The slkm module: the keyboard for scripts. Like the screen, it is shared by all interpreters of a process.
import * as slkp from "../../classic/slkp.js";
import { tt } from "../../classic/tt-state.js";
import * as tty from "../../classic/tty.js";
import { FOCUS_REPORTS } from "../../input/modes.js";
import {
  constant,
  type Group,
  intrinsic,
  type Member,
  optional,
  param,
  variable,
} from "../../lang/runtime/intrinsic.js";
import { IntFlag, nullable } from "../../lang/runtime/kinds.js";
import { DoubleType, IntType } from "../../lang/runtime/types.js";
import { EventKind, EventType } from "./event.js";
import { byteKeymapMembers, eventBindingMembers, KeySequence } from "./keymaps.js";
import { millisecondsOf, readEvent, waitingFor } from "./reading.js";

function ttyMembers(): Member[] {
  const queueing = (name: string, help: string, queue: typeof tty.SLang_ungetkey_string) =>
    intrinsic({
      name,
      params: [param("bytes", KeySequence), optional("length", IntType)],
      returns: IntType,
      help,
      run: (bytes, length) => queue(bytes, length),
    });
  return [
    intrinsic({
      name: "slang_init_tty",
      params: [param("abort_char", IntType), param("no_flow_control", IntType), param("opost", IntType)],
      returns: IntType,
      help: "Enter raw mode, until slang_reset_tty or the script's end. abort_char throws UserBreakError: -1 keeps Ctrl+C, and 0 is no key. Gives -1 if there is no terminal.",
      run: tty.SLang_init_tty,
    }),
    intrinsic({
      name: "slang_reset_tty",
      params: [],
      help: "Leave raw mode.",
      run() {
        for (const mode of ["paste", "focus"]) tt.setMode(mode, undefined);
        tty.SLang_reset_tty();
      },
    }),
    intrinsic({
      name: "sltty_set_suspend_state",
      params: [param("allowed", IntType)],
      help: "Say whether Ctrl+Z stops the script. The terminal is restored meanwhile, and repainted afterwards.",
      run: tty.SLtty_set_suspend_state,
    }),
    intrinsic({
      name: "slang_getkey",
      params: [],
      returns: IntType,
      help: "Wait for a byte from the keyboard. Gives SLANG_GETKEY_ERROR outside raw mode.",
      run: (interp) => waitingFor(interp, tty.SLang_getkey),
    }),
    intrinsic({
      name: "slang_input_pending",
      params: [param("tenths", IntType)],
      returns: IntType,
      help: "How many bytes can be read, after waiting up to so many tenths of a second; a negative time is in milliseconds.",
      run: (tenths, interp) => waitingFor(interp, () => tty.SLang_input_pending(tenths)),
    }),
    intrinsic({
      name: "slang_ungetkey",
      params: [param("byte", IntType)],
      returns: IntType,
      help: "Put a byte back, to be read next. Gives 0.",
      run: tty.SLang_ungetkey,
    }),
    queueing("slang_ungetkey_string", "Put bytes back, to be read next. Gives 0.", tty.SLang_ungetkey_string),
    queueing("slang_buffer_keystring", "Add bytes after those that are waiting. Gives 0.", tty.SLang_buffer_keystring),
    intrinsic({
      name: "slang_flush_input",
      params: [],
      help: "Drop the input that is waiting.",
      run: tty.SLang_flush_input,
    }),
    variable({
      name: "SLang_Abort_Char",
      kind: IntType,
      help: "The byte that interrupts.",
      get: () => tty.SLang_Abort_Char,
    }),
    constant("SLANG_GETKEY_ERROR", tty.SLANG_GETKEY_ERROR),
  ];
}

function keypadMembers(): Member[] {
  return [
    intrinsic({
      name: "slkp_init",
      params: [],
      returns: IntType,
      help: "Learn the sequences of the terminal's function keys. Gives 0.",
      run: slkp.SLkp_init,
    }),
    intrinsic({
      name: "slkp_getkey",
      params: [],
      returns: IntType,
      help: "Wait for a key: a byte, an SL_KEY_ constant, or SL_KEY_ERR for an unknown sequence.",
      run: (interp) => waitingFor(interp, slkp.SLkp_getkey),
    }),
    intrinsic({
      name: "slkp_define_keysym",
      params: [param("keys", KeySequence), param("keysym", IntType)],
      returns: IntType,
      help: "Have slkp_getkey give `keysym` for a sequence. Gives 0, or -1 if it clashes with another.",
      run: slkp.SLkp_define_keysym,
    }),
    intrinsic({
      name: "SL_KEY_F",
      params: [param("number", IntType)],
      returns: IntType,
      help: "The keysym of a function key.",
      run: slkp.SL_KEY_F,
    }),
    ...Object.entries(slkp).flatMap(([name, value]) => (typeof value === "number" ? [constant(name, value)] : [])),
  ];
}

function eventMembers(): Member[] {
  return [
    EventType,
    intrinsic({
      name: "slkm_read_event",
      params: [optional("seconds", DoubleType)],
      returns: nullable(EventKind),
      help: 'Wait for an event, whose type is "key", "mouse", "paste", "focus" or "resize". Gives NULL if the time is up. After a resize the screen is blank and has the new size.',
      run: (seconds, interp) => readEvent(interp, millisecondsOf(seconds)) ?? null,
    }),
    intrinsic({
      name: "slkm_report_focus",
      params: [param("on", IntFlag)],
      help: "Say whether the window gaining and losing the focus are events. For the mouse, see sltt_set_mouse_mode.",
      run: (on) => tt.setMode("focus", on && tt.capabilities.isAnsi ? FOCUS_REPORTS : undefined),
    }),
  ];
}

export const slkmModule: Group = {
  name: "slkm",
  members: () => [
    ...ttyMembers(),
    ...keypadMembers(),
    ...byteKeymapMembers(),
    ...eventMembers(),
    ...eventBindingMembers(),
  ],
};
