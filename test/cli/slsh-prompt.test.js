import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readinessOf } from "../../src/cli/slsh/shell/statements.js";
import { terminalSettings } from "../support/job.js";
import { testNeeding } from "../support/reference.js";
import { driveSlsh, expectCleanExit, folderWith, MEGABYTE, waitForEnding } from "../support/scripts.js";
import { REFERENCE_SLSH, runSlsh } from "../support/slsh.js";

async function startShell({ args = [], ...options } = {}) {
  const shell = driveSlsh(["-q", ...args], options);
  await waitForEnding(shell, "slsh>");
  /** Types an entry, and waits for the last lines of its answer. */
  const enter = (entry, ...answer) => {
    shell.type(`${entry}\r`);
    return waitForEnding(shell, ...answer, "slsh>");
  };
  return Object.assign(shell, { enter });
}

test.each([
  ["ready", ["", "% note", "1;", "if (x) {}", "define f () {}", "1 2", '"open']],
  ["lacks semicolon", ["1 + 2", "x = 1 % note", "x = struct {a}", "if (x) f ()", "do {} while (x)", "variable x"]],
  ["unfinished", ["1 +", "f (1,", "if (x)", "if (x) {", "define f (x)", "foreach x (y)", "if (x) f (); else", "`a"]],
])("these entries are %s", (readiness, entries) => {
  expect(entries.filter((entry) => readinessOf(entry) !== readiness)).toEqual([]);
});

describe("at a terminal", () => {
  test("it prints the stack, continues and indents, highlights, and keeps one history entry a statement", async () => {
    const shell = await startShell();
    await shell.enter('x = 6; x * 7; "a"', "42", "a");
    shell.type("define twice (n)\r{");
    await waitForEnding(shell, "       {");
    shell.press("enter");
    await shell.waitFor((screen) => screen.cursor.col === 9);
    await shell.enter("return 2 * n;\r}", "         return 2 * n;", "       }");
    await shell.enter("twice (x)", "12");
    const styleOf = (text) => shell.screen.cell(shell.screen.find(text)).style;
    expect(new Set(["define", '"a"', "twice (x)", "x * 7"].map((text) => styleOf(text).fg)).size).toBe(4);
    await shell.enter('if (0) { "no"; }\relse { "yes"; }', "yes");
    await shell.close();

    const next = await startShell({ home: shell.home });
    next.press("up up up up");
    await next.waitForPicture(["slsh> define twice (n)", "       {", "         return 2 * n;", "       }"]);
    next.press("ctrl+c ctrl+d");
    await expectCleanExit(next);
  });

  test("Tab completes names, fields, modules and paths", async () => {
    const shell = await startShell({ home: folderWith({ "sub/my 字.sl": '"loaded";' }) });
    await shell.enter("point = struct {place = struct {row = 3, rest}}; 1", "1");
    shell.type("poi\t.p\t.\t");
    await waitForEnding(shell, "slsh> point.place.r", "rest  Null_Type", "row   Integer_Type");
    await shell.enter("o\t", "3");
    await shell.enter('require ("base6\t); evalfile ("./s\t\t)', "loaded", "1");
    await shell.enter(".lo\t s\t\t", "slsh> .load sub/my\\ 字.sl", "loaded");
    await shell.enter("!cat s\t\t; echo", '"loaded";');
  });

  test("help, apropos, who, !cd, the log and quit", async () => {
    const shell = await startShell({ home: folderWith({ "sub/file": "" }) });
    await shell.enter("help", "suggestion. Alt+Enter adds a line. Ctrl+C stops a running statement.");
    await shell.enter("help json_decode", ' It needs require ("json");');
    await shell.enter("help strlne", "No help on strlne. Try strlen.");
    await shell.enter("apropos ^strtrim_", "  strtrim_beg", "  strtrim_end");
    await shell.enter('s = "a\\n"; define f (a, b) {} start_log ();', "Logging to slsh.log");
    await shell.enter("who", "define f (a, b)", 'String_Type s="a^J"');
    await shell.enter('strlen, "abc"', "3");
    expect(readFileSync(join(shell.home, "slsh.log"), "utf8")).toBe('_auto_declare = 1;\nstrlen ("abc");\n');
    await shell.enter("!cd sub\r!ls", "file");
    shell.type("quit\r");
    await expectCleanExit(shell);
  });

  test("Ctrl+C and errors keep the variables, and give back a terminal that a statement had taken", async () => {
    const shell = await startShell();
    await shell.enter('n = 0; require ("slsmg"); require ("sltt"); require ("slkm"); n', "0");
    const atPrompt = { settings: terminalSettings(shell), modes: shell.screen.modes };
    shell.type('message ("running" + "!"); forever n = 1;\r');
    await shell.waitForText("running!");
    shell.press("ctrl+c");
    await shell.waitForText(/^User Break\n.*\n.*\nslsh>/m);
    const takeTerminal = "() = slang_init_tty (-1, 0, 0); slsmg_init_smg (); () = sltt_set_mouse_mode (2, 0);";
    shell.type(`${takeTerminal} slsmg_write_string ("full" + "!"); slsmg_refresh (); () = slang_getkey (); 1 / 0;\r`);
    await shell.waitForPicture(["full!"]);
    shell.press("x");
    await shell.waitForText(/^Divide by Zero\n.*\n.*\nslsh>/m);
    await shell.enter("n; n + 1", "1", "2");
    expect({ settings: terminalSettings(shell), modes: shell.screen.modes }).toEqual(atPrompt);
  });

  test("wide characters, a resize and a paste of a megabyte", async () => {
    const shell = await startShell({ rows: 10, cols: 30 });
    shell.type(`"${"字".repeat(14)}"`);
    await shell.waitForPicture([`slsh> "${"字".repeat(11)}`, '字字字"']);
    shell.resize({ rows: 10, cols: 50 });
    shell.press("left left backspace");
    await shell.waitForPicture([`slsh> "${"字".repeat(13)}"`]);
    shell.press("ctrl+e ctrl+u");
    shell.paste(`strbytelen (\`${MEGABYTE}\`)`);
    await shell.enter("", "1048576");
  });

  test("-i follows a script, with the user's set-up and hooks; a hook that fails is dropped", async () => {
    const home = folderWith({
      "a.sl": 'variable from_script = 7; define slsh_main () { message ("main"); }',
      ".slshrc": `slsh_append_semicolon (0); variable count = 0;
        define prompt (depth) { count++; if (count > 3) throw DataError; return "$depth> "$; }
        slsh_set_prompt_hook (&prompt);`,
    });
    const shell = driveSlsh(["-q", "-t", "-i", "a.sl"], { home });
    await shell.waitForPicture(["0>"]);
    shell.type("from_script\r;\r");
    await shell.waitForPicture(["0> from_script", "1> ;", "7", "0>"]);
    shell.type("\r");
    await shell.waitForText(/^Data Error.*\nslsh>/ms);
  });

  test("--no-readline leaves the editing to the terminal", async () => {
    const shell = await startShell({ args: ["--no-readline"] });
    expect(terminalSettings(shell, "-a")).toMatch(/ icanon /);
    await shell.enter("6 * 7", "42");
  });
});

describe("on a pipe", () => {
  const run = (input, command) => runSlsh(["-i", "-q", "--no-readline"], { input, command, detached: true });

  testNeeding("/usr/bin/slsh", "slsh")("statements give what they give in the reference", () => {
    const input =
      'x = 1\n + 2;\nx; "a"; NULL; [1, 2];\n5; 1 / 0;\nnope;\ndefine f (a)\n{ return a; }\nf (4);\n1 2;\nimplements ("n");\nvariable q = 8;\nn->q;\nexit (3);\n';
    expect(run(input)).toEqual(run(input, REFERENCE_SLSH));
  });

  test("a line that cannot continue the one before stands alone, however the input was saved", () => {
    const { stdout, stderr, status } = run(
      Buffer.from('\ufeff1 + 2\r\nx = 4\r\nif (0) 5;\r\nelse x;\r\nwho\r\n"last"'),
    );
    const printed = stdout.replace(/slsh> | {7}/g, "");
    expect({ printed, stderr, status }).toEqual({ printed: "3\n4\nInteger_Type x=4\nlast\n", stderr: "", status: 0 });
  });
});
