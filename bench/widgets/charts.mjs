// Each chart gets the same data in both libraries, in a frame that fills a screen of 24 by 80.
import contrib from "blessed-contrib";
import * as charts from "../../dist/charts.js";
import { Emulator } from "../../dist/testing.js";
import { drawBlock } from "../../dist/widgets.js";
import { blessedScreen, ourScreen } from "./screens.mjs";

const SIZE = { rows: 24, cols: 80 };
const UPDATES = 200;

/** A wandering value from 0 to 100. */
const level = (time, phase = 0) =>
  Math.round(50 + 30 * Math.sin(time / 7 + phase) + 19 * Math.sin(time / 2.3 + 2 * phase));
const history = (time, length, phase) => Array.from({ length }, (_, age) => level(time + age, phase));
const names = ["a", "b", "c", "d", "e", "f"];
const levels = (time, phase = 0) => names.map((_, bar) => level(time, bar + phase));
const place = (time) => ({ latitude: level(time) - 40, longitude: 3 * level(time, 1) - 150 });

/** For each chart: how we draw it, and contrib's widget, its options and how it is updated. */
const CHARTS = {
  line: {
    ours: (region, time) =>
      charts.drawLineChart(region, {
        series: [0, 2].map((phase) => ({ values: history(time, 60, phase) })),
        min: 0,
        max: 100,
      }),
    widget: [contrib.line, { maxY: 100 }],
    update: (line, time) =>
      line.setData(
        [0, 2].map((phase) => ({
          x: Array(60).fill(" "),
          y: history(time, 60, phase),
          style: { line: phase ? "magenta" : "cyan" },
        })),
      ),
  },
  bar: {
    ours: (region, time) => charts.drawBarChart(region, { values: levels(time), labels: names, max: 100 }),
    widget: [contrib.bar, { barWidth: 10, barSpacing: 13, xOffset: 0, maxHeight: 100 }],
    update: (bar, time) => bar.setData({ titles: names, data: levels(time) }),
  },
  "stacked bar": {
    ours: (region, time) =>
      charts.drawStackedBarChart(region, {
        series: [{ values: levels(time) }, { values: levels(time, 9) }],
        labels: names,
        max: 200,
      }),
    widget: [
      contrib.stackedBar,
      { barWidth: 10, barSpacing: 13, xOffset: 0, maxValue: 200, barBgColor: ["cyan", "magenta"], showLegend: false },
    ],
    update: (bar, time) =>
      bar.setData({
        barCategory: names,
        stackedCategory: [],
        data: levels(time).map((value, index) => [value, levels(time, 9)[index]]),
      }),
  },
  sparkline: {
    ours: (region, time) => charts.drawSparkline(region.region({ rows: 1 }), { values: history(time, 76) }),
    widget: [contrib.sparkline, { tags: true, style: { fg: "cyan" } }],
    update: (sparkline, time) => sparkline.setData([""], [history(time, 76)]),
  },
  gauge: {
    ours: (region, time) => charts.drawGauge(region.region({ rows: 3 }), { value: level(time) / 100 }),
    widget: [contrib.gauge, {}],
    update: (gauge, time) => gauge.setPercent(level(time) / 100),
  },
  donut: {
    ours: (region, time) => charts.drawDonut(region, { value: level(time) / 100, label: "disk" }),
    widget: [contrib.donut, { radius: 40, arcWidth: 10 }],
    update: (donut, time) => donut.setData([{ percent: level(time) / 100, label: "disk" }]),
  },
  LCD: {
    ours: (region, time) => charts.drawLcd(region, { text: 1000 + 7 * time }),
    widget: [contrib.lcd, { elements: 4, color: "cyan" }],
    update: (lcd, time) => lcd.setDisplay(1000 + 7 * time),
  },
  map: {
    ours: (region, time) => charts.drawMap(region, { markers: [{ ...place(time), text: "X" }] }),
    widget: [contrib.map, {}],
    update(map, time) {
      map.clearMarkers();
      map.addMarker({ lat: place(time).latitude, lon: place(time).longitude });
    },
  },
};

export const chartNames = Object.keys(CHARTS);

/** The first frame is not counted. It throws unless most updates change what the emulator shows. */
function bytesPerUpdate(start) {
  const emulator = new Emulator(SIZE);
  const update = start((bytes) => emulator.write(bytes));
  const shown = () => JSON.stringify(Array.from({ length: SIZE.rows }, (_, row) => emulator.runs(row)));
  update(0);
  const before = emulator.bytesReceived;
  let changes = 0;
  for (let time = 1; time <= UPDATES; time++) {
    const previous = shown();
    update(time);
    if (shown() !== previous) changes++;
  }
  if (changes < UPDATES / 2) throw new Error(`Only ${changes} updates changed the screen:\n${emulator.text()}`);
  return (emulator.bytesReceived - before) / UPDATES;
}

export function chartBytes(name) {
  const { ours, widget, update } = CHARTS[name];
  return {
    ours: bytesPerUpdate((write) => {
      const screen = ourScreen(SIZE, write);
      return (time) => {
        ours(drawBlock(screen), time);
        screen.refresh();
      };
    }),
    blessed: bytesPerUpdate((write) => {
      const screen = blessedScreen(SIZE, write);
      const chart = widget[0]({ ...widget[1], screen, width: SIZE.cols, height: SIZE.rows, border: "line" });
      screen.append(chart);
      return (time) => {
        update(chart, time);
        screen.refresh();
      };
    }),
  };
}
