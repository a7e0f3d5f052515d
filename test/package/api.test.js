import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { projectPath } from "../support/drive.js";

test("the exports are as recorded; after adding to them, run `npm run api`", () => {
  const present = execFileSync(process.execPath, [projectPath("scripts/record-api.mjs"), "--print"], {
    encoding: "utf8",
  });
  expect(present).toBe(readFileSync(projectPath("api/exports.api.md"), "utf8"));
});
