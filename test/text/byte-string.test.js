import fc from "fast-check";
import { expect, test } from "vitest";
import { countChars } from "../../src/intrinsics/text/chars.js";
import {
  decodeChar,
  decodeUtf8,
  encodeChar,
  encodeUtf8,
  nextCharIndex,
  previousCharIndex,
} from "../../src/text/byte-string.js";

test("text survives the trip through UTF-8 bytes", () => {
  expect(encodeUtf8("é€")).toBe("\xc3\xa9\xe2\x82\xac");
  const survives = (text) => decodeUtf8(encodeUtf8(`\ufeff${text}`)) === `\ufeff${text}`;
  fc.assert(fc.property(fc.string({ unit: "binary" }), survives), { seed: 1 });
});

test("each byte of an invalid sequence is a character with a negative code", () => {
  const invalid = ["\xc0\x80", "\xed\xa0\x80", "\xef\xbf\xbf", "\xe2\x82", "\xf4\x90\x80\x80"];
  expect(invalid.map((bytes) => countChars(bytes, true))).toEqual([2, 3, 3, 2, 1]);
  expect(decodeChar("\xff", 0)).toBe(-255);
});

test("any bytes split into the same characters forwards and backwards, and encode back to themselves", () => {
  const bytes = fc.string({ unit: fc.constantFrom(..."a\x80\xa9\xbf\xc3\xe2\xed\xf0\xf8\xfd\xff"), maxLength: 30 });
  const property = fc.property(bytes, (text) => {
    let copy = "";
    for (let index = 0; index < text.length; index = nextCharIndex(text, index)) {
      expect(previousCharIndex(text, nextCharIndex(text, index))).toBe(index);
      copy += encodeChar(decodeChar(text, index));
    }
    expect(copy).toBe(text);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
