import { expect, test } from "vitest";
import { driveNode } from "../support/drive.js";

test("an exit waits for the watchdog to load, which would otherwise abort the process", async () => {
  const program = driveNode("test/os/programs/exit-while-loading.mjs");
  expect(await program.waitForExit()).toEqual({ code: 3, signal: null });
});
