// Reads lines with the editor that its argument names until one ends in a full stop, then reports what that cost.
import { createInterface } from "node:readline";

const editor = process.argv[2] === "slang-tui" && (await import("slang-tui")).openLineEditor();
const cpuBefore = process.cpuUsage();
let characters = 0;

function take(line) {
  characters += line.length + 1;
  if (!line.endsWith(".")) return;
  const { user, system } = process.cpuUsage(cpuBefore);
  console.log(`\nread ${characters - 1} in ${Math.round((user + system) / 1000)};`);
  process.exit();
}

if (editor) for await (const line of editor) take(line);
else createInterface({ input: process.stdin, output: process.stdout }).on("line", take).prompt();
