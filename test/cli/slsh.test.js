import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { OUR_SLSH, runSlsh, withFiles } from "../support/slsh.js";

const FILES = {
  "main.sl": 'message ("top");\ndefine slsh_main () { message (strjoin (__argv, "|")); }\n',
  "init.sl": 'message ("init");',
  "fails.sl": 'define inner (x) { 1 / 0; }\ndefine outer () { inner (3); }\nmessage ("before");\nouter ();\n',
  "home/.slshrc": 'message ("rc");',
  "site/slsh.rc": 'message ("site");',
  "lib/extra.sl": 'message ("extra");',
};

/** The folder's own path is shown as "FOLDER". */
const slsh = (args, { env, input, files } = {}) =>
  withFiles({ ...FILES, ...files }, (cwd) => {
    const { status, stdout, stderr } = runSlsh(args, { cwd, input, env: { HOME: join(cwd, "home"), ...env } });
    return { status, stdout: stdout.replaceAll(cwd, "FOLDER"), stderr: stderr.replaceAll(cwd, "FOLDER") };
  });

describe("options", () => {
  test.each([
    ["main.sl a -n", "rc\ntop\nmain.sl|a|-n\n"],
    ["-n -t main.sl", "top\n"],
    ["--init init.sl -t main.sl", "init\ntop\n"],
    ["--init-file init.sl -t main.sl", "init\ntop\n"],
    ["-n -e message(`e`) main.sl x", "top\nmain.sl|x\ne\n"],
    ["-n -v -t main.sl", "Loading FOLDER/main.sl\ntop\n"],
  ])("%s", (command, stdout) => {
    expect(slsh(command.split(" "))).toEqual({ status: 0, stdout, stderr: "" });
  });

  test("-D defines a symbol", () => {
    expect(slsh(["-n", "-DFAST", "-e", '#ifdef FAST\nmessage ("fast");\n#endif']).stdout).toBe("fast\n");
  });

  test("--version and --help run nothing", () => {
    expect(slsh(["--version", "main.sl"]).stdout).toMatch(/^slsh version \S+; S-Lang version: 2\.3\.3\n$/);
    expect(slsh(["--help"])).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(/^Usage: slsh/) });
  });

  test.each([
    ["absent.sl", "absent.sl: file not found\n"],
    ["-x", "there is no such option"],
    ["-e", "this option needs a value"],
    ["-i -", "Usage: slsh"],
  ])("%s is refused", (command, complaint) => {
    expect(slsh(command.split(" "))).toMatchObject({ status: 1, stderr: expect.stringContaining(complaint) });
  });

  test("SLSH_PATH and SLSH_CONF_DIR are followed", () => {
    const env = { SLSH_PATH: "absent:lib", SLSH_CONF_DIR: "site" };
    expect(slsh(["-e", '() = evalfile ("extra");'], { env }).stdout).toBe("site\nrc\nextra\n");
  });

  test("a #! script gets its arguments byte for byte", () => {
    withFiles({ script: `#!${OUR_SLSH[1]} -n\nmessage (__argv[1]);` }, (cwd) => {
      chmodSync(join(cwd, "script"), 0o755);
      expect(runSlsh(["-c", `./script "$(printf 'caf\\351')"`], { command: ["sh"], cwd }).stdout).toBe("caf\xe9\n");
    });
  });
});

describe("ending", () => {
  test("an error is reported in the reference's two lines, and its code is the status", () => {
    const stderr = "Divide by Zero\nFOLDER/fails.sl:1:inner:Divide by Zero\n";
    expect(slsh(["-n", "fails.sl"])).toEqual({ status: 23, stdout: "before\n", stderr });
  });

  test("-g adds the callers and their variables", () => {
    expect(slsh(["-n", "-g", "fails.sl"]).stderr).toMatch(/x = 3\n.*:2:outer:.*\n.*:4:<top-level>:/);
  });

  test.each([
    ["", 0],
    ["exit (300);", 44],
    ["throw AnyError;", 255],
    ["1 +* 2;", 36],
  ])("atexit hooks run after `%s`", (code, status) => {
    const hook = 'define bye () { message ("bye"); } atexit (&bye);';
    expect(slsh(["-n", "-e", `${hook} ${code}`])).toMatchObject({ status, stdout: "bye\n" });
  });

  test("a closed pipe ends the program quietly", () => {
    const pipeline = `"$@" -n -e 'forever message ("y");' | head -n 1`;
    expect(runSlsh(["-c", pipeline, "sh", ...OUR_SLSH], { command: ["sh"] })).toMatchObject({
      stdout: "y\n",
      stderr: "",
    });
  });
});

describe("standard input", () => {
  test("a script can read the lines that follow it", () => {
    const input =
      "variable line; () = fgets (&line, stdin);\nhello\nmessage (line + `a\nb`);\n#iffalse\n1 +\n#endif\n1 / 0;";
    const stderr = "Divide by Zero\n<stdin>:7:<top-level>:Divide by Zero\n";
    expect(slsh(["-n", "-"], { input })).toEqual({ status: 23, stdout: "hello\na\nb\n", stderr });
  });

  test("a statement runs before the next one arrives", async () => {
    const child = spawn(OUR_SLSH[0], [OUR_SLSH[1], "-n"]);
    child.stdin.write('message ("first"); () = fflush (stdout);\n');
    expect(String(await once(child.stdout, "data"))).toBe("first\n");
    child.stdin.end("exit (5);");
    expect((await once(child, "exit"))[0]).toBe(5);
  });
});

describe("a script as people save it", () => {
  const clean = '#!/usr/bin/env slsh\n#iftrue\nmessage (`é\n` + "a\\\nb");\n#endif\n1 / 0;';
  test.each([
    ["with a byte-order mark", Buffer.from(`\ufeff${clean}`)],
    ["with CR LF", Buffer.from(clean.replaceAll("\n", "\r\n"))],
    ["as UTF-16 with CR LF", Buffer.from(`\ufeff${clean.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["as big-endian UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le").swap16()],
  ])("%s", (_, saved) => {
    const expected = { stdout: "\xc3\xa9\nab\n", stderr: expect.stringContaining(":7:<top-level>:Divide by Zero") };
    expect(slsh(["-n", "saved.sl"], { files: { "saved.sl": saved } })).toMatchObject(expected);
    expect(slsh(["-n"], { input: saved })).toMatchObject(expected);
  });
});
