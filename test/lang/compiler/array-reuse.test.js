// Compiled code reuses the storage of arrays that it takes for dead, and a mistake there would be silent. So random
// programs pass arrays of one length between all kinds of places, and must end as they do in the machine.
import fc from "fast-check";
import { expect, test } from "vitest";
import { startInterpreter } from "./support.js";

const PRELUDE = `variable G, H, S, Kept, Late;
  define same (a) { return a; }
  define second (a, b) { return b; }
  define twice (a) { variable b = a * 2; b[0] = 1; return b mod 101; }
  define either (a, b) { variable c = a + b; if (Late) return a; return c; }
  define keep (a) { if (length (Kept) < 40 || Late) list_append (Kept, a); return a; }
  define renew () { G = (G + 1) mod 97; S.a = (S.a + 2) mod 89; return 1; }
  define renew_often () { loop (3) () = renew (); return 1; }
  define slowly (a) { loop (1) a = a + 1; return a; }
  define meddle (a, b) { return renew_often (); }
  typedef struct { n } Meddler_Type;
  __add_binary ("+", Int_Type, &meddle, Meddler_Type, Meddler_Type);
  variable M = @Meddler_Type;`;

const PLACES = ["x", "y", "z", "G", "H", "S.a", "S.b", "s.a", "t.a", "list[0]"];

const oneOf = (choices) => fc.constantFrom(...choices);

/** Each letter A in a form stands for an array, P for a place and B for a statement. */
const filled = (forms, parts) =>
  oneOf(forms).chain((form) =>
    fc
      .tuple(...form.split(/\b([ABP])\b/).map((piece, i) => (i % 2 ? parts[piece] : fc.constant(piece))))
      .map((pieces) => pieces.join("")),
  );

const ARRAYS = [
  ...["((A + A) mod 103)", "(A - 1)", "(1 + A)", "(A + length (A))", "(A + sum (A) mod 5)", "(@(A))", "[A]", "(A)[*]"],
  ...[
    "(A)[[3:0:-1]]",
    "(A)[array_sort (A)]",
    "[(A)[[0:1]], (A)[[2:3]]]",
    "double (A)",
    "(Late ? int (A) : A)",
    "_reshape (A, 4)",
  ],
  ...["same (A)", "second (A, A)", "twice (A)", "either (A, A)", "keep (A)", "slowly (A)", "(i & 1 ? A : A)"],
  ...["(A + renew ())", "(A * renew_often ())", "(A + (M + M))", "(A + array_sort ([1:4], &meddle))", "(Late ? A : A)"],
];
const STATEMENTS = [
  ...["P = A;", "P = A;", "P = A;", "P += 1;", "P -= A;", "P[1] = i;", "P[[0:1]] = (A)[[1:2]];", "(P, P) = (A, A);"],
  ...["total += sum (A);", "t = @S;", "t = S;", "A; B P = ();", "A; dup; P = (); P = ();", "@(&H) = A;", "H = @(&G);"],
  ...["if (Late) { B }", "if (i mod 3) { B } else { B }", "loop (2) { B }", "foreach k (A) { B total += k; }"],
  ...["try { B if (i mod 5 == 0) throw DataError; B } catch DataError: { B }", "if (i == 9) continue;"],
  ...["try { P = A + (A)[[0:2 + i mod 2]]; } catch AnyError: { B }", '() = keep (get_struct_field (S, "a"));'],
];

const P = oneOf(PLACES);
const array = (depth) => (depth === 0 ? P : fc.oneof(P, filled(ARRAYS, { A: array(depth - 1) })));
const statement = (depth) =>
  filled(depth === 0 ? STATEMENTS.filter((form) => !/\bB\b/.test(form)) : STATEMENTS, {
    P,
    A: array(2),
    B: depth > 0 && statement(depth - 1),
  });

const program = (statements) => `
  define run () {
    variable x = [1.0:5], y = x * 2, z = [4.0, 1, 3, 2], list = {x * 3}, total = 0, i, k;
    (G, H, S, Kept) = (x + 1, x + 2, struct { a = x + 3, b = x + 4 }, {});
    variable s = S, t = @S;
    _for i (1, 24, 1) { Late = i > 21; ${statements.join(" ")} }
    foreach k ({${PLACES}}) list_append (Kept, k);
    foreach k (Kept) strjoin (array_map (String_Type, &string, k), ",");
    return total;
  }
  try { run (); } catch TypeMismatchError: { "Doubles were stored in an Int array"; }`;

test("no array that a script can still reach is ever reused", () => {
  const [machine, compiled] = [Infinity, 2].map(startInterpreter);
  for (const { run } of [machine, compiled]) run(PRELUDE);
  const agrees = fc.property(fc.array(statement(2), { minLength: 2, maxLength: 7 }), (statements) => {
    expect(compiled.run(program(statements))).toEqual(machine.run(program(statements)));
  });
  fc.assert(agrees, { seed: 1, numRuns: 150 });
}, 120_000);
