// Times file operations on our slsh and on the reference, checks that their results agree, and prints a table.
// Usage: npm run bench:stdio -- [COUNT]
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { OUR_SLSH, REFERENCE_SLSH, runSlsh, withFiles } from "../../test/support/slsh.js";

const count = Number(process.argv[2] ?? 3_000_000);
const script = fileURLToPath(new URL("operations.sl", import.meta.url));

function measure(command, size) {
  const args = ["-n", script, "scratch", String(size)];
  const { status, stdout, stderr } = withFiles({}, (cwd) => runSlsh(args, { command, cwd }));
  if (status !== 0) throw new Error(`${command.join(" ")} failed: ${stderr}`);
  const rows = stdout.trim().split("\n");
  return rows.map((row) => row.split("\t")).map(([name, ms, result]) => ({ name, ms: Number(ms), result }));
}

if (!existsSync(REFERENCE_SLSH[0])) {
  console.error("This benchmark needs the reference, from Debian's slsh package.");
  process.exit(1);
}

const [ours, theirs] = [OUR_SLSH, REFERENCE_SLSH].map((command) => measure(command, count));
const tenth = measure(OUR_SLSH, Math.floor(count / 10));
console.log(
  `| ${count.toLocaleString("en")} items | Ours, CPU ms | Reference, CPU ms | Times as fast | Ours at a tenth |`,
);
console.log("|---|--:|--:|--:|--:|");
for (const [i, { name, ms, result }] of ours.entries()) {
  if (result !== theirs[i].result) throw new Error(`${name} gave ${result} instead of ${theirs[i].result}`);
  console.log(`| ${name} | ${ms} | ${theirs[i].ms} | ${(theirs[i].ms / ms).toFixed(1)} | ${tenth[i].ms} |`);
}
