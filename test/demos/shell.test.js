import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { driveNode } from "../support/drive.js";

function newHome() {
  const home = mkdtempSync(join(tmpdir(), "shell-"));
  onTestFinished(() => rmSync(home, { recursive: true }));
  return home;
}

async function startShell(home = newHome()) {
  const shell = driveNode("build/demos/shell.js", [], { rows: 10, cols: 30, cwd: "/", env: { HOME: home } });
  await shell.waitForPicture(["/ $"]);
  return shell;
}

const enter = async (shell, line, answer) => {
  shell.type(`${line}\r`);
  await shell.waitForText(new RegExp(`^${answer}\\n/ \\$$`, "m"));
};

test("it highlights, completes commands and files, and runs programs", async () => {
  const home = newHome();
  writeFileSync(join(home, "字 notes"), "from the file\n");
  const shell = await startShell(home);
  shell.type("remi\t");
  await shell.waitForText("/ $ remind");
  expect(shell.screen.cell({ row: 0, col: 4 }).style).toEqual({ fg: 2 });
  await enter(shell, `\x15cat ${home}/字\t`, "from the file");
  shell.type("exit\r");
  expect(await shell.waitForExit()).toEqual({ code: 0, signal: null });
});

test("wide characters are edited through resizes, with one prompt", async () => {
  const shell = await startShell();
  shell.type(`echo ${"字".repeat(14)}`);
  await shell.waitForPicture([`/ $ echo ${"字".repeat(10)}`, "字".repeat(4)]);
  shell.resize({ rows: 10, cols: 15 });
  await shell.waitForPicture(["/ $ echo 字字字", "字".repeat(7), "字".repeat(4)]);
  shell.resize({ rows: 10, cols: 50 });
  shell.press("left backspace x");
  await shell.waitForPicture([`/ $ echo ${"字".repeat(12)}x字`]);
  expect(shell.screen.cursor).toEqual({ row: 0, col: 34 });
});

test("a paste of a megabyte arrives whole", async () => {
  const shell = await startShell();
  shell.type("count ");
  shell.paste("a字\tbcdefghijk\n".repeat(1 << 16));
  await enter(shell, "", "131072 words, 851968 columns");
});

test("a timer prints above what is being typed", async () => {
  const shell = await startShell();
  shell.type("remind 0.05 tea\rhalf a li");
  await shell.waitForPicture(["/ $ remind 0.05 tea", "Reminder: tea", "/ $ half a li"]);
});

test("two shells share a history, and killing one loses nothing", async () => {
  const home = newHome();
  const [first, second] = await Promise.all([startShell(home), startShell(home)]);
  await enter(first, 'echo "one\rtwo"', "two");
  await enter(second, "echo three", "three");
  await second.close();
  const third = await startShell(home);
  third.press("up");
  await third.waitForPicture(["/ $ echo three"]);
  third.press("up");
  await third.waitForPicture(['/ $ echo "one', '… two"']);
});
