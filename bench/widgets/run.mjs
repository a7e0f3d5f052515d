// Prints what a frame of a table costs as the table grows, and the bytes of a chart's update beside blessed-contrib's.
import { chartBytes, chartNames } from "./charts.mjs";
import { tableFrameMs } from "./table.mjs";

console.log("| Rows in the table | ms a frame | blessed's listtable, ms a frame |\n|--:|--:|--:|");
for (const { rows, ours, blessed } of tableFrameMs()) {
  console.log(`| ${rows.toLocaleString("en")} | ${ours.toFixed(2)} | ${blessed?.toFixed(2) ?? "not run"} |`);
}

console.log("\n| Chart | Bytes an update | blessed-contrib | Ratio |\n|---|--:|--:|--:|");
for (const name of chartNames) {
  const { ours, blessed } = chartBytes(name);
  console.log(`| ${name} | ${ours.toFixed(0)} | ${blessed.toFixed(0)} | ${(ours / blessed).toFixed(2)} |`);
}
