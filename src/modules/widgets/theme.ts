import { tt } from "../../classic/tt-state.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { intrinsic } from "../../lang/runtime/intrinsic.js";
import { asciiTheme, defaultTheme, type Symbols, type Theme } from "../../widgets/index.js";
import { oneOf, StyleKind, Text } from "./kinds.js";
import { type Fields, optionsFrom, qualifierList } from "./record.js";

const style = StyleKind;

// biome-ignore format: a table
const themeFields: Fields<Theme> = {
  text: style, muted: style, border: style, accent: style, title: style, selected: style, selectedUnfocused: style,
  field: style, status: style, lines: oneOf("single", "rounded", "double", "heavy"),
};

// biome-ignore format: a table
const symbolFields: Fields<Symbols> = {
  ellipsis: Text, checked: Text, unchecked: Text, expanded: Text, collapsed: Text, scrollThumb: Text, barSteps: Text,
};

const chosenTheme = (): { theme?: Theme } => ({});
const startingTheme = () => (tt.capabilities.isUtf8 ? defaultTheme : asciiTheme);

export function themeOf(interp: Interpreter): Theme {
  return interp.state(chosenTheme).theme ?? startingTheme();
}

export function themeIntrinsic() {
  const fields = { ...themeFields, ...symbolFields };
  return intrinsic({
    name: "widget_set_theme",
    params: [],
    usage: `widget_set_theme (${qualifierList(fields)})`,
    help: "Set how widgets and charts look from now on. What is not given is as in the default theme.",
    run(interp) {
      const changes = optionsFrom<Theme & Symbols>(fields, interp);
      const base = startingTheme();
      interp.state(chosenTheme).theme = { ...base, ...changes, symbols: { ...base.symbols, ...changes } };
    },
  });
}
