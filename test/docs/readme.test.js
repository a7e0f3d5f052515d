import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { driveExample } from "../support/doc-examples.js";
import { projectPath } from "../support/drive.js";

test.each([
  ["README.md", "hello.ts"],
  ["README.md", "hello.sl"],
])("%s: %s prints the item that was picked", async (page, name) => {
  const program = driveExample(page, name);
  await program.waitForText("Pick one");
  program.press("down", "enter");
  expect(await program.waitForExit()).toEqual({ code: 0, signal: null });
  expect(program.screen.text()).toBe("pears");
});

const pages = readdirSync(projectPath("docs")).map((name) => `docs/${name}`);

function linksOf(page) {
  const prose = readFileSync(projectPath(page), "utf8").replace(/```.*?```|`.*?`/gs, "");
  return [...prose.matchAll(/\]\((?!https:)([^)#]+)/g)].map(([, target]) => join(dirname(page), target));
}

test("the README links to every page, and every link leads somewhere", () => {
  expect(linksOf("README.md")).toEqual(expect.arrayContaining(pages));
  const links = ["README.md", ...pages.filter((page) => page.endsWith(".md"))].flatMap(linksOf);
  expect(links.filter((path) => !existsSync(projectPath(path)))).toEqual([]);
});
