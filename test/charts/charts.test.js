import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import * as exported from "../../src/charts/index.js";
import { shortNumber } from "../../src/charts/scale.js";
import { asciiTheme } from "../../src/widgets/index.js";
import { projectPath } from "../support/drive.js";
import { expectConfined, stage } from "../widgets/stage.js";

const charts = { ...exported };

/** Bars are reversed spaces, which show here as full blocks. */
function pictureOf({ emulator }) {
  const { rows, cols } = emulator.size();
  const faceOf = ({ text, style }) => (text === " " && style.reverse ? "█" : text);
  const lineAt = (row) =>
    Array.from({ length: cols }, (_, col) => faceOf(emulator.cell({ row, col })))
      .join("")
      .trimEnd();
  return Array.from({ length: rows }, (_, row) => lineAt(row))
    .join("\n")
    .trimEnd()
    .split("\n");
}

const linesOf = (size, name, chart) => pictureOf(stage(size, chart, charts[`draw${name}`]));

describe("pictures", () => {
  test("a line chart with a legend, a scale and labels", () => {
    const chart = { series: [{ label: "気温", values: [-10, 0, 10, 0] }], labels: ["月", "火", "水", "木"] };
    expect(linesOf([6, 20], "LineChart", chart)).toMatchInlineSnapshot(`
      [
        "              ■ 気温",
        " 10│        ⢀⠔⠊⠢⢄",
        "   │     ⢀⡠⠊⠁    ⠑⠤⡀",
        "  0│   ⡠⠒⠁         ⠈",
        "-10│⡠⠔⠉",
        "    月   火   水  木",
      ]
    `);
  });

  test("a line has a gap where a value is missing", () => {
    expect(linesOf([2, 12], "LineChart", { series: [{ values: [0, 1, Number.NaN, 1, 0] }] })).toMatchInlineSnapshot(`
      [
        "1│ ⢀⠎    ⠱⡀",
        "0│⡰⠁      ⠈⢆",
      ]
    `);
  });

  test("a constant line, a single point and no data", () => {
    const pictures = [[5, 5, 5], [-2], []].map((values) => linesOf([2, 8], "LineChart", { series: [{ values }] }));
    expect(pictures).toMatchInlineSnapshot(`
      [
        [
          "5│⠉⠉⠉⠉⠉⠉",
          "0│",
        ],
        [
          " 0│",
          "-2│⣀⣀⣀⣀⣀",
        ],
        [
          "1│",
          "0│",
        ],
      ]
    `);
  });

  test("one spike among 100,000 values shows", () => {
    const values = new Float64Array(100_000).fill(9, 50_000, 50_001);
    expect(linesOf([3, 10], "LineChart", { series: [{ values }] })).toMatchInlineSnapshot(`
      [
        " │    ⡇",
        "5│    ⣧",
        "0│⣀⣀⣀⣀⣿⣀⣀⣀",
      ]
    `);
  });

  test("bars stand and hang from one baseline", () => {
    const chart = { values: [4, 1.5, -1.5, Number.NaN], labels: ["a", "日本語", "c", "d"] };
    expect(linesOf([8, 19], "BarChart", chart)).toMatchInlineSnapshot(`
      [
        "████",
        "████",
        "████ ▄▄▄▄",
        "████ ████",
        "          ████",
        "          ▄▄▄▄",
        " 4   1.5  -1.5  ?",
        " a   日…   c    d",
      ]
    `);
  });

  test("stacked bars have a colour for each layer", () => {
    const series = [
      { label: "x", values: [1, -1] },
      { label: "y", values: [2, -1], color: "red" },
    ];
    const view = stage([7, 9], { series }, charts.drawStackedBarChart);
    expect(pictureOf(view)).toMatchInlineSnapshot(`
      [
        "  ■ x ■ y",
        "████",
        "████",
        "████",
        "     ████",
        "     ████",
        " 3    -2",
      ]
    `);
    const colorsDown = (col) => [1, 2, 3, 4, 5].map((row) => view.styleAt({ row, col }).fg);
    expect(colorsDown(0)).toEqual([1, 1, 6, undefined, undefined]);
    expect(colorsDown(5)).toEqual([undefined, undefined, undefined, 6, 1]);
  });

  test("a sparkline shows the last values that fit", () => {
    const values = [99, -3, -2, -1, 0, Number.NaN, 2, 3, 4];
    expect(linesOf([1, 11], "Sparkline", { label: "網", values })).toEqual(["網 ▁▂▃▄ ▆▇█"]);
    expect(linesOf([2, 3], "Sparkline", { values: [0, 0.6, 1] })).toEqual([" ▂█", "▁██"]);
  });

  test("a gauge", () => {
    const view = stage([1, 13], { value: 0.5 }, charts.drawGauge);
    expect(pictureOf(view)).toEqual(["█████50%░░░░░"]);
    expect([view.styleAt("5"), view.styleAt("%")]).toEqual([{ fg: 6, reverse: true }, {}]);
    expect(linesOf([1, 4], "Gauge", { value: 0.1, label: "" })).toEqual(["▍░░░"]);
  });

  test("a donut", () => {
    const view = stage([6, 10], { value: 0.25, label: "容量", color: "red" }, charts.drawDonut);
    expect(pictureOf(view)).toMatchInlineSnapshot(`
      [
        " ⢀⣴⣾⣿⣿⣿⣶⣄",
        "⢠⣿⡿⠋  ⠈⠻⣿⣧",
        "⢸⣿ 25%  ⢸⣿",
        "⠘⣿⣷⣄  ⢀⣴⣿⡟",
        " ⠈⠻⢿⣿⣿⣿⠿⠋",
        "   容量",
      ]
    `);
    expect([view.styleAt({ row: 0, col: 6 }), view.styleAt({ row: 4, col: 3 })]).toEqual([{ fg: 1 }, { fg: 8 }]);
    expect(linesOf([1, 5], "Donut", { value: Number.NaN })).toEqual(["  ?"]);
  });

  test("an LCD, which falls back to plain text", () => {
    expect(linesOf([4, 14], "Lcd", { text: "4:7" })).toMatchInlineSnapshot(`
      [
        "⣷   ⣾   ⠙⠛⠛⠛⣿",
        "⣿⣀⣀⣀⣿ ⠛     ⣿",
        "⠈⠉⠉⠉⣿ ⣤     ⣿",
        "    ⢿       ⢿",
      ]
    `);
    expect(linesOf([1, 6], "Lcd", { text: 42 })).toEqual(["  42"]);
    expect(linesOf([4, 14], "Lcd", { text: "時" })).toEqual(["", "      時"]);
  });

  test("a map with a marker", () => {
    const markers = [
      { latitude: -34, longitude: 18, text: "● 岬" },
      { latitude: Number.NaN, longitude: 0 },
    ];
    expect(linesOf([8, 18], "Map", { west: -20, east: 55, south: -40, north: 38, markers })).toMatchInlineSnapshot(`
      [
        "   ⢀⠖⠓⠒⠹⢍⣈⠧⣑⡖  ⡀⠁",
        "  ⡜⠁        ⢳⡄ ⠘⠆",
        "  ⡇          ⠫⣢⣔⠂",
        "  ⠈⠉⠒⠒⠤⡀    ⡀ ⡰⠁",
        "       ⠸⡀   ⠁⢜",
        "       ⢠⠃    ⡜⡠⡇",
        "        ⠱⡀ ⢀⠜ ⠋",
        "         ● 岬",
      ]
    `);
    expect(() => linesOf([8, 18], "Map", { west: 10, east: 10 })).toThrow("A map cannot reach from 10 to 10");
  });
});

test.each([
  [0.25, "0.25"],
  [-1500, "-1500"],
  [12_345, "12.35k"],
  [999_999, "1M"],
  [2e-9, "2e-9"],
  [1e300, "1e300"],
])("%d is written %s", (value, text) => expect(shortNumber(value)).toBe(text));

const chartOf = (values) => ({
  values,
  series: [{ label: "\x1b[2J字", values }, { values: [...values, 1] }],
  labels: values.map(String),
  label: "{red-fg}\n字",
  value: values[0],
  text: values.join(""),
  markers: values.map((value) => ({ latitude: value, longitude: value })),
});
const AWKWARD_VALUES = [
  [],
  [0],
  [7, 7],
  [-1, -2],
  [Number.NaN],
  [Infinity, 1],
  [1e308, -1e308],
  [5e-324, 0],
  [1e18, 1e18 + 128],
];

describe.each(Object.keys(charts))("%s", (name) => {
  test("stays inside a region of any size", () => expectConfined(chartOf([1, -2, 3]), charts[name]));

  test("has no blocks or braille in the ASCII theme", () => {
    const { emulator } = stage([8, 30], chartOf([1, -2, 3]), (region, chart) =>
      charts[name](region, chart, asciiTheme),
    );
    expect(emulator.text()).not.toMatch(/[\u2580-\u28ff]/);
  });

  test.each(AWKWARD_VALUES.map((values) => [values]))("makes sense of %j", (values) => {
    const { labels, text, ...chart } = chartOf(values);
    const { emulator } = stage([8, 30], { ...chart, text: "1" }, charts[name]);
    expect(emulator.text()).not.toMatch(/NaN|Infinity|undefined/);
  });
});

test("blessed prints nothing and adds no listener to the process", () => {
  const program = `
    import { Screen } from "slang-tui";
    import * as charts from "slang-tui/charts";
    const listeners = () => [process, process.stdout].map((each) => each.eventNames().map((name) => each.listeners(name).length)).join();
    const before = listeners();
    const screen = new Screen({ size: () => ({ rows: 10, cols: 40 }), write() {} });
    for (const draw of Object.values(charts)) draw(screen, ${JSON.stringify({ ...chartOf([1, 2]) })});
    process.stdout.write(String(listeners() === before));`;
  const options = { cwd: projectPath(""), encoding: "utf8", stdio: "pipe" };
  expect(execFileSync(process.execPath, ["--throw-deprecation", "--input-type=module", "-e", program], options)).toBe(
    "true",
  );
});
