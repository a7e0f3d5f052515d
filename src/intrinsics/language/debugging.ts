// What debuggers and profilers are made of: hooks, tracing, and looking into the call stack.
import { arrayOf } from "../../lang/runtime/arrays/array.js";
import { Errors, invalidParameter, SlangError } from "../../lang/runtime/errors.js";
import type { Frame, Site } from "../../lang/runtime/frame.js";
import type { HookName } from "../../lang/runtime/hooks.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { type Group, intrinsic, param, variable } from "../../lang/runtime/intrinsic.js";
import { AnyValue, FunctionKind, nullable } from "../../lang/runtime/kinds.js";
import { Scope } from "../../lang/runtime/namespace.js";
import { type Ref, uninitialized } from "../../lang/runtime/ref.js";
import { makeStruct, type Struct, StructType } from "../../lang/runtime/struct.js";
import { IntType, StringType } from "../../lang/runtime/types.js";
import { makeUInt } from "../../lang/runtime/values.js";

interface Activation {
  readonly frame: Frame;
  /** Where it has got to. */
  readonly site: Site | undefined;
}

/** The outermost first. */
function activations(interp: Interpreter): Activation[] {
  const found: Activation[] = [];
  for (let { frame, site } = interp; frame; site = frame.callerSite, frame = frame.parent) found.push({ frame, site });
  return found.reverse();
}

/** Depths count from 1 at the outermost frame. 0 is the running one, and -1 its caller. */
function activationAt(depth: number, interp: Interpreter): Activation {
  const found = activations(interp).at(depth - 1);
  if (!found) throw invalidParameter("Invalid Frame Depth");
  return found;
}

function describeFrame(depth: number, interp: Interpreter): Struct {
  const { frame, site } = activationAt(depth, interp);
  const { name, scope, slotNames } = frame.routine;
  const locals = slotNames.filter((each) => each !== undefined);
  return makeStruct(interp, {
    file: scope.file,
    line: makeUInt(site?.line ?? 0),
    function: name ?? null,
    locals: locals.length > 0 ? arrayOf(StringType, locals) : null,
    namespace: scope.named?.name ?? null,
  });
}

function frameVariable(depth: number, name: string, interp: Interpreter): Ref {
  const { frame } = activationAt(depth, interp);
  const found = frame.findLocal(name) ?? interp.find(name, frame.routine.scope);
  if (!found) throw new SlangError(Errors.UndefinedName, `Unable to locate '${name}'`);
  return found;
}

const HOOK_SETTERS: readonly (readonly [name: string, hook: HookName, when: string])[] = [
  ["_set_bos_handler", "beginStatement", "with the file and line before each statement loaded under `_boseos_info`"],
  ["_set_eos_handler", "endStatement", "after each statement loaded under `_boseos_info`"],
  ["_set_bof_handler", "beginFunction", "with the name and file before each function defined under `_bofeof_info`"],
  ["_set_eof_handler", "endFunction", "after each function defined under `_bofeof_info`"],
  ["_set_bos_compile_hook", "compileStatement", "with the file and line as a statement is given hooks"],
  ["_set_bof_compile_hook", "compileFunction", "with the file and name as a function is given hooks"],
  ["_set_debug_hook", "error", "with the file and line of each new error, while its frames are still there"],
];

const hookSetters = () =>
  HOOK_SETTERS.map(([name, hook, when]) =>
    intrinsic({
      name,
      params: [param("handler", nullable(FunctionKind))],
      returns: AnyValue,
      observesFrames: true,
      help: `Have a function called ${when}; NULL stops that. Gives the previous one.`,
      run(handler, { hooks }) {
        const previous = hooks.handlers[hook] ?? null;
        hooks.handlers[hook] = handler ?? undefined;
        return previous;
      },
    }),
  );

function setting<K extends string>(
  name: string,
  owner: (interp: Interpreter) => Record<K, number>,
  key: K,
  help: string,
) {
  return variable({
    name,
    kind: IntType,
    help,
    get: (interp) => owner(interp)[key],
    set(value, interp) {
      owner(interp)[key] = value;
    },
  });
}

const debugInfoSlot = () => ({ value: 0 });

const settings = () => [
  setting(
    "_boseos_info",
    (interp) => interp.unit,
    "statementHooks",
    "Which statements, as they are loaded, get hooks: 1 plain ones, 2 conditions too, 3 jumps too.",
  ),
  setting("_bofeof_info", (interp) => interp.unit, "functionHooks", "While it is 1, new functions get hooks."),
  setting(
    "_slangtrace",
    (interp) => interp.hooks,
    "traceMode",
    "Above 0, `_trace_function` shows calls of built-in functions too; below 0, it does not.",
  ),
  setting("_debug_info", (interp) => interp.state(debugInfoSlot), "value", "Has no effect. Old scripts set it."),
  variable({
    name: "_traceback",
    kind: IntType,
    help: "What an error's traceback shows: 0 nothing, 1 each call with its locals, 4 (the default) one line.",
    get: (interp) => interp.exceptions.traceback,
    set: (value, interp) => interp.exceptions.setTraceback(value),
  }),
];

const frameParams = () => [param("depth", IntType), param("name", StringType)] as const;

export const debuggingGroup: Group = {
  name: "debugging",
  members: () => [
    ...hookSetters(),
    ...settings(),
    intrinsic({
      name: "_trace_function",
      params: [param("name", StringType)],
      help: "Show on stderr each call of the named function, and the calls that it makes.",
      run(name, interp) {
        interp.hooks.tracedFunction = name;
        interp.hooks.traceMode = 1;
        interp.observeFrames();
        interp.onNewObserver?.();
      },
    }),
    intrinsic({
      name: "_get_frame_depth",
      params: [],
      returns: IntType,
      observesFrames: true,
      help: "The depth of the running function in the call stack. The top level is 1.",
      run: (interp) => interp.frame?.depth ?? 0,
    }),
    intrinsic({
      name: "_get_frame_info",
      params: [param("depth", IntType)],
      returns: StructType,
      observesFrames: true,
      help: "The file, line, function, locals (their names) and namespace of a frame. 0 is this one, -1 its caller.",
      run: describeFrame,
    }),
    intrinsic({
      name: "_get_frame_variable",
      params: frameParams(),
      returns: AnyValue,
      observesFrames: true,
      help: "The value of a variable, local or not, as the frame at that depth sees it.",
      run(depth, name, interp) {
        const value = frameVariable(depth, name, interp).peek();
        if (value === undefined) throw uninitialized(name);
        return value;
      },
    }),
    intrinsic({
      name: "_set_frame_variable",
      params: [...frameParams(), param("value", AnyValue)],
      observesFrames: true,
      help: "Assign to a variable, local or not, as the frame at that depth sees it.",
      run: (depth, name, value, interp) => frameVariable(depth, name, interp).set(value),
    }),
    intrinsic({
      name: "_use_frame_namespace",
      params: [param("depth", IntType)],
      observesFrames: true,
      help: "Give the code that is being loaded the private and static names of the frame at that depth.",
      run(depth, interp) {
        const { privateNames, named } = activationAt(depth, interp).frame.routine.scope;
        interp.unit.scope = new Scope(interp.unit.scope.file, privateNames, named);
      },
    }),
  ],
};
