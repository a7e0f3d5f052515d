import { expect, test } from "vitest";
import { decodeText, toUtf8, withUnixLineEnds } from "../../src/text/encoding.js";

const TEXT = "Grün – 5 €\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16LE", utf16(`\ufeff${TEXT}`)],
  ["UTF-16BE with no mark", utf16(TEXT).swap16()],
])("%s is read as text, and converted for readers of bytes", (_, bytes) => {
  expect([decodeText(bytes), Buffer.from(toUtf8(bytes)).toString()]).toEqual([TEXT, TEXT]);
});

test("what is not UTF-8 is read as Windows-1252, and binary data is not taken for UTF-16", () => {
  expect(decodeText(Buffer.from("Gr\xfcn \x96 5 \x80\n", "latin1"))).toBe(TEXT);
  expect(decodeText(Uint8Array.of(1, 0, 2, 0, 3, 0))).toBe("\x01\0\x02\0\x03\0");
});

test("a lone CR ends a line only where no LF does", () => {
  expect(["a\r\nb\rc", "a\rb"].map(withUnixLineEnds)).toEqual(["a\nb\rc", "a\nb"]);
});
