% A global that is given another array in the middle of an expression that reads it twice.
variable G, X = [1.0, 2, 3];
typedef struct { x } Pair;

define assign (ref, value) { @ref = value; return 1; }
define add_pairs (a, b) { G = X * a.x; return 1.0; }
__add_binary ("+", Double_Type, &add_pairs, Pair, Pair);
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
define through_calls (i)
{
   variable a = X * i, b = same (same (a));
   a = X + 1;
   a = a * 3;
   return a + b;
}

variable f, i, total;
foreach f ([&by_reference, &by_scanning, &by_operator, &through_calls])
{
   total = 0;
   _for i (1, 700) total += sum ((@f) (i));
   vmessage ("%S %S", f, total);
}
