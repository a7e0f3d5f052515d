/** For each program, the edit that makes it do about ten times the work. */
export const TENFOLD = {
  calls: ["fib (35)", "fib (40)"],
  clusters: ["100000", "1000000"],
  failures: ["run (250000)", "run (2500000)"],
  files: ["500000", "5000000"],
  graphs: ["build (3000)", "build (30000)"],
  grids: ["loop (4)", "loop (40)"],
  hashes: ["run (40000)", "run (400000)"],
  machine: ["200000", "2000000"],
  mandelbrot: ["_for y (0, 449, 1)", "loop (10) _for y (0, 449, 1)"],
  objects: ["(1, 100, 1)", "(1, 1000, 1)"],
  orbits: ["60000", "600000"],
  patterns: ["250000", "2500000"],
  protocol: ["1500000", "15000000"],
  rays: ["_for y (-200, 199, 1)", "loop (10) _for y (-200, 199, 1)"],
  report: ["25000", "250000"],
  sieve: ["2000000", "20000000"],
  slices: ["250000", "2500000"],
  sorting: ["300000", "3000000"],
  text: ["500000", "5000000"],
  toplevel: ["3000000", "30000000"],
  trees: ["loop (40) total += size (grow (15))", "loop (50) total += size (grow (18))"],
  vectors: ["#1000000", "#10000000"],
  windows: ["99999", "999999"],
  words: ["loop (100000)", "loop (1000000)"],
};

export const ONE_LINE = 'message ("hello");\n';

/** A library of 5,000 lines in 250 functions, of which a script calls one. */
export function librarySource() {
  const functions = Array.from(
    { length: 250 },
    (_, n) => `% Reports on the items above a limit, the ${n}th way.
define report_${n} (items, limit)
{
   variable item, kept = {}, total = 0.0, label = qualifier ("label", "report ${n}");
   if (typeof (items) != Array_Type)
     throw InvalidParmError, sprintf ("%s: expected an array, not %S", label, typeof (items));
   foreach item (items)
     {
        if (item < limit + ${n} || item mod 7 == 3) continue;
        list_append (kept, struct { value = item, weight = 1.0 / (1 + item * item) });
        total += kept[-1].weight;
     }
   switch (length (kept))
     { case 0: return NULL; }
     { case 1: label = strcat (label, " (one item)"); }
     { label += " (" + string (length (kept)) + " items)"; }
   return sprintf ("%-20s %8.3f", strtrim (label), total);
}

`,
  );
  return `${functions.join("\n")}message (report_1 ([1:9], 2));\n`;
}
