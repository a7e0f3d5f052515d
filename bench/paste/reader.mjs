// Reads lines with the editor that its argument names until one ends in a full stop, then reports what that cost.
import { createInterface } from "node:readline";

let lines;
if (process.argv[2] === "node:readline") {
  lines = createInterface({ input: process.stdin, output: process.stdout, prompt: "> " });
  lines.prompt();
} else {
  lines = (await import("slang-tui")).openLineEditor();
}

const cpuBefore = process.cpuUsage();
let characters = 0;
for await (const line of lines) {
  characters += line.length + 1;
  if (line.endsWith(".")) break;
}
const { user, system } = process.cpuUsage(cpuBefore);
console.log(`\nread ${characters - 1} in ${Math.round((user + system) / 1000)};`);
process.exit();
