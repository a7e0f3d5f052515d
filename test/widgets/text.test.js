import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { textWidth } from "../../src/text/width.js";
import * as widgets from "../../src/widgets/index.js";
import { plainText } from "../../src/widgets/styled-text.js";
import { wrap } from "../../src/widgets/word-wrap.js";
import { stage } from "./stage.js";

describe("a paragraph", () => {
  const show = (size, paragraph) => stage(size, paragraph, widgets.drawParagraph, widgets.handleParagraph);

  test("breaks between words, and keeps styles across the break", () => {
    const view = show([4, 10], { text: ["the ", { text: "quick brown", bold: true }, " fox\r\n  jumps"] });
    view.shows("the quick", "brown fox", "  jumps");
    expect([view.styleAt("brown"), view.styleAt("fox")]).toEqual([{ bold: true }, {}]);
  });

  test("breaks long words, and between wide characters", () => {
    show([5, 5], { text: "abcdefg 日本語です" }).shows("abcde", "fg 日", "本語", "です");
  });

  test("can be aligned, or cut instead of wrapped", () => {
    show([2, 7], { text: "ab\n字", align: "right" }).shows("     ab", "     字");
    show([2, 7], { text: "abc", align: "center" }).shows("  abc");
    show([2, 7], { text: "one two three\nfour", wrap: false }).shows("one tw…", "four");
  });

  test("scrolls until its last row shows", () => {
    const view = show([2, 5], { text: "1\n2\n3\n4\n5\n6" });
    view.wheel("down");
    view.shows("4", "5");
    expect([view.press("end"), view.press("down")]).toEqual(["changed", "handled"]);
    view.shows("5", "6");
  });

  test("wrapping loses only blanks, and no row is too wide", () => {
    const text = fc
      .array(fc.constantFrom("a", "word", " ", "-", "\n", "字", "e\u0301", "👩‍🔬"))
      .map((parts) => parts.join(""));
    const property = fc.property(text, fc.integer({ min: 2, max: 12 }), (source, cols) => {
      const rows = [...wrap(source, cols)].map(plainText);
      expect(rows.join("").replaceAll(" ", "")).toBe(source.replace(/[ \n]/g, ""));
      expect(rows.filter((row) => textWidth(row) > cols)).toEqual([]);
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
  });
});

describe("a status line", () => {
  const status = { left: "編集", center: "mid", right: "1:1" };

  test("places its three parts on one bar", () => {
    const view = stage([1, 19], status, widgets.drawStatusLine);
    view.shows(" 編集   mid    1:1");
    expect(view.styleAt({ row: 0, col: 18 })).toEqual({ reverse: true });
  });

  test("gives up the centre, then the left", () => {
    stage([1, 10], status, widgets.drawStatusLine).shows(" 編集 1:1");
    stage([1, 5], status, widgets.drawStatusLine).shows(" 1:1");
  });
});

describe("a progress bar", () => {
  test.each([
    [0, "░░░░░░░░   0%"],
    [0.29, "██▎░░░░░  29%"],
    [0.999, "███████▉  99%"],
    [7, "████████ 100%"],
    [Number.NaN, "░░░░░░░░   0%"],
  ])("at %d", (value, picture) => stage([1, 13], { value }, widgets.drawProgressBar).shows(picture));

  test("with a label, in the ASCII theme", () => {
    const draw = (screen, bar) => widgets.drawProgressBar(screen, bar, widgets.asciiTheme);
    stage([1, 9], { value: 0.5, label: "半分" }, draw).shows("##.. 半分");
  });
});

describe("a scrollbar", () => {
  test("reaches an end only when the view does, and follows the pointer", () => {
    const bar = { total: 1000, visible: 200, offset: 1, horizontal: true };
    const view = stage([1, 10], bar, widgets.drawScrollbar, widgets.handleScrollbar);
    view.shows("─██───────");
    expect([view.mouse("drag", "left", { row: 0, col: 9 }), bar.offset]).toEqual(["changed", 800]);
    view.shows("────────██");
  });
});
