import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openHistory } from "../../src/os/history-file.js";
import { projectPath } from "../support/drive.js";

const VERSION_1 = fs.readFileSync(projectPath("test/os/fixtures/history-1.txt"), "utf8");
const ENTRIES = ["ls -l", 'define f ()\n{\n\treturn "größe 字";\n}', "C:\\new"];

function historyPath(content) {
  const folder = fs.mkdtempSync(join(tmpdir(), "history-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  if (content !== undefined) fs.writeFileSync(join(folder, "history"), content);
  return join(folder, "history");
}

const entriesAfterAdding = (path, entry, options) => {
  openHistory(path, options).add(entry);
  return openHistory(path).entries;
};

test("entries are written in format 1, to a file that only its owner can read", () => {
  const path = join(historyPath(), "in a new folder");
  const history = openHistory(path);
  for (const entry of [...ENTRIES, ENTRIES[2], "  "]) history.add(entry);
  expect(fs.readFileSync(path, "utf8")).toBe(VERSION_1);
  expect(fs.statSync(path).mode & 0o777).toBe(0o600);
});

test.each([
  ["as it was written", VERSION_1],
  ["with a BOM and CR LF", `\ufeff${VERSION_1.replaceAll("\n", "\r\n")}`],
  ["as UTF-16", Buffer.from(`\ufeff${VERSION_1}`, "utf16le")],
  ["with spaces at the ends of lines", `${VERSION_1.replaceAll("\n", " \n")}  \n`],
  ["with no last newline", VERSION_1.trimEnd()],
  ["with an entry that a crash cut short", `${VERSION_1}"half of an en`],
])("a file of format 1 opens whole and takes more, %s", (_how, content) => {
  expect(entriesAfterAdding(historyPath(content), "néw")).toEqual([...ENTRIES, "néw"]);
});

test("another program's file of plain lines is kept, in Latin-1 too", () => {
  const path = historyPath(Buffer.from('"quoted"\ngrün\n', "latin1"));
  expect(entriesAfterAdding(path, "a\nb")).toEqual(['"quoted"', "grün", "a\nb"]);
});

test("a later format, and a folder, are refused by name", () => {
  expect(() => openHistory(historyPath("#slang-tui history 2\n"))).toThrow("its format, 2, is that of a later");
  expect(() => openHistory(tmpdir())).toThrow(`cannot read the history in ${tmpdir()}`);
});

test("an entry that cannot be saved is reported, and stays in memory", () => {
  const errors = [];
  const history = openHistory(join(historyPath("a file"), "below it"), {
    onError: (error) => errors.push(error.message),
  });
  history.add("kept");
  expect(history.entries).toEqual(["kept"]);
  expect(errors).toEqual([expect.stringContaining("cannot save the history")]);
});

test("trimming keeps the latest entries of every writer, and follows a link", () => {
  const path = historyPath(VERSION_1);
  fs.symlinkSync(path, `${path}-link`);
  const [first, second] = [openHistory(`${path}-link`, { limit: 3 }), openHistory(path)];
  second.add("theirs");
  first.add("ours");
  second.add("after the rename");
  expect(openHistory(path).entries).toEqual([ENTRIES[2], "theirs", "ours", "after the rename"]);
});

test("two processes that add and trim at once lose no accepted entry when one is killed", async () => {
  // The file starts so full that it is trimmed on the way, and only these old entries may go.
  const [limit, count] = [4000, 600];
  const path = historyPath(`#slang-tui history 1\n${'"old"\n'.repeat(limit * 1.25 - 200)}`);
  const writers = ["survivor", "victim"].map((name) => {
    const args = [
      projectPath("test/os/programs/history-writer.mjs"),
      path,
      name,
      name === "victim" ? 3000 : count,
      limit,
    ];
    const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
    const writer = { name, accepted: "", ended: once(child, "close") };
    child.stdout.on("data", (data) => {
      writer.accepted += data;
      if (name === "victim" && writer.accepted.includes("\n300\n")) child.kill("SIGKILL");
    });
    return writer;
  });
  await Promise.all(writers.map(({ ended }) => ended));
  const { entries } = openHistory(path);
  for (const { name, accepted } of writers) {
    const expected = accepted.match(/\d+/g).map((index) => `${name}\n${index}`);
    expect(expected.length).toBeGreaterThan(300);
    expect(entries.filter((entry) => entry.startsWith(name)).slice(0, expected.length)).toEqual(expected);
  }
  expect(entries.filter((entry) => entry === "old").length).toBeLessThan(limit);
});
