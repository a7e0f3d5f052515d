import { PassThrough } from "node:stream";
import { expect, test } from "vitest";
import { streamDevice, Terminal } from "../../src/index.js";

function open(options) {
  const input = new PassThrough();
  let output = "";
  const device = streamDevice(input, { write: (bytes) => (output += Buffer.from(bytes)) });
  return { terminal: new Terminal(device, options), device, input, output: () => output };
}

function expectInOrder(text, sequences) {
  const places = sequences.map((sequence) => text.indexOf(sequence));
  expect(places).not.toContain(-1);
  expect(places).toEqual(places.toSorted((a, b) => a - b));
}

test("modes go on after the alternate screen and off before it, once", () => {
  const { terminal, output } = open({ mouse: true, env: { TERM: "xterm-kitty" } });
  const opening = output();
  expectInOrder(opening, ["\x1b[?1049h", "\x1b[?2004h", "\x1b[?1000h\x1b[?1006h", "\x1b[>1u"]);
  terminal.close();
  terminal.close();
  const closing = output().slice(opening.length);
  expectInOrder(closing, ["\x1b[<u", "\x1b[?1000l", "\x1b[?2004l", "\x1b[m", "\x1b[r", "\x1b[?25h", "\x1b[?1049l"]);
  expect(closing.split("\x1b[?1049l")).toHaveLength(2);
  expect(closing).not.toContain("\x1b[3J");
});

test("replies to its queries switch on kitty's keys and synchronized output, and are no events", async () => {
  const { terminal, input, output } = open();
  input.write("\x1b[?0u\x1b[?2026;2$y\x1b[120;5u");
  expect(await terminal.nextEvent()).toMatchObject({ key: "ctrl+x" });
  terminal.screen.write({ row: 0, col: 0 }, "frame");
  terminal.screen.refresh();
  expectInOrder(output(), ["\x1b[?u", "\x1b[>1u", "\x1b[?2026h", "frame", "\x1b[?2026l"]);
});

test("a burst of resizes is one event, with the last size", async () => {
  const { terminal, device } = open();
  for (const cols of [30, 40, 50]) device.resize({ rows: 10, cols });
  expect(await terminal.nextEvent()).toEqual({ type: "resize", rows: 10, cols: 50 });
  expect(terminal.screen.cols).toBe(50);
  expect(await terminal.nextEvent(0)).toBeUndefined();
});

test("Escape arrives by itself, and the end of input ends the loop", async () => {
  const { terminal, input } = open({ escapeTimeoutMs: 1 });
  input.write("\x1b");
  const keys = [];
  for await (const { key } of terminal) {
    keys.push(key);
    if (key === "escape") input.end("x");
  }
  expect([keys, terminal.closed]).toEqual([["escape", "x"], true]);
});
