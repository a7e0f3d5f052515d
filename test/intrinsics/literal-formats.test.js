import { expect, test } from "vitest";
import { sprintfCall } from "../differential/calls/formats.js";
import { Random } from "../differential/calls/random.js";
import { startInterpreter, unitsOf } from "../lang/compiler/support.js";

test("a literal format gives the same in compiled code as in the machine", () => {
  const random = new Random(1);
  const { interp, run } = startInterpreter(2);
  for (let round = 0; round < 400; round++) {
    const call = sprintfCall(random);
    run(`define subject () { try { return ${call}; } catch AnyError: return "failed"; }`);
    const results = run("subject (); subject (); subject (); subject ();");
    expect(unitsOf(interp, "subject")).not.toEqual([]);
    expect(results[3], call).toBe(results[0]);
  }
});
