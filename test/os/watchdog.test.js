import { expect, test } from "vitest";
import { driveNode } from "../support/drive.js";

test("a program can exit at any point in the start of the watchdog's thread", async () => {
  for (let delayMs = 20; delayMs <= 56; delayMs += 2) {
    const program = driveNode("test/os/programs/exit-soon.mjs", [`${delayMs}`]);
    expect(await program.waitForExit()).toEqual({ code: 3, signal: null });
  }
});
