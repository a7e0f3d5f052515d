// Compares seeded random programs with the reference, and shrinks the first few that differ. Build first.
//
//     node test/differential/programs/run.js [--seed 1] [--count 20000] [--rounds N] [--show 3]
import { parseArgs } from "node:util";
import { CRASHED, compare, describe, shrink } from "./compare.js";
import { generateProgram, HOT_ROUNDS } from "./generator.js";

const BATCH_SIZE = 1000;

const defaults = Object.entries({ seed: 1, count: 20_000, rounds: HOT_ROUNDS, show: 3 });
const options = Object.fromEntries(defaults.map(([name, usual]) => [name, { type: "string", default: `${usual}` }]));
const { values } = parseArgs({ options });
const [seed, count, rounds, show] = defaults.map(([name]) => Number(values[name]));

const differingSeeds = [];
let crashes = 0;
let finishing = 0;
for (let first = seed; first < seed + count; first += BATCH_SIZE) {
  const length = Math.min(BATCH_SIZE, seed + count - first);
  const results = compare(Array.from({ length }, (_, index) => generateProgram(first + index, rounds)));
  for (const [index, result] of results.entries()) {
    if (result.theirs === CRASHED) crashes++;
    if (result.theirs.includes("[4,4]")) finishing++;
    if (!result.differs) continue;
    if (differingSeeds.push(first + index) <= show)
      console.log(`Seed ${first + index}:\n${describe(shrink(result))}\n`);
  }
  console.error(`${first + length - seed} done`);
}
console.log(`${differingSeeds.length} of ${count} programs differ. ${differingSeeds.slice(0, 50).join(" ")}`);
console.log(`${finishing} ran their body to its end; ${crashes} crashed the reference and were left out.`);
process.exitCode = differingSeeds.length === 0 ? 0 : 1;
