import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findTerminfo, loadTerminfo } from "../../src/os/terminfo-files.js";
import { compiledEntries } from "../../terminfo/database.generated.js";

/** Saves built-in entries under other names, so that an entry's own name tells which file was found. */
function databaseWith(files) {
  const root = mkdtempSync(join(tmpdir(), "terminfo-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, [name, length]] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), Buffer.from(compiledEntries[name], "base64").subarray(0, length));
  }
  return root;
}

test("TERMINFO comes first, then the home folder, then TERMINFO_DIRS, under the letter or its code", () => {
  const root = databaseWith({ "a/x/xterm": ["vt100"], ".terminfo/78/xterm": ["vt220"], "c/x/xterm": ["linux"] });
  const env = { TERM: "xterm", TERMINFO: `${root}/a`, HOME: root, TERMINFO_DIRS: `${root}/none:${root}/c` };
  const found = ["TERMINFO", "HOME", "TERMINFO_DIRS", "TERM"].map((variable) => {
    const [name] = loadTerminfo(env).names;
    delete env[variable];
    return name;
  });
  expect(found).toEqual(["vt100", "vt220", "linux", "xterm"]);
});

test("a file that is cut short, or a name that is unknown, gets a built-in description", () => {
  const TERMINFO = databaseWith({ "m/mine-256color": ["linux", 100] });
  expect(findTerminfo("mine-256color", { TERMINFO })).toBeUndefined();
  expect(loadTerminfo({ TERM: "mine-256color", TERMINFO }).names[0]).toBe("xterm-256color");
});

test("a name is never a path", () => {
  const TERMINFO = databaseWith({ "v/vt": ["vt100"] });
  expect(findTerminfo("./v/vt", { TERMINFO })).toBeUndefined();
});
