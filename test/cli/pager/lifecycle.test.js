import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, inShell, interactiveShell, topIs } from "./support.js";

const termiosOf = (program) => execFileSync("stty", ["-g", "-F", program.ttyPath], { encoding: "utf8" });

/** Starts the pager from a shell that outlives it, and that shows how it ended. */
async function startPager(flags = "", env = {}) {
  const cwd = folderWith({ "fault.cjs": 'process.on("SIGUSR2", () => { throw new Error("a fault"); });' });
  const command = `sh -c 'echo $$ > pid; exec "$NODE" "$SLPAGER" ${flags} long'`;
  const shell = inShell(`ulimit -c 0; echo ready; read x; ${command}; echo "status $?"; read x`, {
    cwd,
    env,
    rows: 24,
  });
  await shell.waitForText("ready");
  const before = { termios: termiosOf(shell), modes: shell.screen.modes };
  shell.press("enter");
  await shell.waitForText("lines 1-23");
  expect(termiosOf(shell)).not.toBe(before.termios);
  expect(shell.screen.modes).toMatchObject({ alternateScreen: true, cursorVisible: false, mouse: "vt200" });
  return {
    shell,
    signal: (name) => process.kill(Number(readFileSync(join(cwd, "pid"), "utf8")), name),
    async endsRestored(status) {
      await shell.waitForText(`status ${status}`);
      expect({ termios: termiosOf(shell), modes: shell.screen.modes }).toEqual(before);
      expect(shell.screen.text()).not.toMatch("line 1");
    },
  };
}

test.each([
  ["q", "", 0],
  ["ctrl+c", "-K", 130],
])("the key %s leaves the terminal as it was", async (key, flags, status) => {
  const { shell, endsRestored } = await startPager(flags);
  shell.press(key);
  await endsRestored(status);
});

test.each([
  ["SIGHUP", 129],
  ["SIGINT", 130],
  ["SIGQUIT", 131],
  ["SIGTERM", 143],
])("%s leaves the terminal as it was", async (name, status) => {
  const { signal, endsRestored } = await startPager();
  signal(name);
  await endsRestored(status);
});

test("an uncaught error is printed on the restored screen", async () => {
  const { shell, signal, endsRestored } = await startPager("", { NODE_OPTIONS: "--require ./fault.cjs" });
  signal("SIGUSR2");
  await endsRestored(1);
  expect(shell.screen.text()).toMatch("Error: a fault");
});

test("Ctrl+Z gives the shell its terminal, and fg repaints at the new size", async () => {
  const shell = interactiveShell();
  await shell.waitForText("ready>");
  const before = { termios: termiosOf(shell), modes: shell.screen.modes };
  shell.type('cat long | "$NODE" "$SLPAGER"\r');
  await shell.waitForText("lines 1-11");
  shell.press("j", "ctrl+z");
  await shell.waitForText(/Stopped.*ready>/s);
  expect({ termios: termiosOf(shell), modes: shell.screen.modes }).toEqual(before);
  shell.resize({ rows: 8, cols: 60 });
  shell.type("fg\r");
  await shell.waitForText("lines 2-8");
  shell.press("j");
  await topIs(shell, "line 3");
  shell.press("q");
  await shell.waitForText(/ready>$/);
  expect({ termios: termiosOf(shell), modes: shell.screen.modes }).toEqual(before);
});
