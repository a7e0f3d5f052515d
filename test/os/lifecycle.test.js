import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { constants } from "node:os";
import { spawn } from "node-pty";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { drive, projectPath } from "../support/drive.js";
import { driveJob, processStatus, terminalSettings } from "../support/job.js";

const PROGRAM = "test/os/programs/full-screen.mjs";
const PATIENCE = { timeout: 30_000 };
const killedBy = (signal) => 128 + constants.signals[signal];

async function start(driver, options) {
  const program = await driveJob(PROGRAM, [driver], options);
  await program.waitForText("ready 24x80");
  expect(program.screen.modes).toMatchObject({ alternateScreen: true, mouse: "vt200", cursorVisible: false });
  return program;
}

describe.each(["blocking", "evented"])("a %s program", (driver) => {
  test.each([
    ["returns", "q", 0],
    ["calls process.exit", "x", 3],
    ["gets Ctrl+C", "ctrl+c", killedBy("SIGINT")],
  ])("restores the terminal once when it %s", async (_how, key, status) => {
    const program = await start(driver);
    program.press(key);
    await program.expectRestored(status);
    expect(program.output().toString().split("\x1b[?1049l")).toHaveLength(2);
  });

  test.each(["SIGINT", "SIGTERM", "SIGHUP"])("restores the terminal and dies of %s", async (signal) => {
    const program = await start(driver);
    process.kill(program.jobPid(), signal);
    await program.expectRestored(killedBy(signal));
  });

  test("leaves an uncaught error readable", async () => {
    const program = await start(driver);
    program.press("t");
    await program.expectRestored(1);
    expect([...program.screen.scrollback(), program.screen.text()].join("\n")).toMatch(/^SyntaxError/m);
  });

  test("follows a resize, stops at Ctrl+Z, and after fg repaints at the new size", async () => {
    const program = await start(driver);
    program.resize({ rows: 20, cols: 60 });
    await program.waitForPicture(["ready 20x60"]);
    program.press("ctrl+z");
    await program.expectRestored(killedBy("SIGTSTP"));
    program.resize({ rows: 15, cols: 50 });
    program.press("enter");
    await program.waitForPicture(["ready 15x50"]);
    expect(program.screen.modes).toMatchObject({ alternateScreen: true, mouse: "vt200", bracketedPaste: true });
    program.press("q");
    await program.expectRestored(0);
  });

  test("sleeps while it waits, with keys from /dev/tty when its input is a pipe", async () => {
    const program = await start(driver, { pipeline: 'echo data | "$@"' });
    program.press("ctrl+left");
    await program.waitForText("ctrl+left");
    const pid = readFileSync(`/proc/${program.pid}/task/${program.pid}/children`, "utf8").trim();
    const activity = () => readFileSync(`/proc/${pid}/status`, "utf8").match(/^(State|\w*ctxt_switches):.*/gm);
    // A program that polled would never be seen asleep twice with no switch between.
    await vi.waitFor(async () => {
      const before = activity();
      await new Promise((resolve) => setTimeout(resolve, 300));
      expect(activity()).toEqual(before);
      expect(before[0]).toContain("sleeping");
    }, PATIENCE);
  });

  test("ends when its terminal disappears, though no signal reaches it", async () => {
    const script = 'trap "" HUP; "$@" & echo "pid $!."; exec sleep 60';
    const pty = spawn("/bin/sh", ["-c", script, "sh", process.execPath, projectPath(PROGRAM), driver], {});
    onTestFinished(() => pty.kill("SIGKILL"));
    let output = "";
    pty.onData((data) => (output += data));
    await vi.waitFor(() => expect(output).toContain("ready"), PATIENCE);
    const pid = /pid (\d+)\./.exec(output)[1];
    pty.destroy();
    await vi.waitFor(() => expect(processStatus(pid)[0] ?? "Z").toBe("Z"), PATIENCE);
  });
});

test("a rejected promise is reported on the restored screen", async () => {
  const program = await start("evented");
  program.press("r");
  await program.expectRestored(1);
  expect(program.screen.text()).toContain("Error: nobody caught this");
});

test("a program in an endless loop can be killed, and still restores the terminal", async () => {
  const program = await start("evented");
  program.press("b");
  await program.waitForText("busy");
  process.kill(program.jobPid(), "SIGTERM");
  await program.expectRestored(killedBy("SIGTERM"));
});

test("with no terminal at all, the error says so", () => {
  const { status, stdout, stderr } = spawnSync("setsid", ["-w", process.execPath, projectPath(PROGRAM)], {
    encoding: "utf8",
  });
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toContain("this program needs a terminal");
});

const runCode = (code) => {
  const source = `import { openTerminal } from "${projectPath("dist/index.js")}"; ${code}`;
  const script = '"$@"; echo "status $?"; read line; echo "the shell got <$line>"';
  return drive("/bin/sh", ["-c", script, "sh", process.execPath, "--input-type=module", "-e", source]);
};

test.each(["terminal.close()", "process.exit()"])("%s after one read leaves no replies for the shell", async (end) => {
  // With the clock stopped, the wait for the replies cannot run out on a busy machine.
  const shell = runCode(`performance.now = () => 1; const terminal = openTerminal(); terminal.readEvent(0); ${end}`);
  await shell.waitForText("status 0");
  shell.press("enter");
  await shell.waitForPicture(["status 0", "", "the shell got <>"]);
});

test("the terminal can be opened again once it is closed, and not before", async () => {
  const shell = runCode(`openTerminal().close(); openTerminal();
    try { openTerminal(); } catch (error) { process.on("exit", () => console.log(error.message)); }`);
  await shell.waitForPicture(["the terminal is open already: close or suspend it first", "status 0"]);
});

/** Starts the program under a parent, and stops only that. */
async function startInBackground(driver) {
  const program = await start(driver, { pipeline: `sh -c '"$@"; exit $?' sh "$@"` });
  const raw = terminalSettings(program);
  const parent = program.jobPid();
  const child = Number(readFileSync(`/proc/${parent}/task/${parent}/children`, "utf8"));
  process.kill(parent, "SIGTSTP");
  await program.waitForText("status");
  return { program, raw, child, shell: program.pid };
}

test.each([
  ["blocking", "a signal"],
  ["blocking", "input"],
  ["evented", "input"],
])(
  "a %s program that %s stops after its parent restores the terminal, and one fg continues it",
  async (driver, cause) => {
    const { program, raw, child, shell } = await startInBackground(driver);
    // The shell must not take the input first.
    process.kill(shell, "SIGSTOP");
    await program.waitFor(() => processStatus(shell)[0] === "T");
    if (cause === "input") program.type("z");
    else process.kill(child, "SIGTSTP");
    await program.waitFor(() => processStatus(child)[0] === "T");
    expect(terminalSettings(program)).not.toBe(raw);
    process.kill(shell, "SIGCONT");
    program.press("enter");
    await program.waitForPicture(["ready 24x80"]);
    program.press("q");
    await program.expectRestored(0);
  },
);
