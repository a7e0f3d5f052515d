// The examples that draw, life.sl and slsmgex2.sl, are run with the tests of the slsmg module.
import { expect } from "vitest";
import { testNeeding } from "../support/reference.js";
import { REFERENCE_SLSH, runSlsh, withFiles } from "../support/slsh.js";

const EXAMPLES = "/usr/share/doc/slsh/examples";
const withExamples = testNeeding(`${EXAMPLES}/prime.sl`, "slsh");

const SAVE_AND_LOAD = `
  save_object ("saved", [1.5, 2], "text", struct { count = 3, grid = _reshape ([1:6], [2, 3]) });
  foreach $1 ({load_object ("saved")}) print ($1);`;

const COUNT_WORDS = 'analyse_file ("words"); message (strjoin (fgetslines (fopen ("count.log", "r"))));';

for (const { name, code, args = [], input, expected } of [
  { name: "prime.sl", args: ["100000"], expected: "9592 primes" },
  { name: "sort.sl", input: "var1=23 other=14 ditto=23 fred=2\n", expected: "fred=2 other=14 ditto=23 var1=23" },
  { name: "assoc.sl", code: COUNT_WORDS, expected: "the:\t3\n" },
  { name: "saveobj.sl", code: SAVE_AND_LOAD, expected: "count=3" },
  { name: "utmp.sl", expected: /USER|Unable to open utmp file/ },
]) {
  withExamples(`${name} does what it does on the reference`, () => {
    const [ours, theirs] = [undefined, REFERENCE_SLSH].map((command) =>
      withFiles({ words: "The cat and the dog,\nand the bird.\n" }, (cwd) => {
        const words = [...(code ? ["-e", code] : []), `${EXAMPLES}/${name}`, ...args];
        const { status, stdout, stderr } = runSlsh(words, { command, cwd, input });
        return { status, text: stdout.replace(/\S+ seconds/, "") + stderr.split("\n")[0] };
      }),
    );
    expect(ours).toEqual(theirs);
    expect(ours.text).toMatch(expected);
  });
}
