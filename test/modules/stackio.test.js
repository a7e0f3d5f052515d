import { expect, test } from "vitest";
import { runSlsh, withFiles } from "../support/slsh.js";

const PRELUDE = `require ("stackio"); variable s;
  define show () { variable value; foreach value (__pop_list (_NARGS)) () = printf ("%S ", value); message (""); }
  define items (stack) { variable n; _for n (1, stk_count (stack), 1) () = printf ("%s|", stk_read_num (stack, n)); message (""); }`;

function run(code, files = {}) {
  const { stdout, stderr } = withFiles(files, (cwd) => runSlsh(["-n", "-e", PRELUDE + code], { cwd }));
  return { lines: stdout.split(/ ?\n/).slice(0, -1), stderr };
}

test("stk_disp shows a new stack", () => {
  expect(run(`stk_disp (stk_build ("a.fits, b.fits"));`).lines).toEqual([
    "------",
    "Stack position: 0",
    "Stack size: 2",
    "Stack allocated: 100",
    "Stack entries:",
    "1 :a.fits:",
    "2 :b.fits:",
    "------",
  ]);
});

test("a wildcard becomes the matching paths, or stays", () => {
  const files = { "b.fits": "", "a.fits": "", ".c.fits": "", "d/e.fits": "", "f/g.txt": "" };
  const code = `foreach $1 (["*.fits", " */e.fits ,, [a].f?ts", "*.none, [", ""]) items (stk_build ($1));`;
  expect(run(code, files).lines).toEqual(["a.fits|b.fits|", "d/e.fits|a.fits|", "*.none|[|", ""]);
});

test("@file becomes its lines, after its folder unless prepend is 0", () => {
  const files = { "d/list": "\ufeff one \r\n\r\n/two\r\n*", here: "x\n" };
  const code = `items (stk_build ("@d/list, @here")); s = stk_build ("@d/list", 0); show (stk_append (s, "@d/list", 0)); items (s);`;
  expect(run(code, files).lines).toEqual(["d/one|/two|d/*|x|", "0", "one|/two|*|one|/two|*|"]);
});

test("an @file that cannot be read is named, and changes nothing", () => {
  const { lines, stderr } = run(`s = stk_build ("a"); show (stk_build ("@no"), stk_append (s, "b, @no")); items (s);`);
  expect(lines).toEqual(["NULL -1", "a|"]);
  expect(stderr).toContain("Unable to open no: No such file or directory");
});

test("items are read, changed and deleted by number or at the position", () => {
  const { lines } = run(`s = stk_expand_n ("f#", 4);
    show (stk_current (s), stk_change_current (s, "x"), stk_delete_current (s), stk_read_num (s, 0));
    show (stk_read_next (s), stk_read_next (s), stk_read_num (s, 4), stk_current (s));
    show (stk_change_current (s, "B"), stk_change_num (s, "D", 4), stk_delete_num (s, 1), stk_current (s)); items (s);
    show (stk_delete_current (s), stk_read_next (s), stk_read_next (s), stk_read_next (s), stk_current (s));
    show (stk_set_current (s, 3), stk_set_current (s, 1), stk_read_next (s));
    stk_rewind (s); show (stk_read_next (s), stk_expand_n ("plain", 2));
    stk_close (s); try { stk_count (s); } catch InvalidParmError: message ("closed");`);
  expect(lines).toEqual([
    "0 -1 -1 NULL",
    "f1 f2 f4 2",
    "0 0 0 1",
    "B|f3|D|",
    "0 f3 D NULL 2",
    "-1 0 D",
    "f3 NULL",
    "closed",
  ]);
});
