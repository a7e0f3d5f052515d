import { expect, test } from "vitest";
import { runSlsh, withFiles } from "../support/slsh.js";

const TEXT = "José 1.5\nZoë -2\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

const SAVED = {
  plain: TEXT,
  "no-last-newline": TEXT.trimEnd(),
  "byte-order-mark": `\ufeff${TEXT}`,
  "cr-lf": TEXT.replaceAll("\n", "\r\n"),
  "cr-alone": TEXT.replaceAll("\n", "\r"),
  "utf-16le": utf16(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`),
  "utf-16be": utf16(`\ufeff${TEXT}`).swap16(),
  "latin-1": Buffer.from(TEXT, "latin1"),
};

const SCRIPT = `variable path, source, names, values, count;
foreach path (__argv[[1:]]) foreach source ({path, fopen (path, "r")})
  {
     count = readascii (source, &names, &values; format = "%s %lf", stop_on_mismatch);
     vmessage ("%s: %d %s %g", path, count, strjoin (names, "+"), sum (values));
  }`;

test("readascii reads a file the same, by path or by handle, however it was saved", () => {
  const paths = Object.keys(SAVED);
  const { stdout } = withFiles({ ...SAVED, "read.sl": SCRIPT }, (cwd) =>
    runSlsh(["-n", "read.sl", ...paths], { cwd, encoding: "utf8" }),
  );
  expect(stdout).toBe(paths.map((path) => `${path}: 2 José+Zoë -0.5\n`.repeat(2)).join(""));
});
