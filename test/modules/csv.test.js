// What the reference does not do, or needs files for. The rest is in test/conformance/text.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runSlsh, withFiles } from "../support/slsh.js";

const TABLE = 'Name,Cost\ncafé,1.5\n"salt, fine\n€",2\n';
const windows = TABLE.replaceAll("\n", "\r\n");
const utf16 = (text) => Buffer.from(text, "utf16le");

const SAVED_FORMS = {
  clean: TABLE,
  bom: `\ufeff${windows}`,
  cr: TABLE.replaceAll("\n", "\r"),
  "no-last-newline": TABLE.trimEnd(),
  "utf-16le": utf16(`\ufeff${windows}`),
  "utf-16be": utf16(`\ufeff${windows}`).swap16(),
  "utf-16-unmarked": utf16(windows),
  "windows-1252": Buffer.from(windows.replace("€", "\x80"), "latin1"),
  "sep-line": `sep=;\r\n${windows.replace(/,(?! )/g, ";")}`,
};

function run(files, code) {
  return withFiles(files, (cwd) => {
    const { stdout, stderr } = runSlsh(["-n", "-e", `require ("csv"); variable t, e; ${code}`], { cwd });
    expect(stderr).toBe("");
    return Buffer.from(stdout, "latin1").toString();
  });
}

const messageOf = (files, code) => run(files, `try (e) { ${code}; } catch AnyError: message (e.message);`).trimEnd();

test("a table reads the same however it was saved, by path or from an open file", () => {
  const names = Object.keys(SAVED_FORMS);
  const output = run(
    SAVED_FORMS,
    `foreach $1 (${JSON.stringify(names)}) foreach $2 ({$1, fopen ($1, "r")}) {
       t = csv_readcol ($2; has_header, type="sd");
       vmessage ("%s: %s %g", $1, strjoin (t.name, "|"), sum (t.cost));
     }`,
  );
  expect(output).toBe(names.map((name) => `${name}: café|salt, fine\n€ 3.5\n`.repeat(2)).join(""));
});

test("keep_bytes leaves another code page alone", () => {
  const files = { t: Buffer.from("\xe9\n", "latin1") };
  expect(run(files, `message (string (csv_readcol ("t"; keep_bytes).col1[0][0]));`)).toBe("233\n");
});

test("text that is not Western keeps its bytes", () => {
  const files = { t: Buffer.from("\xec\xe0\xec\xe0\n\xff\n", "latin1") };
  expect(run(files, `foreach t (csv_readcol ("t").col1) message (string (strbytelen (t)));`)).toBe("4\n1\n");
});

test("repeated header names are numbered", () => {
  const code = `message (strjoin (get_struct_field_names (csv_readcol ("t"; has_header)), " "));`;
  expect(run({ t: "a,A,a_2,a\n1,2,3,4\n" }, code)).toBe("a a_2 a_2_2 a_3\n");
});

test("a fault names its place and its cause", () => {
  const files = { open: 'a,b\n1,"2\n3,4\n', semicolons: "a;b\n1;2\n", binary: "a,b\n\x01\0\x02\n" };
  expect(messageOf(files, `csv_readcol ("open")`)).toBe("Field 2 has no closing quote, at line 2 of the CSV data");
  expect(messageOf(files, `csv_readcol ("binary")`)).toMatch(/NUL byte/);
  expect(messageOf(files, `csv_readcol ("semicolons", 2)`)).toMatch(/separated by ';', give that as delim$/);
  expect(messageOf(files, `csv_readcol (".")`)).toBe("Unable to read .: Is a directory");
  expect(messageOf(files, `csv_writecol ("/dev/full", [1], [2])`)).toMatch(/^Unable to write to \/dev\/full: No space/);
});

test("what is written reads back", () => {
  const script = `require ("csv");
    csv_writecol ("t", struct {n = [1, 2], text = ["a,\\"b\\"", "two\\nlines"]}; rdb);
    csv_writecol ("copy", csv_readcol ("t"; rdb));
    csv_writecol ("one", [1.5]; names=["x"]);`;
  withFiles({}, (cwd) => {
    expect(runSlsh(["-n", "-e", script], { cwd }).stderr).toBe("");
    expect(readFileSync(`${cwd}/copy`, "utf8")).toBe('n,text\r\n1,"a,""b"""\r\n2,"two\nlines"\r\n');
    expect(readFileSync(`${cwd}/one`, "utf8")).toBe("x\r\n1.5\r\n");
  });
});
