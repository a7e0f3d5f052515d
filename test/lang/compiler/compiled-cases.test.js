// The language's cases again, with everything compiled as soon as it has run once.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CASES_FOLDER, listCases, outputPath, runCase } from "../../conformance/cases.js";
import { OUR_SLSH, runSlsh } from "../../support/slsh.js";

for (const name of listCases().filter((each) => /^(language|hot)\//.test(each))) {
  test(name, () => {
    const path = join(CASES_FOLDER, name);
    const { stdout, stderr } = runCase(path, OUR_SLSH, { SLSH_HOT_COUNT: "1" });
    expect(stdout, stderr).toBe(readFileSync(outputPath(path), "latin1"));
  });
}

test("a signal's handler runs inside a hot loop, which sees what it changes", () => {
  const script = `variable stop = 0, turns = 0;
    define on_timer (signo) { stop = 1L; }
    signal (SIGVTALRM, &on_timer);
    setitimer (ITIMER_VIRTUAL, 0.1);
    while (not stop) turns++;
    vmessage ("%S %d", typeof (stop), turns != 0);`;
  expect(runSlsh(["-e", script]).stdout).toBe("Long_Type 1\n");
});

test("files that compiled code drops are closed, and one that it holds stays open", () => {
  const script = `define maybe_open (n) { if (n > 1000) return fopen ("/dev/null", "r"); return 0; }
    define holder (file, n) { return (maybe_open (n) == NULL) + (fputs ("x", file) == -1); }
    define run (file) { variable i, failures = 0; _for i (1, 6000, 1) failures += holder (file, i); return failures; }
    vmessage ("%d", run (fopen ("/dev/null", "w")));`;
  const command = ["/bin/sh", "-c", 'ulimit -n 512; exec "$@"', "sh", ...OUR_SLSH];
  expect(runSlsh(["-e", script], { command }).stdout).toBe("0\n");
});
