// slang-tui/charts: blessed-contrib's charts as widgets. Each `draw` function paints all of the region that it is given.
export { type BarChart, drawBarChart, drawStackedBarChart, type StackedBarChart } from "./bars.js";
export { drawLcd, type Lcd } from "./lcd.js";
export { drawLineChart, type LineChart } from "./line.js";
export { drawMap, type MapMarker, type WorldMap } from "./map.js";
export { drawDonut, drawGauge, type Meter } from "./meters.js";
export type { Limits, Values } from "./scale.js";
export type { Series } from "./series.js";
export { drawSparkline, type Sparkline } from "./sparkline.js";
