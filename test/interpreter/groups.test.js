import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { standardGroups } from "../../src/intrinsics/index.ts";
import { languageGroups } from "../../src/intrinsics/language/index.ts";
import { Intrinsic } from "../../src/lang/runtime/intrinsic.ts";
import { libraryFiles } from "../../src/library/index.ts";
import { standardModules } from "../../src/modules/index.ts";
import { drive, projectPath } from "../support/drive.js";
import { withFiles } from "../support/slsh.js";
import { start, thrownBy } from "./support.js";

const EVERYTHING = ["files", "processes", "environment", "terminal", "modules"];
/** Bits of `_apropos`. A built-in that scripts may redefine counts as written in S-Lang. */
const [FUNCTIONS, SCRIPT_FUNCTIONS, VARIABLES] = [1, 2, 4];

const namesIn = (slang, bits) => slang.call("_apropos", ["Global", "", bits]).sort();

function modulesOf(groups) {
  const slang = start({ groups });
  const imports = (name) => slang.evaluate(`try { import ("${name}", "n${name}"); 1; } catch ImportError: 0;`);
  return standardModules
    .map(({ name }) => name)
    .filter(imports)
    .sort();
}

// Before you add a name to that file, make sure that it cannot reach files, processes, the environment or the terminal.
test("a new interpreter has only the built-in functions that have been audited", () => {
  const audited = readFileSync(projectPath("test/interpreter/default-functions.txt"), "utf8").split(/\s+/);
  const names = namesIn(start(), FUNCTIONS);
  expect(names).toContain("sprintf");
  expect(names.filter((name) => !audited.includes(name))).toEqual([]);
});

test.each([
  ["files", "fopen open listdir stat_file remove chdir getcwd umask fileno isatty byte_compile_file _slang_doc_dir"],
  ["processes", "system system_intr popen kill getpid setuid signal alarm sigprocmask uname"],
  ["environment", "getenv putenv get_environ"],
])("only the group %s brings %s", (group, names) => {
  const slang = start({ groups: EVERYTHING.filter((other) => other !== group) });
  const defined = () => names.split(" ").filter((name) => slang.isDefined(name));
  expect(defined()).toEqual([]);
  slang.addGroups(group);
  expect(defined().join(" ")).toBe(names);
});

test("with every group, nothing of the library is missing", () => {
  const names = namesIn(start({ groups: EVERYTHING }), FUNCTIONS | SCRIPT_FUNCTIONS | VARIABLES);
  const members = standardGroups.flatMap((group) => group.members());
  expect(members.map(({ name }) => name).filter((name) => !names.includes(name))).toEqual([]);
  expect(modulesOf(EVERYTHING)).toHaveLength(standardModules.length);
});

test("modules need their groups, and say which", () => {
  expect(modulesOf(EVERYTHING.filter((group) => group !== "modules"))).toEqual(["textfile"]);
  expect(modulesOf(["modules"])).toEqual(["base64", "iconv", "json", "rand", "zlib"]);
  expect(() => start({ groups: ["modules"] }).load('require ("csv");')).toThrow("has not added: files");
  expect(() => start({ groups: ["network"] })).toThrow('There is no group "network"');
});

test("the preprocessor and strings see no environment, and no symbols of absent groups", () => {
  const code =
    '"$PATH"$ != "";\n#if$PATH\n1;\n#else\n0;\n#endif\n#ifdef __POSIX_DIR__ __POSIX_PROCESS__ __IMPORT__\n1;\n#else\n0;\n#endif';
  expect(start().evaluate(code)).toEqual([0, 0, 0]);
  expect(start({ groups: EVERYTHING }).evaluate(code)).toEqual([1, 1, 1]);
});

test("no way of loading code, and nothing in the S-Lang library, reaches a file", () => {
  withFiles({ "secret.sl": "define secret () { return 1; }" }, (folder) => {
    const path = `"${folder}/secret.sl"`;
    const attempts = [
      `evalfile (${path})`,
      `require (${path})`,
      `autoload ("secret", ${path}); secret ()`,
      `set_slang_load_path ("${folder}"); evalfile ("secret")`,
      `glob (${path})`,
      `readascii (${path}, &$0)`,
      `print (1, ${path})`,
    ];
    for (const attempt of attempts) {
      expect(thrownBy(() => start().evaluate(attempt)).errorClass).toMatch(/^(Open|Import|UndefinedName)Error$/);
      start({ groups: ["files"] }).evaluate(attempt);
    }
  });
});

test("the rest of the S-Lang library works without groups", () => {
  let printed = "";
  const slang = start({ output: { stdout: (text) => (printed += text) } });
  const names = libraryFiles.map(({ name }) => name);
  for (const name of ["arrayfuns", "listfuns", "setfuns", "structfuns", "cmdopt"]) {
    expect(names).toContain(name);
    slang.call("require", [name]);
  }
  slang.load("print ([1:30]);");
  expect(printed.split("\n")).toHaveLength(31);
});

test("no built-in function is shared between interpreters, where replacing it would leak", () => {
  for (const group of [...languageGroups, ...standardGroups, ...standardModules]) {
    const first = new Set(group.members());
    expect(group.members().filter((member) => member instanceof Intrinsic && first.has(member))).toEqual([]);
  }
});

test("embedding leaves the process as it was", () => {
  const program = `
    import { readFileSync, readdirSync } from "node:fs";
    const state = () => JSON.stringify([
      readFileSync("/proc/self/status", "utf8").match(/^(SigIgn|SigCgt|SigBlk|Umask).*/gm),
      process.eventNames().map((name) => [String(name), process.listenerCount(name)]),
      process.cwd(), process.env, process.exitCode, Object.keys(globalThis), readdirSync("/proc/self/fd"),
    ]);
    process.stdout.write(""); process.stderr.write("");
    const before = state();
    const { Interpreter } = await import("slang-tui/interpreter");
    const slang = new Interpreter({ output: { error() {} } });
    slang.load('message ("out"); sleep (0.005); () = time (); () = fclose (stdout); () = fclose (stdin); () = fclose (stderr);');
    slang.reportErrors(() => slang.load("exit (3);"));
    console.log(state() === before);
    const caught = () => readFileSync("/proc/self/status", "utf8").match(/^SigCgt.*/m)[0];
    const caughtBefore = caught();
    slang.addGroups("processes");
    slang.load("define h (s) {} signal (SIGUSR2, &h);");
    console.log(caught() === caughtBefore);
    slang.dispose();
    console.log(caught() === caughtBefore);`;
  const options = { cwd: projectPath("."), encoding: "utf8" };
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", program], options)).toBe(
    "out\ntrue\nfalse\ntrue\n",
  );
});

test("with the terminal, a script draws on the screen and reads keys", async () => {
  const program = `import { Interpreter } from "slang-tui/interpreter";
    console.log("key", new Interpreter({ groups: ["modules", "terminal"] }).evaluate(\`
      require ("slsmg"); require ("slkm"); () = slang_init_tty (-1, 0, 0); slsmg_init_smg ();
      slsmg_write_string ("Ready"); slsmg_refresh (); slang_getkey (); slsmg_reset_smg (); slang_reset_tty ();\`));`;
  const host = drive(process.execPath, ["--input-type=module", "-e", program], { cwd: projectPath(".") });
  await host.waitForText("Ready");
  host.type("a");
  await host.waitForText("key 97");
  expect(await host.waitForExit()).toEqual({ code: 0, signal: null });
});
