import fc from "fast-check";
import { expect, test } from "vitest";
import { bytes, page, pipeSource } from "./support.js";

const TEXT = "Grün “x”\n\nlast";
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["CR LF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
  ["CR alone", Buffer.from(TEXT.replaceAll("\n", "\r"))],
  ["UTF-16LE", utf16(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`)],
  ["UTF-16BE", utf16(`\ufeff${TEXT}`).swap16()],
  ["UTF-16 with no mark", utf16(TEXT)],
  ["Windows-1252", bytes("Gr\xfcn \x93x\x94\n\nlast")],
])("%s is shown and searched as a clean file is, last line included", (_, content) => {
  const view = page(content);
  view.shows("Grün “x”", "", "last", "~", "lines 1-3/3  (END)");
  view.type("/st$\r");
  expect(view.top()).toBe("last");
  view.type("?^Grün.*”$\r");
  expect(view.top()).toBe("Grün “x”");
});

test("bytes that are not UTF-8 lose no neighbour", () => {
  expect(page(bytes("\xe5\xad\x97\xe5\xadx\xc3\n\xf0\x9fy\x81")).body().slice(0, 2)).toEqual(["字å\xadxÃ", "ðŸy<81>"]);
});

test.each([
  ["a.b", "a\xef\xbf\xbdb"],
  ["ü字", "\xfc\xe5\xad\x97"],
])("%s is found among bytes that might be taken for Latin-1", (pattern, line) => {
  const view = page(bytes(`top\n${line}\n`));
  view.type(`/${pattern}\r`);
  expect(view.status()).toBe("lines 2-2/2  (END)");
});

test("overstriking is bold and underline, and is searched as it is displayed", () => {
  const view = page("top\nN\bNA\bAM\bM_\b_E\bE _\bf_\b__\bi g\b_ 字\b字 __\b\b宽 _\bz\bz +\bo\n");
  view.press("J");
  expect(view.top()).toBe("NAM_E f_i g 字 宽 z o");
  const [bold, underline] = [{ bold: true }, { underline: true }];
  expect(["N", "_E", "f", "_i", "g", "字", "宽", "z", "o"].map(view.styleAt)).toEqual([
    ...[bold, bold, underline, underline, underline, bold, underline],
    ...[{ ...bold, ...underline }, {}],
  ]);
  view.type("g/M_E f\r");
  expect(view.styleAt({ row: 0, col: 2 })).toEqual({ bold: true, reverse: true });
});

test("colour codes and links become styles, which wrap with their line and end with it", () => {
  const view = page(
    "\x1b[1;31ma\x1b[22;4mb\x1b[m\x1b[38;5;208mc\x1b[0;48:5:17md\x1b[0m\x1b[K" +
      "\x1b]8;id=1;https://example.org/é\x1b\\e\x1b]8;;\x07f\x1b[92m0123456789\nplain",
    {},
    [4, 10],
  );
  expect(view.body()).toEqual(["abcdef0123", "456789", "plain"]);
  expect(["a", "b", "c", "d", "f", "9", "plain"].map(view.styleAt)).toEqual([
    ...[{ bold: true, fg: 1 }, { underline: true, fg: 1 }, { fg: 208 }, { bg: 17 }],
    ...[{}, { fg: 10 }, {}],
  ]);
  expect(view.styleAt("e").link).toBe("https://example.org/%C3%A9");
  view.press("J");
  expect(view.styleAt("9")).toEqual({ fg: 10 });
  view.type("g/a.cdef\r");
  expect(view.styleAt("c")).toEqual({ fg: 208, reverse: true });
});

test("no other sequence reaches the terminal", () => {
  const view = page("\x1b[2J\x1b]0;owned\x07\x1b[?1049h\n\bx\rY\0\u009b", { title: "\x1b]2;x\x07" }, [4, 40]);
  view.shows("^[[2J^[]0;owned^G^[[?1049h", "^Hx^MY^@<9B>", "~", "^[]2;x^G  lines 1-2/2  (END)");
  expect([view.emulator.title, view.emulator.bells, view.emulator.modes.alternateScreen]).toEqual(["", 0, false]);
});

const PIECES = ["a", "word ", "字", "😀", "e\u0301", "\t", "\n", "\r\n", "\x1b[31m", "\x1b[m", "b\bb", "\x01"];
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 60, size: "max" }).map((all) => `${all.join("")}.`);

test("going down, going up and jumping to the end all meet the same rows", () => {
  fc.assert(
    fc.property(texts, fc.integer({ min: 4, max: 12 }), fc.boolean(), (text, cols, wrap) => {
      const view = page(text, { wrap }, [3, cols]);
      const screens = [view.body()];
      while (view.press("j") === "changed") screens.push(view.body());
      view.press("g G");
      for (const screen of screens.reverse()) {
        expect(view.body()).toEqual(screen);
        view.press("k");
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("a stream never shows half of a character or a colour code, wherever it is cut", () => {
  const source = pipeSource();
  const view = page(source);
  for (const byte of Buffer.from("字\x1b[31mr\r\n\x1b]8;;x:y\x1b\\😀b\bb")) {
    source.push([byte]);
    view.redraw();
    expect(view.body().join("")).toMatch(/^(字(r(😀b?)?)?)?$/u);
  }
  expect(view.body()).toEqual(["字r", "😀b", "", ""]);
});

test("random bytes never crash or hang it", () => {
  const soup = fc.array(fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from("\x1b\x1b[]8;m\b\b_\r\n\xff"))), {
    maxLength: 200,
    size: "max",
  });
  fc.assert(
    fc.property(soup, (values) => {
      const view = page(Uint8Array.from(values), {}, [3, 8]);
      view.type("/.\rnGkb50%Gj");
      expect(view.status()).toMatch(/^(lines|\(END)/);
    }),
    { seed: 2, numRuns: 100 },
  );
});
