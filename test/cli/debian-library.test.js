// Debian's own S-Lang library and tools, run as input on our interpreter.
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect } from "vitest";
import { outputPath } from "../conformance/cases.js";
import { drive, projectPath } from "../support/drive.js";
import { testNeeding } from "../support/reference.js";
import { OUR_SLSH, runSlsh, withFiles } from "../support/slsh.js";

const LIBRARY = "/usr/share/slsh";
const env = { SLSH_PATH: LIBRARY };
const test = testNeeding(`${LIBRARY}/sldb.sl`, "slsh");

const files = {
  "squares.sl": `define leak (x) { x; return x + 1; }
define square (x)
{
   variable y = x * x;
   return y;
}
define slsh_main ()
{
   variable i, total = 0;
   _for i (4, 6, 1) total += square (i);
   () = leak (1);
   vmessage ("total %d", total);
}
`,
};

const runTool = (tool, args, cwd) => runSlsh([`${LIBRARY}/scripts/${tool}`, ...args, "./squares.sl"], { cwd, env });

for (const [library, name] of [
  ["print", "slsh-print"],
  ["process", "slsh-process"],
  ["cmdopt", "slsh-cmdopt"],
  ["glob", "slsh-glob-and-fswalk"],
]) {
  test(`its ${library} gives the reference's results`, () => {
    const { stdout: loaded } = runSlsh(["-v", "-e", `require ("${library}");`], { env });
    expect(loaded).toContain(`${LIBRARY}/${library}.sl`);
    // Its new_process closes every possible descriptor, one by one.
    const command = ["/bin/sh", "-c", 'ulimit -n 256; exec "$@"', "sh", ...OUR_SLSH];
    const path = projectPath(`test/conformance/library/${name}.sl`);
    const { stdout, stderr } = runSlsh(["-n", path], { command, cwd: dirname(path), env });
    expect(stdout, stderr).toBe(readFileSync(outputPath(path), "latin1"));
  });
}

test("its stkcheck finds a value that is left on the stack", () => {
  const { stdout, stderr } = withFiles(files, (cwd) => runTool("slstkchk", [], cwd));
  expect(stdout + stderr).toContain("squares.sl:1: 1 object(s) left on the stack");
  expect(stdout + stderr).not.toMatch(/squares.sl:(4|5|10):/);
});

test("its profile counts calls", () => {
  withFiles(files, (cwd) => {
    expect(runTool("slprof", ["-o", "report"], cwd).stdout).toContain("total 77");
    expect(readFileSync(`${cwd}/report`, "latin1")).toMatch(/^square +3 /m);
  });
});

test("its debugger stops at a breakpoint, steps, and shows a local", () =>
  withFiles(files, async (cwd) => {
    const args = [OUR_SLSH[1], "-n", `${LIBRARY}/scripts/sldb`, "./squares.sl"];
    const program = drive(OUR_SLSH[0], args, { cwd, env, rows: 50 });
    for (const [awaited, command] of [
      ["(SLdb)", "break square"],
      ["breakpoint #1", "cont"],
      ["variable y = x * x", "next"],
      ["return y", "p y"],
      [/^16$/m, "delete 1"],
      ["Deleted breakpoint 1", "cont"],
    ]) {
      await program.waitForText(awaited);
      await program.waitForText(/\(SLdb\)\s*$/);
      program.type(command);
      program.press("enter");
    }
    await program.waitForText("total 77");
  }));
