import { describe, expect, test } from "vitest";
import { parseKey } from "../../src/input/key-names.js";
import { TextEditor } from "../../src/readline/text-editor.js";

/** `|` marks the cursor. Keys are separated by spaces. */
function edit(marked, keys, options = {}) {
  const editor = new TextEditor(options);
  editor.reset(marked.replace("|", ""));
  if (options.mode === "vi") editor.handle(parseKey("escape"));
  editor.cursor = marked.indexOf("|");
  for (const key of keys.split(" ")) editor.handle(parseKey(key));
  return `${editor.text.slice(0, editor.cursor)}|${editor.text.slice(editor.cursor)}`;
}

describe("emacs keys", () => {
  test.each([
    ["a|c", "b", "ab|c"],
    ["a👩‍🔬|b", "left", "a|👩‍🔬b"],
    ["a|🇫🇷🇩🇪", "right", "a🇫🇷|🇩🇪"],
    ["ae\u0301|字", "backspace delete", "a|"],
    ["one\ntw|o\nthree", "ctrl+a", "one\n|two\nthree"],
    ["one\ntw|o\nthree", "ctrl+e", "one\ntwo|\nthree"],
    ["|grün, größer", "alt+f alt+f alt+b", "grün, |größer"],
    ["abcd|\nx\n字字字", "down down", "abcd\nx\n字字|字"],
    ["ab|cd\nef", "ctrl+k ctrl+k", "ab|ef"],
    ["cat a/b.c |", "ctrl+w", "cat |"],
    ["cat a/b.c|", "alt+backspace", "cat a/b.|"],
    ["a b c|", "ctrl+w ctrl+w ctrl+y ctrl+y", "a b cb c|"],
    ["a b|", "ctrl+w left ctrl+u ctrl+y alt+y", "b| "],
    ["|abc", "ctrl+space right right alt+w end ctrl+y", "abcab|"],
    ["a|bcd", "ctrl+space end left ctrl+x ctrl+k", "a|d"],
    ["a|bcd", "ctrl+space home x ctrl+x ctrl+x", "xa|bcd"],
    ["a|字c", "ctrl+t", "字a|c"],
    ["ab|", "ctrl+t", "ba|"],
    ["|ab", "ctrl+t", "|ab"],
    ["one, |two", "alt+t", "two, one|"],
    ["|straße TWO tHREE", "alt+u alt+l alt+c", "STRASSE two Three|"],
    ["a  |  b", "alt+\\", "a|b"],
    ["|", "alt+1 alt+2 x alt+3 left", "xxxxxxxxx|xxx"],
    ["|", "a b space c d ctrl+_", "ab |"],
    ["a|b", "ctrl+k x ctrl+_ ctrl+_", "a|b"],
    ["a|b", "ctrl+k x ctrl+_ ctrl+_ alt+_", "a|"],
    ["a|", "alt+enter b", "a\nb|"],
    ["a|", "ctrl+x z", "a|"],
  ])("%j, %s: %j", (before, keys, after) => expect(edit(before, keys)).toBe(after));
});

describe("vi keys", () => {
  test.each([
    ["|a.b c", "w w", "a.|b c"],
    ["|a.b c", "W", "a.b |c"],
    ["one tw|o", "b b e", "on|e two"],
    ["|abc", "$", "ab|c"],
    ["  ab|c", "0 ^", "  |abc"],
    ["|abcdefghijkl", "1 0 l", "abcdefghij|kl"],
    ["|a,b,c,d", "f , ; ; ,", "a,b|,c,d"],
    ["|ab,cd,e", "t , ;", "ab,c|d,e"],
    ["|f(a[1])", "%", "f(a[1]|)"],
    ["|one two three", "d w", "|two three"],
    ["|a b c d e", "2 d 2 w", "|e"],
    ["|one\ntwo", "d w", "|\ntwo"],
    ["|one two", "c w x escape", "|x two"],
    ["|a,b", "d f ,", "|b"],
    ["|a,b", "d f z", "|a,b"],
    ["|ab", "d escape l", "a|b"],
    ["|ab", "d x", "|ab"],
    ["a t|wo b", "d a w", "a |b"],
    ['x("a |b", c)', 'c i " z escape', 'x("|z", c)'],
    ["f(a, (b), |c)", "d i (", "f(|)"],
    ["a\n|b\nc", "d d", "a\n|c"],
    ["a\n|b", "d d", "|a"],
    ["|a\nb\nc", "d j", "|c"],
    ["|a\nb", "y y j p", "a\nb\n|a"],
    ["|ab", "x p", "b|a"],
    ["|abc", "2 r 字", "字|字c"],
    ["|abc", "R x y escape", "x|yc"],
    ["|aB", "2 ~", "A|b"],
    ["|a\n  b", "J", "a| b"],
    ["|a", "o b escape O c escape", "a\n|c\nb"],
    ["a|bc", "D A x escape I y escape", "|yax"],
    ["|a b c", "c w x y escape w . w .", "xy xy x|y"],
    ["|abcde", "x 2 .", "|de"],
    ["|one two", "c w a space b escape u", "|one two"],
    ["|ab", "x u ctrl+r", "|b"],
    ["a|b", "A c alt+0 x", "|bc"],
  ])("%j, %s: %j", (before, keys, after) => expect(edit(before, keys, { mode: "vi" })).toBe(after));
});

test("keys that edit nothing are left to the caller", () => {
  const editor = new TextEditor({ multiline: false });
  const unused = ["enter", "alt+enter", "tab", "escape", "up", "down", "ctrl+c", "f1"];
  expect(unused.filter((key) => editor.handle(parseKey(key)))).toEqual([]);
});

test("a paste is one edit, and has no line breaks in a single line", () => {
  const editor = new TextEditor({ multiline: false });
  editor.handle(parseKey("a"));
  editor.handle({ type: "paste", text: "b\nc" });
  expect(editor.text).toBe("ab c");
  editor.undo();
  expect(editor.text).toBe("a");
});

test("keys can be bound to functions and to names, and an unknown name is reported", () => {
  const editor = new TextEditor();
  editor.keymap.bind("(", (editor) => {
    editor.insert("()");
    editor.run("backward-char");
  });
  editor.keymap.bind("f1", "no-such-thing");
  for (const key of ["(", "x"]) editor.handle(parseKey(key));
  expect(editor.text).toBe("(x)");
  expect(() => editor.handle(parseKey("f1"))).toThrow('no editor command named "no-such-thing"');
});
