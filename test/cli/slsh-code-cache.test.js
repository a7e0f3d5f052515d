import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectPath } from "../support/drive.js";
import { runSlsh, withFiles } from "../support/slsh.js";

const HELLO = { status: 0, stdout: "HELLO\n", stderr: "" };

/** Calls `use` with a copy of slsh that lacks the build's cache, as when it is installed for another Node. */
const withBareCopy = (use) =>
  withFiles({ "package.json": readFileSync(projectPath("package.json")) }, (home) => {
    const names = readdirSync(projectPath("dist")).filter((name) => /^slsh.*(?<!\.cache)$/.test(name));
    for (const name of names) cpSync(projectPath(`dist/${name}`), join(home, "dist", name));
    const command = [process.execPath, join(home, "dist/slsh.cjs")];
    const greet = (env) => runSlsh(["-e", 'message (strup ("hello"));'], { command, env: { HOME: home, ...env } });
    use({ home, folder: join(home, ".cache/slang-tui"), greet });
  });

test("the first run makes a cache, and no damage to it changes a result", () => {
  withBareCopy(({ folder, greet }) => {
    expect(greet()).toEqual(HELLO);
    const [name, ...others] = readdirSync(folder);
    const whole = readFileSync(join(folder, name));
    expect(others).toEqual([]);
    expect(whole.length).toBeGreaterThan(100_000);
    expect(greet({ NODE_OPTIONS: "--max-old-space-size=300" })).toEqual(HELLO);

    const scrambled = whole.map((byte, index) => (index > 2000 && index % 997 === 0 ? ~byte : byte));
    for (const damaged of [scrambled, whole.subarray(0, 50_000), whole.subarray(3), ""]) {
      writeFileSync(join(folder, name), damaged);
      expect(greet()).toEqual(HELLO);
    }
  });
});

test("slsh runs where no cache can be written", () => {
  withBareCopy(({ home, greet }) => {
    expect(greet({ HOME: "" })).toEqual(HELLO);
    expect(greet({ XDG_CACHE_HOME: join(home, "package.json") })).toEqual(HELLO);
  });
});

test("a folder that others can write to is not used", () => {
  withBareCopy(({ folder, greet }) => {
    mkdirSync(folder, { recursive: true });
    chmodSync(folder, 0o777);
    expect(greet()).toEqual(HELLO);
    expect(readdirSync(folder)).toEqual([]);
  });
});

test("a long script loads under a Node that must not compile", () => {
  const functions = Array.from({ length: 3000 }, (_, n) => `define f${n} (x)\n{ return x + ${n}; }\n`).join("");
  const input = `${functions} variable n = 0; loop (300000) n = f1 (n); message (string (n));`;
  const run = (cwd) => runSlsh(["./long.sl"], { cwd, env: { NODE_OPTIONS: "--jitless" } });
  expect(withFiles({ "long.sl": input }, run)).toMatchObject({ status: 0, stdout: "300000\n" });
});
