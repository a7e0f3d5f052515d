import { expect, test } from "vitest";
import { projectPath } from "../support/drive.js";
import { runSlsh } from "../support/slsh.js";

const run = (code) => runSlsh(["-n", "-e", code], { env: { SLANG_MODULE_PATH: projectPath("demos/modules") } });

test("slsh imports the region module from its TypeScript source", () => {
  const code = `import ("region");
    vmessage ("%.2f", regArea (regParse ("circle(4200,3200,60.3)")));
    vmessage ("%.2f", regArea (regParse ("annulus(4200,3200,10,60.3)")));
    foreach $0 (["no region", "", "circle(1,2)", "circle(1,2,-3)", "circle(1,,3)", "annulus(0,0,2,1)", "constructor(1,2,3)"])
      () = printf ("%S ", regParse ($0));`;
  expect(run(code)).toEqual({ status: 0, stdout: `11423.11\n11108.95\n${"NULL ".repeat(7)}`, stderr: "" });
});

test("a region has fields, an extent and an inside", () => {
  const code = `require ("region"); $0 = regParse (" Annulus (0, 0, 1, 2)"); $0.x = 10;
    vmessage ("%S %g %g %g %g", $0, regExtent ($0)); print (regInsideRegion ($0, [10:13], [0, 0, 0, 0]));`;
  expect(run(code).stdout).toBe("annulus(10,0,1,2) 8 -2 12 2\n0\n1\n1\n0\n");
});
