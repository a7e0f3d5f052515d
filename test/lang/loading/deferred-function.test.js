// Skimming a body and lowering it later must give what lowering it at once gives: the same error, or the same bytecode.
import { expect, test } from "vitest";
import { loaderOf } from "../../../src/lang/loading/loader.js";
import { Random } from "../../differential/calls/random.js";
import { startInterpreter } from "../compiler/support.js";

const STATEMENTS = [
  "variable c = 1, d, e = a + b * -2.5e3 ^ 2;",
  "a = strlen (\"x\\n\") + Global->length (`y\nz`) mod 0x1F - 'c'; % comment\n",
  "(a, , b[0], @g, a.x) = h (1, , g; q, r = 2); () = h (;; a); pop ();",
  "a++, --b; g += &a; b = &h; b = &a[1].y; (@b) (1); @b (2); a.m (1).n = 2; _traceback = 1;",
  'a = [1, 2,]; a = [1:2:#3][*, [:2], [1:]]; a = {1, {}}; a = struct { x, @b, "y z" = 1, if };',
  "a = b ? not g : ~a; a = 1 < b <= 3 && g || -1L; a = orelse { b } { a = 1, g };",
  'if (a) return; else ifnot (b) return a, "$b"$; else { throw UsageError, "x", 1; }',
  "foreach a, g (b) using (1) { if (a) continue; break; } then ;",
  "_for a (1, 2) while (b) loop (3) forever break;",
  "for (a = 0, b = 1; ; a++) do { break; } while (0); then g;",
  "switch (a) { case 1 or case -2: b = PI; } { a > 1 : ; } { _NARGS; }",
  "try (a) { h; } catch MathError, OSError: { throw; } catch AnyError; finally: ;",
  "EXIT_BLOCK { variable k; return k; } ERROR_BLOCK { a = 1; }",
];
const RARE_PIECES = [
  ..."unknown No->a __LINE__ NULL __tmp(a) 2147483648 09 1u 1.2.3 '' ! private typedef define".split(" "),
  ..."USER_BLOCK0 X_USER_BLOCK0 exch".split(" "),
  '"\\xZ"',
  "\n#iffalse\n",
  "\n. ",
];

const piecesOf = (text) =>
  Array.from(text.matchAll(/`[^`]*`|"[^"]*"\$?|%.*\n|'.'|[\w.]*\w|[-+<=&|>]+|\S/g), ([piece]) => piece);
const PIECES = [...new Set(STATEMENTS.flatMap(piecesOf)), ...RARE_PIECES];

function loaderWith(deferralThreshold) {
  const { interp, run } = startInterpreter();
  loaderOf(interp).deferralThreshold = deferralThreshold;
  run("variable g; define h () {}");
  return (body) => {
    run("define f ();");
    let fault;
    try {
      run(`define f (a, b)\n{${body}}\nunknown_at_end;`);
    } catch (error) {
      fault = [error.errorClass.name, error.message, error.location];
    }
    const { code } = interp.findFunction("f");
    const wasDeferred = code?.deferred !== undefined;
    code?.blankLocals();
    const instructions = code?.instructions.map((each) =>
      [
        each.op,
        each.operand?.name ?? typeof each.operand,
        each.slot,
        each.count,
        each.target.pc,
        each.line,
        each.column,
      ].join(),
    );
    return { wasDeferred, result: { body, fault, instructions, slots: code?.slotNames } };
  };
}

const loadAtOnce = loaderWith(Infinity);
const loadDeferred = loaderWith(0);

test.each(STATEMENTS)("is deferred: %s", (body) => {
  expect(loadDeferred(body)).toEqual({ wasDeferred: true, result: loadAtOnce(body).result });
});

test("bodies with pieces added, dropped and changed", () => {
  const random = new Random(1);
  let deferredCount = 0;
  for (let round = 0; round < 4000; round++) {
    const pieces = random.several(1, 2, () => piecesOf(random.pick(STATEMENTS))).flat();
    for (let edits = random.integer(1, 2); edits > 0; edits--) {
      const added = random.several(0, 1, () => random.pick(random.chance(0.5) ? pieces : PIECES));
      pieces.splice(random.integer(0, pieces.length), random.integer(0, 2), ...added);
    }
    const body = pieces.join(" ");
    const { wasDeferred, result } = loadDeferred(body);
    expect(result).toEqual(loadAtOnce(body).result);
    if (wasDeferred) deferredCount++;
  }
  expect(deferredCount).toBeGreaterThan(300);
});
