import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputDecoder } from "../../src/input/decoder.js";
import { terminalKeys } from "../../src/input/terminal-keys.js";
import { builtinTerminfo } from "../../src/terminal/builtin.js";

const bytesOf = (text) => Buffer.from(text, "latin1");

/** The events in `chunks`, which arrive with no pause between them. */
function decode(chunks, options) {
  const decoder = new InputDecoder(options);
  const events = [];
  const drain = (expired) => {
    for (let event = decoder.next(expired); event; event = decoder.next(expired)) events.push(event);
  };
  for (const chunk of chunks) {
    decoder.queue.push(typeof chunk === "string" ? bytesOf(chunk) : chunk);
    drain(false);
  }
  drain(true);
  return events;
}

const keysIn = (text, options) =>
  decode([text], options)
    .map(({ key, type }) => key ?? type)
    .join(" ");

const KEYS = [
  ["aG \r\t\x7f\x01\x00", "a G space enter tab backspace ctrl+a ctrl+space"],
  ["\xe5\xad\x97\xf0\x9f\x98\x80", "字 😀"],
  ["\xfcn", "ü n"],
  ["\x1bx\x1b\x7f\x1b\x01", "alt+x alt+backspace ctrl+alt+a"],
  ["\x1b[H\x1bOH\x1b[1~\x1b[7~", "home home home home"],
  ["\x1b[F\x1bOF\x1b[4~\x1b[8~", "end end end end"],
  ["\x1b[1;5D\x1b[3;2~\x1b[Z\x1b[3~\x1b\x1b[A", "ctrl+left shift+delete shift+tab delete alt+up"],
  ["\x1b[[A\x1bOP\x1b[24~\x1b[3$\x1bOa", "f1 f1 f12 shift+delete ctrl+up"],
  ["\x1b[99;5u\x1b[27u\x1b[13;2u\x1b[27;2;13~", "ctrl+c escape shift+enter shift+enter"],
  ["\x1b[99;69u\x1b[99;133u\x1b[1;129A", "ctrl+c ctrl+c up"],
  ["a\x1b[12;34yb\x1b]11;rgb:0/0/0\x1b\\c\x1bP>|xterm\x1b\\d", "a b c d"],
  ["\x1b[I\x1b[O", "focus focus"],
];

test.each(KEYS)("%j is %s", (bytes, keys) => expect(keysIn(bytes)).toBe(keys));

test("0x08 is Backspace where the description says so, and its other keys count too", () => {
  expect(keysIn("\b")).toBe("ctrl+h");
  expect(keysIn("\b\x1bOt", { keys: terminalKeys(builtinTerminfo("vt100")) })).toBe("backspace f5");
});

test("a lone ESC waits for as long as it is told, and is then Escape", () => {
  const decoder = new InputDecoder({ escapeTimeoutMs: 20 });
  decoder.queue.push(bytesOf("\x1b"));
  expect([decoder.next(), decoder.patienceMs]).toEqual([undefined, 20]);
  expect(decoder.next(true).key).toBe("escape");
});

test.each(["\x1b[<35;2", "\xe5\xad", "\x1b[200~text"])("%j is not typed, however slow its tail", (start) => {
  expect(decode([start])).toEqual([]);
});

describe("the mouse", () => {
  test.each([
    ["\x1b[<0;300;5M", { action: "press", button: "left", row: 4, col: 299 }],
    ["\x1b[<18;1;1m", { action: "release", button: "right", ctrl: true }],
    ["\x1b[<32;2;2M", { action: "drag", button: "left" }],
    ["\x1b[<35;20;5M", { action: "move", button: "none" }],
    ["\x1b[<64;1;1M", { action: "wheel", button: "wheelup" }],
    ["\x1b[<65;1;1M", { action: "wheel", button: "wheeldown" }],
    ["\x1b[M \xc3\xa9", { action: "press", button: "left", row: 136, col: 162 }],
  ])("%j", (bytes, event) => expect(decode([bytes])).toMatchObject([event]));
});

describe("a paste", () => {
  test("is one piece of text, even with keys in it and its end marker split", () => {
    const events = decode(["\x1b[200~a\r\n\x03\x1b[A\rb\x1b[2", "01~q"]);
    expect(events).toMatchObject([{ type: "paste", text: "a\n\x03\x1b[A\nb" }, { key: "q" }]);
  });

  test("of 16 MiB is one event, and a longer one loses nothing", () => {
    const chunks = (count) => ["\x1b[200~", ...Array(count).fill(Buffer.alloc(1 << 16, "x")), "\x1b[201~"];
    expect(decode(chunks(256)).map(({ text }) => text.length)).toEqual([1 << 24]);
    expect(decode(chunks(257)).map(({ text }) => text.length)).toEqual([1 << 24, 1 << 16]);
  });
});

test.each([
  ["\x1b[", "1;", "m"],
  ["\x1b]52;", "ab", "\x07"],
])("a sequence that starts %j and is over 4 KiB is dropped whole, and not kept", (start, filler, end) => {
  const decoder = new InputDecoder();
  decoder.queue.push(bytesOf(start + filler.repeat(50_000)));
  expect([decoder.next(), decoder.queue.length]).toEqual([undefined, 0]);
  decoder.queue.push(bytesOf(`${end}q`));
  expect(decoder.next().key).toBe("q");
});

const FRAGMENTS = [
  "\x1b",
  "\x1b[",
  "\x1bO",
  "\x1b]",
  "\x1bP",
  "\x1b\\",
  "\x07",
  "\x1b[M",
  "\x1b[<",
  "\x1b[200~",
  "\x1b[201~",
  "1",
  ";",
  "~",
  "u",
  "\r",
  "\n",
];
const anyInput = fc
  .array(
    fc.oneof(fc.constantFrom(...FRAGMENTS, ...KEYS.map(([bytes]) => bytes)), fc.nat(255).map(String.fromCharCode)),
    { maxLength: 40, size: "max" },
  )
  .map((pieces) => pieces.join(""));

test.each(["xterm-256color", "linux", "vt100"])("on %s the events do not depend on how the bytes are split", (name) => {
  const options = { keys: terminalKeys(builtinTerminfo(name)) };
  const holds = (input, cuts) => {
    const edges = [0, ...cuts.map((cut) => cut % (input.length + 1)).sort((a, b) => a - b)];
    const chunks = edges.map((start, index) => input.slice(start, edges[index + 1]));
    const whole = decode([input], options);
    expect(decode(chunks, options)).toEqual(whole);
    expect(decode([...input], options)).toEqual(whole);
  };
  fc.assert(fc.property(anyInput, fc.array(fc.nat()), holds), { seed: 2, numRuns: Number(process.env.RUNS ?? 300) });
});

test("after any bytes at all, typing is understood again", () => {
  const holds = (noise) => void expect(decode([noise, "   \x1b[201~\x07\x1b[A"]).at(-1).key).toMatch(/up$/);
  fc.assert(fc.property(fc.uint8Array({ maxLength: 2000, size: "max" }), holds), { seed: 3, numRuns: 200 });
});
