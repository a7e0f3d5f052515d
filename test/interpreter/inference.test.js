import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { projectPath } from "../support/drive.js";

test("TypeScript infers the callbacks' types from the declarations, and refuses what does not fit", () => {
  const folder = projectPath("build/inference");
  const include = ["test/interpreter/inference.ts", "src/**/*.d.ts"].map(projectPath);
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ extends: projectPath("tsconfig.json"), include }));
  const { stdout, status } = spawnSync(projectPath("node_modules/.bin/tsc"), ["-p", folder], { encoding: "utf8" });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
