import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { projectPath } from "../support/drive.js";
import { OUR_SLSH, runSlsh, withFiles } from "../support/slsh.js";
import { start, thrownBy } from "./support.js";

const constantModule = (name) => `(slang) => slang.defineConstant("${name}", "${name}")`;
const FILES = {
  "common.cjs": `module.exports = ${constantModule("COMMON")};`,
  "modern-module.mjs": `import { basename } from "node:path"; export default ${constantModule("MODERN")};`,
  "plain.js": `export default ${constantModule("PLAIN")};`,
  "typed.ts": `import { ScriptError } from "slang-tui/interpreter"; import { word } from "./parts/word.js";
    export default (slang: any) => slang.defineFunction("refuse", { run() { throw new ScriptError("DataError", word); } });`,
  "parts/word.ts": 'export const word: string = "TYPED";',
  "empty.cjs": "",
  "broken.cjs": 'throw new Error("out of order");',
  "unfinished.ts": "export default (",
};

describe.each([
  ["this Node", []],
  [
    "a Node that cannot require ES modules",
    process.features.require_module ? ["--no-experimental-require-module"] : [],
  ],
])("slsh on %s", (_, flags) => {
  const run = (code) =>
    withFiles(FILES, (folder) => {
      const command = [OUR_SLSH[0], ...flags, OUR_SLSH[1]];
      return runSlsh(["-n", "-e", code], {
        command,
        env: { SLANG_MODULE_PATH: `/nonexistent:${folder}` },
        cwd: folder,
      });
    });

  test("finds modules of every kind, and says why one does not load", () => {
    const { stdout, stderr } = run(`import ("common"); require ("modern", "m"); import ("./plain"); import ("typed");
      variable e; try (e) { refuse (); } catch DataError: vmessage ("%s %s %s %s", COMMON, m->MODERN, PLAIN, e.message);
      foreach $0 (["empty", "broken", "unfinished", "absent"]) try (e) { import ($0); } catch ImportError: message (e.message);`);
    expect(stderr).toBe("");
    expect(stdout).toMatch(/^COMMON MODERN PLAIN TYPED\n.*empty.cjs. Its default export must be a function\n/);
    expect(stdout).toMatch(/broken.cjs. out of order\n.*unfinished.ts.*There is no module called absent\n$/s);
  });
});

test("an embedded script finds modules on the host's path once it has the group", () => {
  const slang = start({ modulePath: [projectPath("demos/modules")] });
  expect(thrownBy(() => slang.load('import ("region");')).errorClass).toBe("ImportError");
  slang.addGroups("modules");
  slang.load('import ("region"); import ("region"); import ("region", "again");');
  expect(slang.evaluate('again->regArea (regParse ("box(0,0,2,3)"))')).toBe(6);
});

test("only a script that has files can choose where modules come from", () => {
  withFiles(FILES, (folder) => {
    const attempts = [
      `set_import_module_path ("${folder}"); import ("common");`,
      `import ("${folder}/common");`,
      'import ("../common");',
      'require ("../common");',
    ];
    for (const attempt of attempts) {
      const startWith = (...groups) => start({ groups, modulePath: [join(folder, "parts")] });
      expect(() => startWith("modules").load(attempt)).toThrow(/no module called|Unable to locate/);
      if (!attempt.includes("..")) expect(startWith("modules", "files").evaluate(`${attempt} COMMON`)).toBe("COMMON");
    }
  });
});

test("a module that the host adds runs once for each namespace that imports it", () => {
  const slang = start();
  let runs = 0;
  slang.addModule("counter", (module) => {
    module.defineConstant("RUN", ++runs);
    module.load("define next () { return RUN + 1; }");
  });
  expect(
    slang.evaluate('import ("counter", "a"); import ("counter", "a"); require ("counter"); a->next (), next ()'),
  ).toEqual([2, 3]);
});
