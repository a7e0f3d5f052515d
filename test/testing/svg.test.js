import { expect, test } from "vitest";
import { Emulator, screenToSvg } from "../../src/testing/index.js";

function svgOf(output) {
  const emulator = new Emulator({ rows: 1, cols: 20 });
  emulator.write(output);
  return screenToSvg(emulator);
}

test("text stays text", () => {
  expect(svgOf("<b>&amp;")).toContain(">&#60;b&#62;&#38;amp;</text>");
});

test("words are placed by column, and a wide character takes two", () => {
  const svg = svgOf("字 ab");
  expect(svg).toMatch(/<text x="10" y="24" textLength="18" [^>]*>字</);
  expect(svg).toMatch(/<text x="37" y="24" textLength="18" [^>]*>ab</);
});

test("colours and attributes show", () => {
  const svg = svgOf("\x1b[1;38;5;196;48;2;1;2;3mhot");
  expect(svg).toContain('<rect x="10" y="10" width="27" height="18" fill="#010203"/>');
  expect(svg).toContain('fill="#ff0000" font-weight="bold">hot<');
});

test("lines and braille are shapes, not text", () => {
  const svg = svgOf("─⠁");
  expect(svg).toContain('d="M10 19h9v1h-9zM20 11h2.5v2.5h-2.5z"');
  expect(svg).not.toContain("<text");
});
