import { expect, test } from "vitest";
import { runInProcess } from "../../src/testing/index.js";

async function echoEvents(terminal) {
  const { screen } = terminal;
  const seen = [];
  for await (const event of terminal) {
    if (event.key === "q") break;
    seen.push(event.key ?? event.text ?? event.action ?? `${event.rows}x${event.cols}`);
    screen.clear();
    screen.write({ row: 0, col: 0 }, seen.join(" "), { bold: true });
    screen.refresh();
  }
  return seen.length;
}

test("a function gets keys, pastes, clicks and resizes, and its result comes back", async () => {
  const program = runInProcess(echoEvents, { rows: 2, cols: 30, mouse: true });
  program.press("ctrl+left");
  program.paste("字");
  program.click({ row: 1, col: 1 });
  await program.waitForPicture(["ctrl+left 字 press release"]);
  expect(program.screen.cell({ row: 0, col: 0 }).style).toEqual({ bold: true });
  program.resize({ rows: 3, cols: 40 });
  await program.waitForText("3x40");
  program.press("q");
  expect(await program.waitForExit()).toBe(5);
  expect(program.screen.modes.alternateScreen).toBe(false);
});

test("a wait fails at once, with the error and the screen, if the function has thrown", async () => {
  const program = runInProcess(
    ({ screen }) => {
      screen.write({ row: 0, col: 0 }, "so far");
      screen.refresh();
      throw new Error("out of ideas");
    },
    { rows: 1, cols: 8 },
  );
  await expect(program.waitForText("never")).rejects.toThrow(/out of ideas.*│so far {2}│/s);
  await expect(program.waitForExit()).rejects.toThrow("out of ideas");
});
