import { Emulator } from "../../src/emulator/emulator.js";
import { Screen } from "../../src/screen/screen.js";
import { builtinTerminfo } from "../../src/terminal/builtin.js";
import { capabilitiesOf } from "../../src/terminal/capabilities.js";

/** A built-in description, less the capabilities named in `without`. */
export function describeTerminal({ term = "xterm-256color", env = {}, without = [] }) {
  const entry = builtinTerminfo(term);
  const keeps = (name) => !without.includes(name);
  const flags = new Set([...entry.flags].filter(keeps));
  return capabilitiesOf({ ...entry, flags, strings: new Map([...entry.strings].filter(([name]) => keeps(name))) }, env);
}

/** A screen on an emulator. `refresh` returns what it wrote, and `picture` what the emulator shows after one. */
export function stage(rows, cols, { joinsEmoji, ...description } = {}) {
  const emulator = new Emulator({ rows, cols, joinsEmoji });
  const writes = [];
  const write = (bytes) => {
    writes.push(Buffer.from(bytes).toString());
    emulator.write(bytes);
  };
  const screen = new Screen({ size: () => emulator.size(), write }, { capabilities: describeTerminal(description) });
  const refresh = () => {
    writes.length = 0;
    screen.refresh();
    return writes.join("");
  };
  const picture = () => {
    refresh();
    return emulator.lines();
  };
  const writeLines = (lines, style) => {
    for (const [row, line] of lines.entries()) screen.writePadded({ row, col: 0 }, line, cols, style);
  };
  return {
    screen,
    emulator,
    writes,
    refresh,
    picture,
    writeLines,
    styleAt: (row, col) => emulator.cell({ row, col }).style,
  };
}
