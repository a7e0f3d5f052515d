import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { libraryFiles } from "../../src/library/index.js";
import { projectPath } from "../support/drive.js";
import { functionReference, referenceParts } from "./function-reference.js";

test("docs/functions.md is up to date (npm run docs:functions rewrites it)", () => {
  const path = projectPath("docs/functions.md");
  if (process.env.WRITE_FUNCTION_REFERENCE) writeFileSync(path, functionReference());
  expect(readFileSync(path, "utf8")).toBe(functionReference());
});

test("every function has a usage line that names it, and help", () => {
  const entries = Object.values(referenceParts()).flatMap((sections) => sections.flatMap(({ entries }) => entries));
  const undocumented = entries.filter(({ name, usage, help }) => !usage.includes(name) || help.length < 5);
  const documented = new Set(entries.map(({ name }) => name));
  const publicNames = libraryFiles.flatMap(({ source }) => source.match(/(?<=^(?:public )?define )\w+/gm) ?? []);
  expect(entries.length).toBeGreaterThan(700);
  expect([...undocumented.map(({ name }) => name), ...publicNames.filter((name) => !documented.has(name))]).toEqual([]);
});
