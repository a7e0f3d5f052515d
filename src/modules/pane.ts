// The pane module: a child program in a region of the slsmg screen.
import { constants } from "node:os";
import { DataType, type Kind } from "../lang/runtime/data-type.js";
import { invalidParameter } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { type Group, intrinsic, optional, param } from "../lang/runtime/intrinsic.js";
import { IntFlag, nullable } from "../lang/runtime/kinds.js";
import { BStringType, DoubleType, IntType, StringType } from "../lang/runtime/types.js";
import type { SlObject, Value } from "../lang/runtime/values.js";
import { drawPane, handlePane, openPane, type Pane, type PaneOptions, readEventWithPanes } from "../pane/index.js";
import { byteArrayOf, decodeUtf8 } from "../text/byte-string.js";
import { EventKind } from "./slkm/event.js";
import { millisecondsOf, readEvent } from "./slkm/reading.js";
import { arrayOf, entriesOf, inputKind, linesOf, RegionKind, Text, withScriptErrors } from "./widgets/kinds.js";
import { type Fields, optionsFrom, qualifierList } from "./widgets/record.js";
import { withRegion } from "./widgets/regions.js";

const WAIT_SLICE_MS = 100;

export class ScriptPane implements SlObject {
  constructor(readonly pane: Pane) {}

  get type(): DataType {
    return PaneType;
  }
}

/** As in a shell, a program that a signal ended has 128 plus the signal's number. */
export function exitCodeOf({ exitStatus }: Pane): number | null {
  if (!exitStatus?.signal) return exitStatus ? (exitStatus.code ?? -1) : null;
  return 128 + (constants.signals[exitStatus.signal as NodeJS.Signals] ?? Number(exitStatus.signal));
}

const PANE_FIELDS = new Map<string, (pane: Pane) => Value>([
  ["pid", ({ pid }) => pid],
  ["title", ({ title }) => Text.box(title)],
  ["exit_status", exitCodeOf],
  ["focused", ({ focused }) => Number(focused !== false)],
]);

const PaneType: DataType<ScriptPane> = new DataType<ScriptPane>("Pane_Type", {
  getField: ({ pane }, name) => PANE_FIELDS.get(name)?.(pane),
  setField({ pane }, name, value) {
    if (name === "focused") pane.focused = IntType.unbox(value) !== 0;
    return name === "focused";
  },
});

const PaneParam = inputKind(PaneType.name, (value) => PaneType.unbox(value).pane);
const Argument = inputKind(StringType.name, (value) => decodeUtf8(StringType.unbox(value)));

/** A program's name, or an array or list of that and its arguments. */
export const CommandLine = inputKind<string[]>("String_Type[]", (value, interp) => {
  const argv = arrayOf(Argument).unbox(value, interp);
  if (argv.length === 0) throw invalidParameter("A command needs at least the name of a program");
  return argv;
});

const Variables: Kind<NonNullable<PaneOptions["env"]>> = inputKind("struct or assoc", (value, interp) =>
  Object.fromEntries(
    entriesOf(value).map(([name, text]) => [name, nullable(Argument).unbox(text, interp) ?? undefined]),
  ),
);

export const programOptions = {
  rows: IntType,
  cols: IntType,
  cwd: Argument,
  env: Variables,
} satisfies Fields<PaneOptions>;

/** In slices, so that signal handlers and Ctrl+C get their turn. */
function waitForPane(pane: Pane, timeoutMs: number, interp: Interpreter): boolean {
  const deadline = performance.now() + timeoutMs;
  while (!pane.wait(Math.min(WAIT_SLICE_MS, deadline - performance.now()))) {
    interp.poll();
    if (pane.descriptor < 0 || performance.now() >= deadline) return false;
  }
  return true;
}

export const paneModule: Group = {
  name: "pane",
  members: () => [
    PaneType,
    intrinsic({
      name: "pane_open",
      params: [param("argv", CommandLine)],
      returns: PaneType,
      usage: `Pane_Type pane_open (argv${qualifierList(programOptions)})`,
      help: "Start a program on a terminal of its own. A pane's fields are pid, title, exit_status (NULL at first) and focused.",
      observesFiles: true,
      run([command, ...args], interp) {
        const pane = withScriptErrors(() => openPane(command, args, optionsFrom<PaneOptions>(programOptions, interp)));
        const object = new ScriptPane(pane);
        interp.lifetime.track(object, pane);
        return object;
      },
    }),
    intrinsic({
      name: "pane_draw",
      params: [param("region", RegionKind), param("pane", PaneParam)],
      help: "Give the program the region's size and draw its screen. If the pane has the focus, the cursor moves to its own.",
      run: (rect, pane, interp) => withRegion(rect, interp, (region) => drawPane(region, pane)),
    }),
    intrinsic({
      name: "pane_handle",
      params: [param("pane", PaneParam), param("event", nullable(EventKind))],
      returns: nullable(StringType),
      help: 'Pass an event on to the program. Returns "handled", or NULL if it was not for this pane.',
      run: (pane, event) => (event && handlePane(pane, event)) ?? null,
    }),
    intrinsic({
      name: "pane_read_event",
      params: [param("panes", arrayOf(PaneParam)), optional("seconds", DoubleType)],
      returns: nullable(EventKind),
      help: "Like slkm_read_event, but it also returns NULL when one of the panes needs drawing again.",
      run(panes, seconds, interp) {
        const terminal = { closed: false, readEvent: (timeoutMs = Infinity) => readEvent(interp, timeoutMs) };
        return readEventWithPanes(terminal, panes, millisecondsOf(seconds)) ?? null;
      },
    }),
    intrinsic({
      name: "pane_wait",
      params: [param("pane", PaneParam), optional("seconds", DoubleType)],
      returns: IntFlag,
      help: "Wait until the program writes something or ends. Returns 0 if the time is up first, or it had already ended.",
      run: (pane, seconds, interp) => waitForPane(pane, millisecondsOf(seconds), interp),
    }),
    intrinsic({
      name: "pane_send",
      params: [param("pane", PaneParam), param("bytes", BStringType)],
      help: "Give the program input, as if it had been typed.",
      run: (pane, bytes) => pane.send(byteArrayOf(bytes)),
    }),
    intrinsic({
      name: "pane_lines",
      params: [param("pane", PaneParam)],
      returns: linesOf(Text),
      help: "The rows of the program's screen, without trailing blanks.",
      run: (pane) => pane.lines(),
    }),
    intrinsic({
      name: "pane_close",
      params: [param("pane", PaneParam)],
      help: "Hang up on the program, as closing a terminal's window does.",
      run: (pane) => pane.close(),
    }),
  ],
};
