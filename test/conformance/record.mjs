// Records what the reference prints for each script, in a NAME.out beside it, which makes the script a test case.
// Usage: node test/conformance/record.mjs NAME.sl...
import { writeFileSync } from "node:fs";
import { REFERENCE_SLSH } from "../support/slsh.js";
import { outputPath, runCase } from "./cases.js";

const scripts = process.argv.slice(2);
if (scripts.length === 0 || !scripts.every((path) => path.endsWith(".sl"))) {
  console.error("Usage: node test/conformance/record.mjs NAME.sl...");
  process.exit(2);
}
for (const path of scripts) {
  const { status, stdout, stderr } = runCase(path, REFERENCE_SLSH);
  writeFileSync(outputPath(path), stdout, "latin1");
  if (status !== 0) console.error(`${path} ended with status ${status}:\n${stderr}`);
}
