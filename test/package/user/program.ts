// Uses every entry point, with none of the optional peers and no other package's types.
import { Screen } from "slang-tui";
import { drawGauge } from "slang-tui/charts";
import { SLsmg_get_row } from "slang-tui/classic";
import { Interpreter } from "slang-tui/interpreter";
import { openPane } from "slang-tui/pane";
import { Emulator } from "slang-tui/testing";
import { drawList } from "slang-tui/widgets";

console.log(new Interpreter().evaluate("6 * 7"));

const screen = new Screen({ size: () => ({ rows: 1, cols: 5 }), write() {} });
drawList(screen, { items: ["hello"], selected: 0 });
console.log([0, 1, 2, 3, 4].map((col) => screen.cellAt({ row: 0, col })?.text).join(""));
console.log(String(SLsmg_get_row()));

for (const needsPeers of [() => drawGauge(screen, { value: 1 }), () => openPane("true"), () => new Emulator()]) {
  try {
    needsPeers();
  } catch (error) {
    console.log((error as Error).message);
  }
}
