import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { docExamples, saveExample } from "../support/doc-examples.js";
import { projectPath } from "../support/drive.js";

const examples = docExamples();

test.each(examples.filter(({ output }) => output))("$name prints what $page says", ({ page, name, output }) => {
  const { cwd, args } = saveExample(page, name);
  const env = { ...process.env, LC_ALL: "C.UTF-8" };
  expect(execFileSync(process.execPath, args, { cwd, env, encoding: "utf8" })).toBe(output);
});

test("every other example is run by some test, or used by another example", () => {
  const testFiles = readdirSync(projectPath("test"), { recursive: true }).filter((path) => path.endsWith(".test.js"));
  const tests = testFiles.map((path) => readFileSync(projectPath(`test/${path}`), "utf8")).join("");
  const isUsed = (example) => {
    const mention = new RegExp(`["/]${example.name.replace(/\.\w+$/, "")}(\\.\\w+)?"`);
    return examples.some((other) => other !== example && other.page === example.page && mention.test(other.source));
  };
  const unrun = examples.filter(
    (each) => !each.output && !tests.includes(`"${each.page}", "${each.name}"`) && !isUsed(each),
  );
  expect(unrun.map(({ page, name }) => `${page}: ${name}`)).toEqual([]);
});

test("the TypeScript examples pass the type checker", () => {
  const root = projectPath("build/examples/checked");
  rmSync(root, { recursive: true, force: true });
  for (const { page, name, source } of examples.filter(({ name }) => name.endsWith(".ts"))) {
    mkdirSync(join(root, basename(page, ".md")), { recursive: true });
    writeFileSync(join(root, basename(page, ".md"), name), source);
  }
  const config = { extends: projectPath("tsconfig.json"), include: [".", projectPath("src/**/*.d.ts")] };
  writeFileSync(join(root, "tsconfig.json"), JSON.stringify(config));
  const { stdout, status } = spawnSync(projectPath("node_modules/.bin/tsc"), ["-p", root], { encoding: "utf8" });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
