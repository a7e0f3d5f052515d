import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compileCapability } from "../../src/terminal/parameters.js";
import { parseTerminfo } from "../../src/terminal/terminfo.js";
import { databaseEntries, testWithDatabase } from "./database.js";

test.each([
  ["\x1b[%i%p1%d;%p2%dH$<5>", [0, 9], "\x1b[1;10H"],
  ["%p1%' '%+%c%p2%{32}%+%c", [1, 200], "!\xe8"],
  ["%p1%{5}%-%d", [7], "2"],
  ["%p1%{4}%/%d %p1%{4}%m%d %p1%{0}%/%d", [11], "2 3 0"],
  ["%p1%2.2X|%p1%:-3d|%p1%03d|%p1%#x|%p1%o", [10], "0A|10 |010|0xa|12"],
  ["%p1%Pa%ga%ga%*%d", [6], "36"],
  ["%?%p1%{1}%=%ta%e%p1%{2}%=%tb%ec%;.", [2], "b."],
  ["%?%p1%t%?%p2%ta%eb%;%ec%;", [0, 1], "c"],
  ["%p1%!%d%p1%~%d%p1%p2%A%d%p1%p2%O%d%p1%p2%^%d", [0, 3], "1-1013"],
  ["%p1%l%d%p1%s%%", ["abc"], "3abc%"],
  ["a%;b%?c%", [], "abc"],
])("%j with %j gives %j", (capability, parameters, expected) => {
  expect(compileCapability(capability)(...parameters)).toBe(expected);
});

test("any string of codes gives bytes", () => {
  const codes = fc.array(fc.constantFrom(..."%%%%%?te;p1{}'dscPgai+/m:-.9$<>"), { maxLength: 40, size: "max" });
  fc.assert(
    fc.property(codes, (parts) => /^[\0-\xff]*$/.test(compileCapability(parts.join(""))(3, "x", -7))),
    { seed: 1, numRuns: 3000 },
  );
});

/** Each different capability of the database that takes numbers, with an entry that has it. */
function distinctCapabilities() {
  const found = new Map();
  for (const { name: term, path } of databaseEntries()) {
    const { strings, flags } = parseTerminfo(readFileSync(path));
    if (flags.has("gn") || flags.has("hc")) continue;
    for (const [name, value] of strings) {
      const takesText = /%[\d.:-]*[sl]/.test(value) || /^(pf|pln|xl|u\d|acsc)/.test(name);
      if (/%p\d/.test(value) && !takesText && !found.has(value)) found.set(value, { term, name, value });
    }
  }
  return [...found.values()];
}

testWithDatabase("expansions agree with tput", () => {
  const choices = [0, 1, 1, 2, 7, 9, 15, 23, 79, 200, 999];
  const random = fc.sample(fc.array(fc.constantFrom(...choices), { minLength: 9, maxLength: 9 }), {
    seed: 1,
    numRuns: 97,
  });
  const cases = distinctCapabilities().map((each, index) => {
    const count = Math.max(...Array.from(each.value.matchAll(/%p(\d)/g), (match) => match[1]));
    return { ...each, parameters: random[index % random.length].slice(0, count) };
  });
  const input = cases.map(({ term, name, parameters }) => `${term} ${name} ${parameters.join(" ")}\n`).join("");
  const script = 'while read term rest; do tput -T "$term" $rest 2>&1; printf "<end>"; done';
  const outputs = execFileSync("sh", ["-c", script], { input, encoding: "latin1" }).split("<end>");
  const differing = cases
    .map((each, index) => ({ ...each, ours: compileCapability(each.value)(...each.parameters), tput: outputs[index] }))
    .filter(({ ours, tput }) => ours !== tput);
  expect(cases.length).toBeGreaterThan(500);
  expect(differing).toEqual([]);
});
