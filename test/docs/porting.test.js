import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as classic from "../../src/classic/index.ts";
import * as embedding from "../../src/interpreter/index.ts";
import { projectPath } from "../support/drive.js";

const read = (path) => readFileSync(projectPath(path), "utf8");
const codeIn = (cell) => Array.from(cell.matchAll(/`(.*?)`/g), ([, code]) => code);

const table = read("docs/porting.md").split("## Every name")[1];
const rows = Array.from(table.matchAll(/^\| (`.*?) \| (.*) \|$/gm), ([, names, text]) => ({
  names: codeIn(names),
  text,
}));

test("the porting table has each name of the C library once", () => {
  const names = new Set(read("test/conformance/names/c-library.txt").trim().split(/\s+/));
  expect(rows.flatMap((row) => row.names).sort()).toEqual([...names].sort());
});

test("it says 'Same name' of just those that slang-tui/classic exports", () => {
  const wrong = rows.flatMap(({ names, text }) =>
    names.filter((name) => name in classic !== text.startsWith("Same name")),
  );
  expect(wrong).toEqual([]);
});

test("every other row gives a counterpart that exists, or a reason", () => {
  const slang = new embedding.Interpreter();
  const owners = { new: embedding, slang, stack: slang.stack, type: slang.defineType("T", { class: class {} }) };
  const exists = (code) => {
    const [owner, member] = code.split(/\W/);
    return member in owners[owner];
  };
  expect(rows.flatMap(({ text }) => codeIn(text)).filter((code) => !exists(code))).toEqual([]);
  expect(rows.filter(({ text }) => !/^(Same name|None: \w)|`/.test(text))).toEqual([]);
});
