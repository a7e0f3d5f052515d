import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectPath } from "../support/drive.js";
import { testNeeding } from "../support/reference.js";
import { REFERENCE_SLSH, runSlsh, withFiles } from "../support/slsh.js";

const VERSION_1 = readFileSync(projectPath("test/cli/fixtures/version-1.slc"), "latin1");

const load = (contents) =>
  withFiles({ "a.slc": Buffer.from(contents, "latin1") }, (cwd) => runSlsh(["-e", '() = evalfile ("./a");'], { cwd }));

test("compiling resolves directives, runs nothing else, and keeps line numbers", () => {
  const source = 'message ("ran");\n#ifdef EARLY\nmessage ("early");\n#else\nmessage ("late");\n#endif\n1 / 0;\n';
  withFiles({ "a.sl": source }, (cwd) => {
    const compiling = runSlsh(["-DEARLY", "-e", 'byte_compile_file ("a.sl", 0);'], { cwd });
    expect(compiling).toEqual({ status: 0, stdout: "", stderr: "" });
    const { stdout, stderr } = runSlsh(["-e", '() = evalfile ("./a");'], { cwd });
    expect(stdout).toBe("ran\nearly\n");
    expect(stderr).toContain("./a.sl:7:<top-level>:Divide by Zero");
  });
});

test("a syntax error leaves no file", () => {
  withFiles({ "a.sl": "1;\n2 +* 3;" }, (cwd) => {
    expect(runSlsh(["-e", 'byte_compile_file ("a.sl", 0);'], { cwd }).stderr).toContain("a.sl:2: Expecting a PRIMARY");
    expect(readdirSync(cwd)).toEqual(["a.sl"]);
  });
});

test("a file of version 1 loads", () => {
  expect(load(VERSION_1)).toEqual({ status: 0, stdout: "caf\xc3\xa9 49 unix\n", stderr: "" });
});

test.each([
  ["is damaged", VERSION_1.slice(0, -3)],
  ["is damaged", VERSION_1.replace("(7)", "(8)")],
  ["is in format version 2, from a newer slang-tui", VERSION_1.replace("slc 1", "slc 2")],
  ["was compiled by the C library", ".#\x14\x03"],
  ["is not a compiled script", ""],
])("a file that %s is refused", (reason, contents) => {
  expect(load(contents)).toMatchObject({ stdout: "", stderr: expect.stringContaining(`./a.slc ${reason}`) });
});

testNeeding("/usr/share/jed/lib/site.sl", "jed-common")("we compile every Debian script that the reference can", () => {
  const paths = ["/usr/share/jed", "/usr/share/slsh", "/usr/share/doc/slsh"].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).flatMap((name) => (name.endsWith(".sl") ? join(folder, name) : [])),
  );
  const files = Object.fromEntries(paths.map((path) => [path.replaceAll("/", "_"), readFileSync(path)]));
  const code = `foreach $1 (__argv[[1:]]) try { byte_compile_file ("./" + $1, 0); message ($1); } catch AnyError;`;
  const [ours, theirs] = [undefined, REFERENCE_SLSH].map((command) =>
    withFiles({ ...files, main: code }, (cwd) =>
      runSlsh(["main", ...Object.keys(files)], { cwd, command }).stdout.split("\n"),
    ),
  );
  expect(theirs.length).toBeGreaterThan(200);
  expect(theirs.filter((name) => !ours.includes(name))).toEqual([]);
});
