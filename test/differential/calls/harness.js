// Makes the same calls on this interpreter and on the reference, many to a process, and reports where they differ.
//
// An area is { name, prelude?, calls, agree? }. Each of `calls` takes a Random and gives one line of S-Lang, which may
// use the variables a, b, c and d. `agree (ours, theirs, code)` may accept results that are not the same text; a result
// is words between spaces, as printer.sl writes it.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { OUR_SLSH, REFERENCE_SLSH } from "../../support/slsh.js";
import { Random } from "./random.js";

export const LOCALES = ["C.UTF-8", "C"];

const PRINTER = fileURLToPath(new URL("printer.sl", import.meta.url));
const BATCH_SIZE = 5000;
const TIMEOUT_MS = 60_000;
const CRASHED = "crashed or hung";

/** A result for each line. After a crash, a new process takes up the lines that are left. */
function resultsOf([command, ...args], prelude, lines, locale) {
  const results = [];
  while (results.length < lines.length) {
    const { stdout, stderr } = spawnSync(command, [...args, "-n", PRINTER], {
      input: Buffer.from(`${[prelude, ...lines.slice(results.length)].join("\n")}\n`),
      env: { PATH: process.env.PATH, LC_ALL: locale },
      encoding: "latin1",
      maxBuffer: 2 ** 28,
      timeout: TIMEOUT_MS,
      killSignal: "SIGKILL",
    });
    const [preludeResult, ...printed] = stdout.match(/(?<=^=>).*(?=\n)/gm) ?? [];
    if (preludeResult !== "") throw new Error(`${command} failed before the first call: ${preludeResult ?? stderr}`);
    results.push(...printed.map((result) => result.trim()));
    if (results.length < lines.length) results.push(CRASHED);
  }
  return results;
}

/** Makes `count` calls in one locale. Those that crash the reference are not compared, but must not crash us. */
export function compareCalls(area, { seed, count, locale }) {
  const { prelude = "", calls, agree = () => false } = area;
  const random = new Random(seed, locale !== "C");
  const report = { differences: [], compared: 0, errors: 0 };
  for (let done = 0; done < count; done += BATCH_SIZE) {
    const lines = Array.from({ length: Math.min(BATCH_SIZE, count - done) }, () => random.pick(calls)(random));
    const [ourResults, theirResults] = [OUR_SLSH, REFERENCE_SLSH].map((slsh) =>
      resultsOf(slsh, prelude, lines, locale),
    );
    for (const [index, code] of lines.entries()) {
      const [ours, theirs] = [ourResults[index], theirResults[index]];
      if (theirs === CRASHED && ours !== CRASHED) continue;
      report.compared++;
      if (theirs.startsWith("error:")) report.errors++;
      const isSame = ours !== CRASHED && (ours === theirs || agree(ours, theirs, code));
      if (!isSame) report.differences.push({ code, ours, theirs });
    }
  }
  return report;
}
