// Makes the README's picture: the dashboard demo, after it has watched this machine for a while.
import { writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { runScript, screenToSvg } from "slang-tui/testing";

const WATCH_SECONDS = 45;

const dashboard = runScript(fileURLToPath(new URL("../demos/dashboard.sl", import.meta.url)), [], {
  rows: 26,
  cols: 100,
});
await dashboard.waitForText("Processes");
await sleep(WATCH_SECONDS * 1000);
writeFileSync(new URL("../docs/dashboard.svg", import.meta.url), screenToSvg(dashboard.screen));
await dashboard.close();
