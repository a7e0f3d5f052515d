import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { projectPath } from "../support/drive.js";
import { driveJob } from "../support/job.js";

const PROGRAM = "test/os/programs/read-lines.mjs";
const hasLines = (lines) => (screen) => screen.text().endsWith(lines.join("\n"));

async function start(driver, env) {
  const program = await driveJob(PROGRAM, [driver], { env });
  await program.waitForText(/^>$/m);
  return program;
}

describe.each(["blocking", "evented"])("a %s line editor", (driver) => {
  const linesOf = (input, redirection = "") => {
    const args = ["-c", `"$@" ${redirection}`, "sh", process.execPath, projectPath(PROGRAM), driver];
    return execFileSync("/bin/sh", args, { input, encoding: "utf8" }).split("\n").filter(Boolean).map(JSON.parse);
  };

  test("reads plain lines from a pipe, with no prompt", () => {
    const text = "\ufeffgrün\r\n\r\nif {\r\nĊਊ}\r\nlast";
    for (const encoding of ["utf8", "utf16le"])
      expect(linesOf(Buffer.from(text, encoding))).toEqual(["grün", "", "if {\nĊਊ}", "last"]);
  });

  test("takes CR alone for a line end where there is no other", () => {
    expect(linesOf("a\rb\r")).toEqual(["a", "b"]);
  });

  test("reads a file", () => {
    expect(linesOf("", `< "${projectPath("test/os/fixtures/history-1.txt")}"`)).toHaveLength(4);
  });

  test("comes back from Ctrl+Z with the line, and ends at Ctrl+D", async () => {
    const program = await start(driver);
    program.press("a b left ctrl+z");
    await program.expectRestored(148);
    program.press("enter");
    await program.waitFor(hasLines(["", "> ab"]));
    program.press("x enter");
    await program.waitFor(hasLines(["> axb", '"axb"', ">"]));
    program.press("ctrl+d");
    await program.expectRestored(0);
  });
});

test("Ctrl+C drops the text, and with none interrupts the program", async () => {
  const program = await start("blocking");
  program.press("a ctrl+c");
  await program.waitFor(hasLines(["> a^C", ">"]));
  program.press("ctrl+c");
  await program.expectRestored(130);
});

test("a program that is killed while it reads leaves the terminal restored", async () => {
  const program = await start("evented");
  process.kill(program.jobPid(), "SIGTERM");
  await program.expectRestored(143);
});

test("a dumb terminal gets prompts but no escape sequences, and does not echo a password", async () => {
  const program = await start("blocking", { TERM: "dumb" });
  program.type("login\r");
  await program.waitForText("Key:");
  program.type("secrex\x7ft\r");
  await program.waitFor(hasLines(["> login", '"login"', "Key:", '"secret"', ">"]));
  program.press("ctrl+d");
  await program.expectRestored(0);
  expect(program.output().includes(0x1b)).toBe(false);
});

test.each([
  ["sed -i s/cat/dog/", ["> a $(dog) 字"]],
  ["false", ["false failed (status 1); the text is unchanged", "> a $(cat) 字"]],
])("Ctrl+X Ctrl+E runs $EDITOR, here %s", async (EDITOR, lines) => {
  const program = await start("blocking", { EDITOR, VISUAL: undefined });
  program.type("a $(cat) 字\x18\x05");
  await program.waitForPicture(["shell", "", ...lines]);
});
