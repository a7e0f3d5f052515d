import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { drawPane, handlePane, openPane } from "../../src/pane/index.js";
import { runInProcess } from "../../src/testing/index.js";
import { drawBlock } from "../../src/widgets/index.js";
import { driveNode, projectPath } from "../support/drive.js";
import { testNeeding } from "../support/reference.js";
import { folderWith } from "../support/scripts.js";
import { expectConfined } from "../widgets/stage.js";

const ENV = { LC_ALL: "C.UTF-8", LESS: undefined };

/** An evented application that shows one program in a frame, with its exit status as the title. */
function framed(command, args, size = { rows: 5, cols: 22 }) {
  const application = runInProcess(
    async (terminal) => {
      const draw = () => {
        const { code, signal } = pane.exitStatus ?? {};
        terminal.screen.hideCursor();
        drawPane(drawBlock(terminal.screen, { title: String(signal ?? code ?? pane.title) }), pane);
        terminal.screen.refresh();
      };
      const pane = openPane(command, args, { rows: size.rows - 2, cols: size.cols - 2, env: ENV, onChange: draw });
      for await (const event of terminal) {
        handlePane(pane, event);
        draw();
      }
      pane.close();
    },
    { ...size, mouse: true },
  );
  onTestFinished(() => application.close());
  return application;
}
const shell = (script, size) => framed("sh", ["-c", script], size);

test("colours, wide text, the title and the cursor show", async () => {
  const application = shell(
    String.raw`printf '\033]2;hi\007\033[1;31m赤\033[m \033[48;2;1;2;3mx\033[m\n> '; read line`,
  );
  await application.waitForPicture([
    "╭ hi ────────────────╮",
    "│赤 x                │",
    "│>                   │",
    "│                    │",
    "╰────────────────────╯",
  ]);
  const { screen } = application;
  expect(screen.cell({ row: 1, col: 1 }).style).toEqual({ fg: 1, bold: true });
  expect(screen.cell({ row: 1, col: 4 }).style).toEqual({ bg: 16 });
  expect([screen.cursor, screen.modes.cursorVisible]).toEqual([{ row: 2, col: 3 }, true]);
});

test("keys reach the program, and its last output and status stay", async () => {
  const application = shell('read line; echo "got $line"; exit 3');
  application.type("字é");
  application.press("backspace", "enter");
  await application.waitForText("╭ 3 ─");
  expect(application.screen.lines()[2]).toBe("│got 字              │");
});

test("Ctrl+C interrupts the program and not the application", async () => {
  const application = shell("echo ready; exec sleep 100");
  await application.waitForText("ready");
  application.press("ctrl+c");
  await application.waitForText("╭ SIGINT ─");
});

test("the program follows the region's size", async () => {
  const application = shell('trap "stty size" WINCH; stty size; while :; do sleep 0.05; done');
  await application.waitForText("3 20");
  application.resize({ rows: 7, cols: 30 });
  await application.waitForText("5 28");
});

test("clicks arrive in the pane's coordinates", async () => {
  const application = shell(String.raw`stty raw -echo; printf '\033[?1000;1006hready'; exec cat -v`);
  await application.waitForText("ready");
  application.click({ row: 2, col: 4 });
  await application.waitForText("^[[<0;4;2M");
});

test("the wheel shows earlier output, and a key comes back from it", async () => {
  const application = shell("seq 101 120; read line");
  await application.waitForText("120");
  application.wheel("up", "120");
  await application.waitForText("116");
  application.type("x");
  await application.waitForText("│x");
});

test("a paste larger than the terminal's buffer arrives whole", async () => {
  const application = shell("stty raw -echo; echo ready; head -c 300000 | wc -c");
  await application.waitForText("ready");
  application.paste("x".repeat(300_000));
  await application.waitForText("300000");
});

testNeeding("/usr/bin/less", "less")("less works inside", async () => {
  const application = framed("less", [projectPath("LICENSE")], { rows: 8, cols: 90 });
  await application.waitForText("MIT License");
  application.type("/WARRANTY\r");
  await application.waitFor(
    (screen) => screen.find("WARRANTY OF") && screen.cell(screen.find("WARRANTY OF")).style.reverse,
  );
  application.press("home");
  await application.waitForText("MIT License");
  application.press("q");
  await application.waitForText("╭ 0 ─");
});

test("the editor demo works inside", async () => {
  const path = join(folderWith(), "a.txt");
  const args = [projectPath("dist/slsh.cjs"), "-n", projectPath("demos/editor.sl"), path];
  const application = framed(process.execPath, args, { rows: 8, cols: 50 });
  await application.waitForText("│^S save");
  application.type("a字");
  await application.waitForText("a字");
  application.paste("b\nc");
  await application.waitForText(/│ {3}1 a字b +│\n│ {3}2 c +│/);
  application.resize({ rows: 10, cols: 60 });
  await application.waitFor((screen) => screen.lines()[7]?.endsWith("2:2 │"));
  application.press("ctrl+s ctrl+q");
  await application.waitForText("╭ 0 ─");
  expect(readFileSync(path, "utf8")).toBe("a字b\nc");
});

test("blocking code gets output and the status, even if a child is left behind", () => {
  const descriptors = () => readdirSync("/proc/self/fd").length;
  const run = () => {
    const pane = openPane("sh", ["-c", 'trap "" HUP; sleep 5 & pwd; echo "$1 $X"; exit 7', "sh", "$(no) *"], {
      cwd: "/",
      env: { X: "y" },
    });
    while (pane.wait());
    return [pane.lines().slice(0, 2), pane.exitStatus];
  };
  expect(run()).toEqual([["/", "$(no) * y"], { code: 7, signal: null }]);
  const before = descriptors();
  run();
  expect(descriptors()).toBeLessThanOrEqual(before);
});

test("closing hangs up on the program, and it is collected", async () => {
  const pane = openPane("sleep", ["100"]);
  expect(pane.wait(1)).toBe(false);
  pane.close();
  await expect.poll(() => pane.exitStatus, { timeout: 30_000 }).toEqual({ code: null, signal: "SIGHUP" });
  expect(existsSync(`/proc/${pane.pid}`)).toBe(false);
});

test("a program that cannot start is named, with the cause", () => {
  expect(() => openPane("no-such-program")).toThrow('Cannot run "no-such-program": no such file or directory');
  expect(() => openPane("sh", [], { cwd: "/no/where" })).toThrow('there is no folder "/no/where"');
});

test("a pane stays inside a region of any size", () => {
  const pane = openPane("printf", ["字字字字字字\n"]);
  while (pane.wait());
  expectConfined(pane, drawPane, handlePane);
});

test("a blocking application stays responsive under a flood of output", async () => {
  const application = driveNode("test/pane/blocking-application.mjs", ["sh", "-c", "read line; yes $line"]);
  await application.waitFor((screen) => screen.modes.alternateScreen);
  application.type("flood\r");
  await application.waitForText(/(flood\n){5}/);
  application.press("ctrl+c");
  await application.waitForText("ended by SIGINT");
  application.press("escape");
  expect(await application.waitForExit()).toEqual({ code: 0, signal: null });
});
