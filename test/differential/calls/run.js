// Compares seeded random calls with the reference, in both locales. Build first.
//
//     node test/differential/calls/run.js [--seed 1] [--count 5000] [--show 10] [AREA...]
import { parseArgs } from "node:util";
import { areas } from "./areas.js";
import { compareCalls, LOCALES } from "./harness.js";

const numberOption = (usual) => ({ type: "string", default: `${usual}` });
const { values, positionals } = parseArgs({
  options: { seed: numberOption(1), count: numberOption(5000), show: numberOption(10) },
  allowPositionals: true,
});

const names = areas.map(({ name }) => name);
const unknown = positionals.find((name) => !names.includes(name));
if (unknown) throw new Error(`There is no area "${unknown}". The areas are ${names.join(", ")}.`);

for (const area of areas.filter(({ name }) => positionals.length === 0 || positionals.includes(name))) {
  for (const locale of LOCALES) {
    const settings = { seed: Number(values.seed), count: Number(values.count), locale };
    const { differences, compared, errors } = compareCalls(area, settings);
    console.log(`${area.name}, ${locale}: ${differences.length} differences in ${compared} calls (${errors} throw)`);
    differences.sort((left, right) => left.code.length - right.code.length);
    for (const { code, ours, theirs } of differences.slice(0, Number(values.show))) {
      console.log(`  ${code}\n    ours:      ${ours}\n    reference: ${theirs}`);
    }
    if (differences.length > 0) process.exitCode = 1;
  }
}
