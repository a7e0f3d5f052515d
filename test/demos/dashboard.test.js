import { totalmem } from "node:os";
import { expect, test } from "vitest";
import { driveNode } from "../support/drive.js";

test("the dashboard charts this machine, sorts its processes and follows a resize", async () => {
  const dashboard = driveNode("dist/slsh.cjs", ["demos/dashboard.sl"]);
  await dashboard.waitForText(/│ *\d+│[⠁-⣿]+/);
  expect(dashboard.screen.text()).toContain(`of ${(totalmem() / 2 ** 30).toFixed(1)} G`);
  dashboard.click(" PID │");
  await dashboard.waitForText(/Name.*\n│ +1 +\d/);
  dashboard.resize({ rows: 60, cols: 200 });
  await dashboard.waitFor((screen) => screen.lines()[59].endsWith("q quit") && screen.lines()[0].length === 200);
  dashboard.press("q");
  expect(await dashboard.waitForExit()).toEqual({ code: 0, signal: null });
  expect(dashboard.screen.modes).toMatchObject({ alternateScreen: false, cursorVisible: true, mouse: "none" });
});
