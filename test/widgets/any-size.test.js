import { expect, test } from "vitest";
import * as exported from "../../src/widgets/index.js";
import { expectConfined } from "./stage.js";

const widgets = { ...exported };
const WIDE = "字e\u0301👩‍🔬 long text";

const samples = {
  Block: () => ({ title: WIDE, footer: WIDE, padding: 1 }),
  Button: () => ({ label: WIDE }),
  CheckBox: () => ({ label: WIDE, checked: true }),
  Dialog: () => ({ title: WIDE, text: WIDE, buttons: [WIDE, WIDE], selected: 1, contentRows: 1 }),
  List: () => ({ items: [WIDE, WIDE, WIDE], selected: 2, scrollbar: true }),
  Menu: () => ({ title: WIDE, items: [{ label: WIDE, key: "x" }, {}, { label: WIDE }], selected: 2 }),
  Pager: () => ({ content: `${WIDE}\n${WIDE}`, title: WIDE, hint: WIDE, lineNumbers: true, pattern: "o" }),
  Paragraph: () => ({ text: `${WIDE}\n${WIDE}` }),
  ProgressBar: () => ({ value: 0.5 }),
  Scrollbar: () => ({ total: 10, visible: 2, offset: 3 }),
  StatusLine: () => ({ left: WIDE, center: WIDE, right: WIDE }),
  Table: () => ({ columns: [{ title: WIDE }, { width: 3 }], rows: [[WIDE, WIDE], [WIDE]], selected: 1 }),
  Tabs: () => ({ titles: [WIDE, WIDE], selected: 1 }),
  TextField: () => ({ text: WIDE }),
  Tree: () => ({ roots: [{ label: WIDE, children: [{ label: WIDE }], expanded: true }], selected: 1 }),
};

test("every widget has a sample here", () => {
  const drawn = Object.keys(widgets).flatMap((name) => /^draw(.*)/.exec(name)?.slice(1) ?? []);
  expect(drawn.sort()).toEqual(Object.keys(samples));
});

test.each(Object.keys(samples))("%s stays inside a region of any size, down to 0 by 0", (name) => {
  expectConfined(samples[name](), widgets[`draw${name}`], widgets[`handle${name}`]);
});
