% A global array that is replaced, or stored into, in the middle of an expression.
variable G, X = [1.0, 2, 3];
typedef struct { x } Pair;

define assign (ref, value) { @ref = value; return 1; }
define add_pairs (a, b) { G = X * a.x; return 1.0; }
__add_binary ("+", Double_Type, &add_pairs, Pair, Pair);
define bump (a) { G[0] += 1; return 1.0; }
define bump_for_two (a, b) { return bump (a); }
__add_binary ("*", Double_Type, &bump_for_two, Pair, Pair);
__add_unary ("-", Double_Type, &bump, Pair);
__add_unary ("abs", Double_Type, &bump, Pair);
define same (a) { return a; }

define by_reference (i) { G = X + 1; return G * assign (&G, X * i) + G; }
define by_scanning (i) { G = X + 1; return G * sscanf (string (i), "%d", &G) + G; }
define by_operator (i)
{
   variable p = @Pair;
   p.x = i;
   G = X + 1;
   return G * (p + p) + G;
}
define by_storing (i)
{
   variable p = @Pair;
   G = X * i;
   return (G * 2 + p * p) + (G * 3 + (-p)) + (G * 4 + abs (p));
}
define through_calls (i)
{
   variable a = X * i, b = same (same (a));
   a = X + 1;
   a = a * 3;
   return a + b;
}

variable f, i, total;
foreach f ([&by_reference, &by_scanning, &by_operator, &by_storing, &through_calls])
{
   total = 0;
   _for i (1, 700) total += sum ((@f) (i));
   vmessage ("%S %.1f", f, total);
}
