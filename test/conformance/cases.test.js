import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CASES_FOLDER, listCases, outputPath, runCase } from "./cases.js";

for (const name of listCases()) {
  test(name, () => {
    const path = join(CASES_FOLDER, name);
    const { stdout, stderr } = runCase(path);
    expect(stdout, stderr).toBe(readFileSync(outputPath(path), "latin1"));
  });
}
