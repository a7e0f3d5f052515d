% The array of a field or a global keeps its elements for as long as anything can reach it.
variable Kept = {}, G, S;
define churn (x) { variable a = x * 3.0, b = a + 1.0; return sum (b - a); }
define keep (x) { loop (1) list_append (Kept, x); return 0; }
define same (x) { return x; }
define total () { variable item, t = 0.0; foreach item (Kept) t += sum (typeof (item) == Struct_Type ? item.x : item); return t; }
define renew () { loop (3) { S.x = S.x + 1; G = G + 1; } }

typedef struct { n } Meddler_Type;
define meddle (a, b) { renew (); return a.n + b.n; }
__add_binary ("+", Int_Type, &meddle, Meddler_Type, Meddler_Type);
define compare (a, b) { renew (); return a - b; }
variable M = @Meddler_Type;
M.n = 1;

variable Uses = [
   "t += sum (A) + A[0] + A[-1]; A[[0:1]] += 1",
   "() = keep (A)",
   "if (i mod 97 == 0) list_append (Kept, A)",
   "if (i > 600) list_append (Kept, same (A))",
   "t += sum (old); old = A",
   "list_append (Kept, @S)",
   "list_append (Kept, get_struct_field (S, \"x\"))",
   "list_append (Kept, struct { @S, y })",
   "list_append (Kept, typecast (S, Struct_Type).x)",
   "list_append (Kept, qualified (;; S))",
   "list_append (Kept, @(&G))",
   "list_append (Kept, [A])",
   "A; A = A * 0.5; A = A + 1; () = churn (x); t += sum (())",
   "A; if (i mod 50 == 0) { () = keep (); continue; } t += sum (())",
   "t += sum (A * (M + M))",
   "t += sum (A + array_sort ([4, 3, 2, 1], &compare))",
   "if (i == 700) A = int (A); list_append (Kept, i == 700 ? A : x)",
   "t += sum (same (A) - same (A + 1))",
];
define qualified () { return qualifier ("x"); }

variable use, place, f;
foreach use (Uses) foreach place (["S.x", "G"])
  {
     eval (strreplace ("define run (x) { variable i, t = 0.0, old = x; _for i (1, 800, 1) { A = A + x; () = churn (x); $use; } return t; }"$, "A", place));
     (Kept, G, S) = ({}, [0.0, 0, 0, 0], struct { x = [0.0, 0, 0, 0] });
     f = __get_reference ("run");
     vmessage ("%s, %s: %.1f %.1f %.1f", place, use, (@f) ([1.0, 2, 3, 4]), total (), sum (S.x + G));
  }
