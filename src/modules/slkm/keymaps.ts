// Keymaps for scripts: C's, over the bytes that a terminal sends, and bindings of the keys that events name.
import * as slkm from "../../classic/slkm.js";
import { SLang_getkey } from "../../classic/tty.js";
import { Keymap } from "../../input/keymap.js";
import { loaderOf } from "../../lang/loading/loader.js";
import type { Callable } from "../../lang/runtime/callable.js";
import { DataType, type Kind } from "../../lang/runtime/data-type.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { constant, intrinsic, type Member, optional, param, variable } from "../../lang/runtime/intrinsic.js";
import { AnyValue, FunctionKind, nullable } from "../../lang/runtime/kinds.js";
import { makeStruct } from "../../lang/runtime/struct.js";
import { BStringType, IntType, StringType } from "../../lang/runtime/types.js";
import { BString, integerValue, type SlObject, type Value } from "../../lang/runtime/values.js";
import { byteArrayOf, byteStringOf, encodeUtf8 } from "../../text/byte-string.js";
import { entriesOf, inputKind, Text, withScriptErrors } from "../widgets/kinds.js";
import { EventKind } from "./event.js";
import { waitingFor } from "./reading.js";

/** A function to call, S-Lang to evaluate, or a keysym. */
type Action = Callable | string | number;

const ActionKind = inputKind<Action>("&function, code or keysym", (value, interp) => {
  if (typeof value === "string") return value;
  return integerValue(value) === undefined ? FunctionKind.unbox(value, interp) : IntType.unbox(value);
});

/** Returns the keysym, or 0 for an action that was run. */
function perform(action: Action, interp: Interpreter): number {
  if (typeof action === "number") return action;
  const depth = interp.stack.length;
  if (typeof action === "string") loaderOf(interp).loadString(action);
  else interp.callOnStack(action);
  interp.stack.length = Math.min(depth, interp.stack.length);
  return 0;
}

export const KeySequence = inputKind(StringType.name, (value) => byteArrayOf(BStringType.unbox(value)));

const KeymapType = new DataType<slkm.SLkeymap_Type & SlObject>("Keymap_Type", {
  getField: ({ name }, field) => (field === "name" ? name : undefined),
});
const KeymapKind: Kind<slkm.SLkeymap_Type> = {
  name: KeymapType.name,
  unbox: (value) => KeymapType.unbox(value),
  box: (keymap) => Object.assign(keymap, { type: KeymapType }),
};

function define(keys: Uint8Array, action: Action, keymap: slkm.SLkeymap_Type): number {
  if (typeof action === "number") return slkm.SLkm_define_keysym(keys, action, keymap);
  return typeof action === "string"
    ? slkm.SLang_define_key(keys, action, keymap)
    : slkm.SLkm_define_slkey(keys, action, keymap);
}

function actionOf({ f }: slkm.SLang_Key_Type): Action {
  return "keysym" in f ? f.keysym : "s" in f ? f.s : ((f as { slang_fun: unknown }).slang_fun as Callable);
}

function readKey(keymap: slkm.SLkeymap_Type, getkey: Callable | undefined, interp: Interpreter) {
  const callback = getkey && interp.callback(getkey, 0);
  return waitingFor(interp, () => slkm.SLang_do_key(keymap, callback ? () => IntType.unbox(callback()) : SLang_getkey));
}

export function byteKeymapMembers(): Member[] {
  const [keys, keymap] = [param("keys", KeySequence), param("keymap", KeymapKind)];
  const getkey = optional("getkey", FunctionKind);
  const definer = (name: string, help: string) =>
    intrinsic({ name, params: [keys, param("action", ActionKind), keymap], returns: IntType, help, run: define });
  return [
    KeymapType,
    intrinsic({
      name: "slang_create_keymap",
      params: [param("name", StringType), optional("source", nullable(KeymapKind))],
      returns: KeymapKind,
      help: "A new keymap, with a copy of the bindings of `source`.",
      run: (name, source) => slkm.SLang_create_keymap(name, source ?? null),
    }),
    intrinsic({
      name: "slang_find_keymap",
      params: [param("name", StringType)],
      returns: nullable(KeymapKind),
      help: "The keymap of that name.",
      run: slkm.SLang_find_keymap,
    }),
    definer(
      "slkm_define_key",
      'Bind a sequence such as "^X^S" or "^(ku)". Gives 0, or -2 if it starts or continues another bound sequence.',
    ),
    definer("slang_define_key", "The same as slkm_define_key, under C's name for binding a string to evaluate."),
    definer("slkm_define_keysym", "The same as slkm_define_key, under C's name for binding a keysym."),
    intrinsic({
      name: "slang_undefine_key",
      params: [keys, keymap],
      help: "Unbind a sequence, and all that start with it.",
      run: slkm.SLang_undefine_key,
    }),
    intrinsic({
      name: "slang_do_key",
      params: [keymap, getkey],
      returns: AnyValue,
      help: "Read a sequence. Gives NULL if it is not bound, or a struct: type (an SLKEY_F_ constant), f (the action) and str.",
      run(map, read, interp): Value {
        const key = readKey(map, read, interp);
        const str = key && new BString(byteStringOf(key.str.subarray(1)));
        return key && makeStruct(interp, { type: key.type, f: actionOf(key), str });
      },
    }),
    intrinsic({
      name: "slkm_run_key",
      params: [keymap, getkey],
      returns: IntType,
      help: "Read a sequence and act on it. Gives 0 after calling a function or evaluating code, the keysym, or -1 if unbound.",
      run(map, read, interp) {
        const key = readKey(map, read, interp);
        return key ? perform(actionOf(key), interp) : -1;
      },
    }),
    intrinsic({
      name: "slang_make_keystring",
      params: [param("bytes", BStringType)],
      returns: StringType,
      help: "Write a sequence's control characters as ^X.",
      run: (bytes) => encodeUtf8(slkm.SLang_make_keystring(byteArrayOf(String.fromCharCode(bytes.length + 1) + bytes))),
    }),
    intrinsic({
      name: "slang_process_keystring",
      params: [keys],
      returns: nullable(BStringType),
      help: "The bytes that a sequence with ^X and ^(ku) stands for; NULL if they are more than 13.",
      run(notation) {
        const counted = slkm.SLang_process_keystring(notation);
        return counted && byteStringOf(counted.subarray(1));
      },
    }),
    variable({
      name: "SLang_Last_Key_Char",
      kind: IntType,
      help: "The last byte that slang_do_key or slkm_run_key read.",
      get: () => slkm.SLang_Last_Key_Char,
    }),
    ...Object.entries(slkm).flatMap(([name, value]) =>
      name.startsWith("SLKEY_F_") ? [constant(name, value as number)] : [],
    ),
  ];
}

class Bindings extends Keymap<Action> implements SlObject {
  get type(): DataType {
    return BindingsType;
  }
}

const BindingsType: DataType<Bindings> = new DataType<Bindings>("Bindings_Type", {
  getField: ({ pending }, field) => (field === "pending" ? Text.box(pending) : undefined),
});

function bind(bindings: Bindings, keys: string, action: Value, interp: Interpreter): void {
  withScriptErrors(() =>
    action === null ? bindings.unbind(keys) : bindings.bind(keys, ActionKind.unbox(action, interp)),
  );
}

export function eventBindingMembers(): Member[] {
  return [
    BindingsType,
    intrinsic({
      name: "slkm_bindings",
      params: [optional("table", AnyValue)],
      returns: BindingsType,
      help: 'A keymap for events, from a struct or assoc such as struct {"ctrl+x ctrl+s" = &save}. Its field pending has the keys of an unfinished sequence.',
      run(table, interp) {
        const bindings = new Bindings();
        for (const [keys, action] of table ? entriesOf(table) : [])
          bind(bindings, Text.unbox(keys, interp), action, interp);
        return bindings;
      },
    }),
    intrinsic({
      name: "slkm_bind",
      params: [param("bindings", BindingsType), param("keys", Text), param("action", AnyValue)],
      help: "Bind keys, as events name them, to a function reference, code to evaluate or a keysym above 1. NULL unbinds them.",
      run: bind,
    }),
    intrinsic({
      name: "slkm_handle",
      params: [param("bindings", BindingsType), param("event", nullable(EventKind))],
      returns: IntType,
      help: "Act on an event's key. Gives 0 if the bindings have no use for it, a keysym if it is bound to one, or else 1.",
      run(bindings, event, interp) {
        if (event?.type !== "key") return 0;
        const match = bindings.match(event);
        return (match.status === "bound" && perform(match.action, interp)) || Number(match.status !== "unbound");
      },
    }),
  ];
}
