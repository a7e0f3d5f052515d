import { expect, test } from "vitest";
import { parseKey } from "../../src/input/key-names.js";
import { Keymap } from "../../src/input/keymap.js";

const results = (keymap, keys) =>
  keys.split(" ").map((key) => {
    const { status, action } = keymap.match(parseKey(key));
    return action ?? status;
  });

test("a sequence is matched a key at a time, and a wrong key cancels it", () => {
  const keymap = new Keymap({ "Ctrl+X ctrl+s": "save", q: "quit" });
  expect(results(keymap, "ctrl+x ctrl+s ctrl+x q q z")).toEqual([
    "prefix",
    "save",
    "prefix",
    "cancelled",
    "quit",
    "unbound",
  ]);
});

test("keys that older terminals send alike share a binding, unless each has its own", () => {
  const keymap = new Keymap({ "ctrl+i": "indent", enter: "accept", "shift+enter": "newline" });
  expect(results(keymap, "tab ctrl+m shift+enter")).toEqual(["indent", "accept", "newline"]);
});

test("a copy is changed apart from its source, and unbinding a prefix removes what starts with it", () => {
  const keymap = new Keymap({ "g g": "top", "g e": "end", "shift+a": "append" });
  expect([...keymap.copy().unbind("g").entries()]).toEqual([["A", "append"]]);
  expect(keymap.get("g e")).toBe("end");
});

test.each([
  ["ctlr+x", 'unknown modifier "ctlr"'],
  ["pagedwn", 'unknown key "pagedwn"'],
])("binding %s says what is wrong", (keys, message) => expect(() => new Keymap({ [keys]: 1 })).toThrow(message));
