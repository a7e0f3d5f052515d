import { expect, test } from "vitest";
import { nearestName } from "../../src/lang/loading/error-report.js";
import { driveNode } from "../support/drive.js";
import { withFiles } from "../support/slsh.js";

/** The lines that a script leaves on a terminal. */
const screenAfter = (source) =>
  withFiles({ "a.sl": source }, async (cwd) => {
    const program = driveNode("dist/slsh.cjs", ["-n", "./a.sl"], { cwd, rows: 8, cols: 70 });
    await program.waitForExit();
    return program.screen.lines().filter((line) => line !== "");
  });

test("a terminal is shown the failing line and the name that was probably meant", async () => {
  expect(await screenAfter('define f (width)\n{\n\treturn "日本" + widht;\n}\n')).toEqual([
    "widht is undefined",
    "./a.sl:3:<top-level>:Undefined Name",
    '  3 |  return "日本" + widht;',
    "    |                  ^",
    "Did you mean width?",
  ]);
});

test("an error at the end of the text points just after it", async () => {
  expect((await screenAfter("variable x = (1 +\n\n")).slice(-2)).toEqual([
    "  1 | variable x = (1 +",
    "    |                  ^",
  ]);
});

test("an error inside the built-in library shows the script's own call", async () => {
  const lines = await screenAfter('1;\nrequire ("absent");\n');
  expect(lines.slice(-3)).toEqual(["Called from ./a.sl:2", '  2 | require ("absent");', "    | ^"]);
});

test("a long line is cut to fit the terminal, so that the caret lines up", async () => {
  const [line, caret] = (await screenAfter(`${"() = 1; ".repeat(20)}oops; ${"() = 1; ".repeat(20)}`)).slice(2);
  expect(line).toMatch(/^ {2}1 \| \.\.\..*oops.*\.\.\.$/);
  expect(caret.indexOf("^")).toBe(line.indexOf("oops"));
});

test("control characters in the line do not reach the terminal", async () => {
  expect(await screenAfter("1 / 0; % \x1b[2J")).toContain("  1 | 1 / 0; % ?[2J");
});

test("only a name that is close is suggested", () => {
  const names = ["strlen", "strlow", "length", "x"];
  const suggestions = ["strlne", "StrLow", "lenght", "y", "banana"].map((name) => nearestName(name, names));
  expect(suggestions).toEqual(["strlen", "strlow", "length", undefined, undefined]);
});
