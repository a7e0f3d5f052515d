import { expect, test } from "vitest";
import { drive } from "../support/drive.js";

/** A program that sets some modes and then shows the bytes it is sent. */
async function byteViewer(modes = "") {
  const script = `stty raw -echo; printf '${modes}ready:'; exec cat -v`;
  const program = drive("sh", ["-c", script], { rows: 3, cols: 100 });
  await program.waitForText("ready:");
  return program;
}

test("keys are pressed by name", async () => {
  const program = await byteViewer();
  program.press("up", "ctrl+x ctrl+s", "alt+f", "ctrl+left", "shift+tab", "f5", "shift+enter", "G", "+");
  await program.waitForPicture(["ready:^[[A^X^S^[f^[[1;5D^[[Z^[[15~^[[27;2;13~G+"]);
  expect(() => program.press("hello")).toThrow('no key named "hello"');
});

test("keys, pastes and clicks follow the modes that the program set", async () => {
  const program = await byteViewer("\\033[?1h\\033[?2004h\\033[?1000h\\033[?1006h");
  program.press("up");
  program.paste("a\nb");
  program.click("ady");
  program.wheel("down");
  await program.waitForPicture(["ready:^[OA^[[200~a^Mb^[[201~^[[<0;3;1M^[[<0;3;1m^[[<65;1;1M"]);
});

test("a click on a program that did not ask for the mouse is an error", async () => {
  const program = await byteViewer();
  expect(() => program.click("ready")).toThrow("has not turned the mouse on");
});

test("a resize reaches the program", async () => {
  const program = drive("sh", ["-c", "echo ready; read line; stty size"]);
  await program.waitForText("ready");
  program.resize({ rows: 7, cols: 33 });
  program.press("enter");
  await program.waitForText(/^7 33$/m);
});

test("the exit status and all of the output are there when the program has ended", async () => {
  const program = drive("sh", ["-c", "seq 20000; exit 3"]);
  expect(await program.waitForExit()).toEqual({ code: 3, signal: null });
  expect(program.screen.text()).toMatch(/19999\n20000$/);
});

test("a wait that cannot end says why and shows the screen", async () => {
  const program = await byteViewer();
  program.kill();
  await expect(program.waitForText("never")).rejects.toThrow(
    /"never", but the program was killed by SIGTERM.*│ready:/s,
  );
  const slow = drive("cat", [], { timeoutMs: 500 });
  await expect(slow.waitForText("never")).rejects.toThrow("but 500 ms passed");
});
