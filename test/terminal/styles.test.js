import fc from "fast-check";
import { expect, test } from "vitest";
import { builtinTerminfo } from "../../src/terminal/builtin.js";
import { capabilitiesOf } from "../../src/terminal/capabilities.js";
import { cursorShapeSequence, statusLineSequence, titleSequence } from "../../src/terminal/controls.js";
import { PenEncoder } from "../../src/terminal/pen-encoder.js";
import { applySgr } from "../../src/terminal/sgr.js";
import { DEFAULT_PEN, penOf, styleOf } from "../../src/terminal/style.js";
import { Emulator } from "../../src/testing/index.js";

const terminal = (name, env = {}) => capabilitiesOf(builtinTerminfo(name), env);

function sequenceFor(style, name, env) {
  const encoder = new PenEncoder(terminal(name, env));
  return encoder.transition(DEFAULT_PEN, encoder.degrade(penOf(style)));
}

function shown(style, name, env) {
  const emulator = new Emulator({ rows: 1, cols: 2 });
  emulator.write(`${sequenceFor(style, name, env)}x`);
  return emulator.cell({ row: 0, col: 0 }).style;
}

test.each([
  ["brown", { fg: 3 }],
  ["yellow", { fg: 11 }],
  ["BrightRed", { fg: 9 }],
  ["color123", { fg: 123 }],
  ["#1a2b3c", { fg: "#1a2b3c" }],
  ["#f80", { fg: "#ff8800" }],
  ["default", {}],
  ["red;bold;underline", { fg: 1, bold: true, underline: true }],
])("the colour %s", (fg, style) => {
  expect(shown({ fg }, "xterm-256color", { COLORTERM: "truecolor" })).toEqual(style);
});

test.each(["purple", "color256", "#12345", "red;loud", -1])("%s is refused by name", (fg) => {
  expect(() => penOf({ fg })).toThrow(`Unknown colour ${JSON.stringify(fg)}`);
});

test.each([
  ["xterm-direct", {}, "#fa0505", { fg: "#fa0505" }],
  ["xterm-direct", {}, "color196", { fg: "#ff0000" }],
  ["xterm-direct", {}, "red", { fg: 1 }],
  ["xterm", { COLORTERM: "24bit" }, "#fa0505", { fg: "#fa0505" }],
  ["xterm-256color", {}, "#fa0505", { fg: 196 }],
  ["xterm-256color", {}, "#808080", { fg: 244 }],
  ["xterm", {}, "#fa0505", { fg: 1 }],
  ["xterm", {}, "brightred", { fg: 1, bold: true }],
  ["vt100", {}, "red;bold", { bold: true }],
  ["xterm-256color", { NO_COLOR: "1" }, "red;bold;reverse", { bold: true, reverse: true }],
  ["xterm-256color", { NO_COLOR: "" }, "red", { fg: 1 }],
])("on %s with %j, %s degrades to %j", (name, env, fg, style) => {
  expect(shown({ fg }, name, env)).toEqual(style);
});

test("with 16 colours, the bright ones are used too", () => {
  const encoder = new PenEncoder({ ...terminal("xterm-256color"), colorCount: 16 });
  expect(styleOf(encoder.degrade(penOf({ fg: "#fa0505", bg: "color20" })))).toEqual({ fg: "brightred", bg: "blue" });
});

test("degrading hides neither text nor a highlight", () => {
  const { fg, bg } = shown({ fg: "#0000c0", bg: "#0000ff" }, "xterm");
  expect([fg, bg]).toEqual([7, 4]);
  expect(shown({ fg: "black", bg: "cyan" }, "vt100")).toEqual({ reverse: true });
});

const ATTRIBUTES = ["bold", "dim", "italic", "underline", "blink", "reverse", "strike"];

test("every attribute is shown, or left out where the terminal lacks it", () => {
  const all = Object.fromEntries(ATTRIBUTES.map((name) => [name, true]));
  expect(shown(all, "xterm-256color")).toEqual(all);
  expect(shown(all, "vt100")).toEqual({ bold: true, underline: true, blink: true, reverse: true });
  expect(sequenceFor({ underline: "curly" }, "tmux-256color")).toBe("\x1b[4:3m");
  expect(sequenceFor({ underline: "curly" }, "linux")).toBe("\x1b[4m");
});

test("from any pen to any other, the terminal ends up with the second", () => {
  const color = fc.constantFrom("default", "red", "brightblue", "color200", "#123456");
  const flags = Object.fromEntries(ATTRIBUTES.map((name) => [name, fc.boolean()]));
  const styles = fc.array(fc.record({ fg: color, bg: color, ...flags }, { requiredKeys: [] }), { maxLength: 6 });
  const names = fc.constantFrom("xterm-256color", "xterm-direct", "tmux-256color", "screen", "linux", "vt100");
  fc.assert(
    fc.property(names, styles, (name, sequence) => {
      const encoder = new PenEncoder(terminal(name));
      let [sent, pen] = [DEFAULT_PEN, undefined];
      for (const next of sequence.map((style) => encoder.degrade(penOf(style)))) {
        for (const [, codes] of encoder.transition(pen, next).matchAll(/\x1b\[([\d;:]*)m/g))
          sent = applySgr(sent, codes);
        expect(sent).toEqual(next);
        pen = next;
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ["38;2;1;2;3;1", { fg: "#010203", bold: true }],
  ["38:2::1:2:3;48:2:4:5:6", { fg: "#010203", bg: "#040506" }],
  ["4:3;58;5;1;104", { underline: "curly", bg: "brightblue" }],
  ["1;31;;3", { italic: true }],
  ["4;4:0;38;5;999;38", {}],
])("the colour code %s is read as %j", (codes, style) => {
  expect(styleOf(applySgr(DEFAULT_PEN, codes))).toEqual(style);
});

test("a link cannot end its own sequence, and is left out where it would be printed", () => {
  expect(sequenceFor({ link: "https://é/\x1b\\\x07" }, "xterm")).toBe("\x1b]8;;https://%C3%A9/%1B\\%07\x1b\\");
  expect(sequenceFor({ link: "https://example.org" }, "linux")).toBe("");
});

test("titles and status lines stay text", () => {
  expect(titleSequence(terminal("xterm"), "é\x07\u009c")).toBe("\x1b]2;\xc3\xa9^G<9C>\x07");
  expect(titleSequence(terminal("xterm", { LANG: "C" }), "é")).toBe("\x1b]2;?\x07");
  expect(statusLineSequence(terminal("tmux-256color"), "a\x07")).toBe("\x1b]0;a^G\x07");
  expect([titleSequence(terminal("vt100"), "a"), statusLineSequence(terminal("vt100"), "a")]).toEqual(["", ""]);
});

test("cursor shapes", () => {
  expect(["bar", "default"].map((shape) => cursorShapeSequence(terminal("xterm"), shape))).toEqual([
    "\x1b[6 q",
    "\x1b[0 q",
  ]);
  expect(cursorShapeSequence(terminal("vt100"), "bar")).toBe("");
  expect(() => cursorShapeSequence(terminal("xterm"), "star")).toThrow('Unknown cursor shape "star"');
});

test("delays and the erasing of the scrollback are never sent, and a dumb terminal has no addressing", () => {
  expect(terminal("vt100").moveTo(1, 2)).toBe("\x1b[2;3H");
  const terminfo = { ...builtinTerminfo("xterm"), strings: new Map([["clear", "\x1b[H\x1b[2J\x1b[3J"]]) };
  expect(capabilitiesOf(terminfo, {}).clearScreen).toBe("\x1b[H\x1b[2J");
  expect(terminal("dumb").moveTo).toBeUndefined();
});
