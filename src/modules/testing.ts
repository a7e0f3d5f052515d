// The testing module: run a terminal program with no terminal, act as its user and read its screen.
import type { EmulatedCell } from "../emulator/emulator.js";
import { DataType, type Kind } from "../lang/runtime/data-type.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { type Group, type Intrinsic, intrinsic, optional, type Param, param, rest } from "../lang/runtime/intrinsic.js";
import { AnyValue, nullable } from "../lang/runtime/kinds.js";
import { makeStruct } from "../lang/runtime/struct.js";
import { DoubleType, IntType, StringType } from "../lang/runtime/types.js";
import type { SlObject, Value } from "../lang/runtime/values.js";
import { slshPath } from "../os/package-paths.js";
import { BlockingDriver } from "../testing/blocking.js";
import type { CommandOptions } from "../testing/command.js";
import { screenToSvg } from "../testing/svg.js";
import { decodeUtf8, encodeUtf8 } from "../text/byte-string.js";
import { CommandLine, exitCodeOf, programOptions } from "./pane.js";
import { arrayOf, inputKind, linesOf, oneOf, withScriptErrors } from "./widgets/kinds.js";
import { optionsFrom, qualifierList } from "./widgets/record.js";

class Program implements SlObject {
  constructor(readonly driver: BlockingDriver) {}

  get type(): DataType {
    return ProgramType;
  }
}

const ProgramType: DataType<Program> = new DataType<Program>("Tui_Type", {
  getField: ({ driver }, name) => (name === "pid" ? driver.pane.pid : undefined),
});

/** The emulator speaks UTF-8, whatever the locale of the test. */
const Utf8: Kind<string> = {
  name: StringType.name,
  unbox: (value) => decodeUtf8(StringType.unbox(value)),
  box: encodeUtf8,
};

function starter(name: string, prefix: () => string[], help: string): Intrinsic {
  const qualifiers = { ...programOptions, timeout: DoubleType };
  return intrinsic({
    name,
    params: [param("argv", CommandLine)],
    returns: ProgramType,
    usage: `Tui_Type ${name} (argv${qualifierList(qualifiers)})`,
    help,
    observesFiles: true,
    run(argv, interp) {
      const { timeout, ...options } = optionsFrom<CommandOptions & { timeout: number }>(qualifiers, interp);
      const timeoutMs = timeout && timeout * 1000;
      const program = new Program(
        withScriptErrors(() => new BlockingDriver([...prefix(), ...argv], { ...options, timeoutMs })),
      );
      interp.lifetime.track(program, program.driver);
      return program;
    },
  });
}

type Arguments<P extends readonly Param[]> = { [I in keyof P]: P[I] extends Param<infer T> ? T : never };

/** A function whose first argument is the program. A failure is a RunTimeError that shows the screen. */
function method<const P extends readonly Param[], Result>(
  name: string,
  params: P,
  returns: Kind<Result> | undefined,
  help: string,
  run: (driver: BlockingDriver, ...args: [...Arguments<P>, Interpreter]) => Result,
): Intrinsic {
  return intrinsic({
    name: `tui_${name}`,
    params: [param("program", ProgramType), ...(params as readonly Param[])],
    returns,
    help,
    run: ({ driver }, ...args) =>
      withScriptErrors(() => run(driver, ...(args as unknown as [...Arguments<P>, Interpreter]))) as never,
  });
}

function cellStruct({ text, width, style }: EmulatedCell, interp: Interpreter): Value {
  const flags = (["bold", "dim", "italic", "underline", "blink", "reverse", "strike"] as const).map((name) => [
    name,
    style[name] ? 1 : 0,
  ]);
  const { fg = null, bg = null, link } = style;
  return makeStruct(interp, {
    text: encodeUtf8(text),
    width,
    fg,
    bg,
    ...Object.fromEntries(flags),
    link: link ? encodeUtf8(link) : null,
  });
}

/** Some text on the screen, or [row, col]. */
const Target = inputKind<string | { row: number; col: number }>("text or [row, col]", (value, interp) => {
  if (typeof value === "string") return decodeUtf8(value);
  const [row = 0, col = 0] = arrayOf(IntType).unbox(value, interp);
  return { row, col };
});

export const testingModule: Group = {
  name: "testing",
  members() {
    const [text, target] = [param("text", Utf8), param("target", Target)];
    const [row, col] = [param("row", IntType), param("col", IntType)];
    return [
      ProgramType,
      starter(
        "tui_run",
        () => [],
        "Start a program on a terminal in memory. Each wait may take timeout seconds, or 30.",
      ),
      starter(
        "tui_run_script",
        () => [process.execPath, slshPath()],
        "Like tui_run, for an S-Lang script under this slsh.",
      ),
      method("press", [rest("keys", Utf8)], undefined, 'Press keys by name: "down", "ctrl+x ctrl+s".', (driver, keys) =>
        driver.press(...keys),
      ),
      method("type", [text], undefined, "Type text.", (driver, typed) => driver.type(typed)),
      method("paste", [text], undefined, "Paste text.", (driver, pasted) => driver.paste(pasted)),
      method(
        "click",
        [target, optional("button", oneOf("left", "middle", "right"))],
        undefined,
        "Click the start of some text, or a cell.",
        (driver, at, button) => driver.click(at, button),
      ),
      method(
        "wheel",
        [param("direction", oneOf("up", "down")), target],
        undefined,
        'Turn the wheel "up" or "down" over some text, or a cell.',
        (driver, direction, at) => driver.wheel(direction, at),
      ),
      method(
        "resize",
        [param("rows", IntType), param("cols", IntType)],
        undefined,
        "Resize the window.",
        (driver, rows, cols) => driver.resize({ rows, cols }),
      ),
      method("wait_for_text", [text], undefined, "Wait until some text is on the screen.", (driver, wanted) =>
        driver.waitForText(wanted),
      ),
      method(
        "wait_for_picture",
        [param("lines", arrayOf(Utf8))],
        undefined,
        "Wait until the screen has these lines and no more. Trailing blanks do not count.",
        (driver, lines) => driver.waitForPicture(lines),
      ),
      method(
        "wait_for_exit",
        [],
        nullable(IntType),
        "Wait for the program's exit status, as a shell would give it.",
        (driver) => {
          driver.waitForExit();
          return exitCodeOf(driver.pane);
        },
      ),
      method("lines", [], linesOf(Utf8), "The rows of the screen as of the last wait.", ({ screen }) => screen.lines()),
      method(
        "cell",
        [row, col],
        AnyValue,
        "A struct with a cell's text, width, fg, bg, link, bold, dim, italic, underline, blink, reverse and strike.",
        ({ screen }, cellRow, cellCol, interp) => cellStruct(screen.cell({ row: cellRow, col: cellCol }), interp),
      ),
      method("svg", [], Utf8, "The screen as an SVG image.", ({ screen }) => screenToSvg(screen)),
      method("close", [], undefined, "Kill the program if it is still running.", (driver) => driver.close()),
    ];
  },
};
