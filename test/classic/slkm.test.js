// The expected results are those of libslang 2.3.3.
import { beforeAll, expect, test } from "vitest";
import * as c from "../../src/classic/index.js";

beforeAll(() => void c.SLtt_initialize("xterm"));

/** The keysym or the text that is bound, and the input that was not read. */
function doKey(keymap, input) {
  const bytes = [...Buffer.from(input, "latin1")];
  const key = c.SLang_do_key(keymap, () => bytes.shift() ?? c.SLANG_GETKEY_ERROR);
  return [key && (key.f.keysym ?? key.f.s ?? key.f.f), String.fromCharCode(...bytes)];
}

function keymapOf(...sequences) {
  const keymap = c.SLang_create_keymap("test", null);
  for (const [index, keys] of sequences.entries()) expect(c.SLkm_define_keysym(keys, index, keymap)).toBe(0);
  return keymap;
}

test.each([
  ["^a^?", [3, 1, 0x7f]],
  ["^@^[^^", [4, 0, 0x1b, 0x1e]],
  ["a^", [3, 0x61, 0x5e]],
  ["^(ku)", [4, 0x1b, 0x4f, 0x41]],
  ["^(zz)x", [1]],
  ["^(kuu)", [1]],
])("the key string %s", (keys, bytes) => expect([...c.SLang_process_keystring(keys)]).toEqual(bytes));

test("a sequence is spelled back, and has at most 13 bytes", () => {
  expect(c.SLang_make_keystring(c.SLang_process_keystring("^(ku)"))).toBe("^[OA");
  expect(c.SLang_process_keystring("abcdefghijklmn")).toBeNull();
});

test.each([
  ["a", 0, ""],
  ["A", null, ""],
  ["b", 1, ""],
  ["\x18s", 2, ""],
  ["\x18S", 3, ""],
  ["\x18ABCd", 4, "d"],
  ["\x18qz", null, "z"],
  ["\x18", null, ""],
  ["qr", null, "r"],
])("SLang_do_key on %j", (input, keysym, rest) => {
  expect(doKey(keymapOf("a", "B", "^Xs", "^XS", "^Xabc", "Qr"), input)).toEqual([keysym, rest]);
});

test("a definition that conflicts is refused, but a lone byte gives way", () => {
  const keymap = keymapOf("a", "^Xab");
  expect(["^X", "^Xa", "^Xabc", "ab"].map((keys) => c.SLkm_define_keysym(keys, 9, keymap))).toEqual([-2, -2, -2, 0]);
  expect(doKey(keymap, "ab")).toEqual([9, ""]);
});

test("a name is bound to the keymap's function, or else kept as text; a copy is undefined apart", () => {
  const save = () => 1;
  const keymap = keymapOf();
  keymap.functions = [{ name: "save", f: save }];
  c.SLang_define_key("^Xs", "save", keymap);
  c.SLang_define_key("^Xq", "quit ();", keymap);
  const copy = c.SLang_create_keymap("copy", keymap);
  c.SLang_undefine_key("^X", keymap);
  expect([doKey(copy, "\x18s")[0], doKey(copy, "\x18q")[0], doKey(keymap, "\x18s")[0]]).toEqual([
    save,
    "quit ();",
    null,
  ]);
  expect([c.SLang_find_keymap("copy"), c.SLang_find_keymap("none")]).toEqual([copy, null]);
});

test("SLkp knows the terminal's keys, and those that a program adds", () => {
  const bytes = [
    ...Buffer.from("a\r\x7f\b\x1b[A\x1bOA\x1b[7~\x1b[3~\x1bOP\x1b[24~\x1bOM\x1bOw\x1by\x1bx\xe9", "latin1"),
  ];
  c.SLkp_init();
  c.SLkp_define_keysym("^[x", 0x1000);
  c.SLkp_set_getkey_function(() => bytes.shift());
  const keysyms = [];
  while (bytes.length > 0) keysyms.push(c.SLkp_getkey());
  c.SLkp_set_getkey_function(null);
  expect(keysyms).toEqual([
    0x61, 13, 0x110, 8, 0x101, 0x101, 0x107, 0x113, 0x201, 0x20c, 0x111, 0x109, 0xffff, 0x1000, 0xe9,
  ]);
});
