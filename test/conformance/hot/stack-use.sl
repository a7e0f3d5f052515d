% Compiled code leaves the stack as it would have been, whatever the number of values.
variable i, total = 0, a, b;
define some (n) { loop (n) n; }
define count () { _pop_n (_NARGS); return _NARGS; }
define depth () { return _stkdepth (); }
define late_pair (n) { if (n > 2995) n; return n; }
_for i (1, 3000, 1) total += count (1, some (i mod 4), 2) + length ({some (i mod 3)}) + length ([0, late_pair (i)]);
vmessage ("counted => %d", total);
total = 0;
_for i (1, 3000, 1) total += 1 + (2 + depth ());
vmessage ("a callee sees pending operands => %d", total);
_for i (1, 3000, 1) if (i mod 1000 == 0) i; else if (i == 2999) "late", 0.5;
foreach a (__pop_list (_stkdepth ())) vmessage ("left over => %S", a);
define sum_all () { variable sum = 0; loop (_NARGS) sum += (); return sum; }
define sorted (x, y) { return (x < y) ? (x, y) : (y, x); }
total = 0;
_for i (1, 3000, 1) { (a, b) = sorted (i mod 5, 2.5); total += sum_all (a, -b, some (i & 1)); }
vmessage ("several results => %S", total);
define swap (x, y) { variable kept = @x; @x = @y; @y = kept; }
define by_reference (n) { variable p = 0, q = 1.5; loop (n) { swap (&p, &q); p += 1; } return p, q; }
vmessage ("references to locals => %S %S", by_reference (3001));

% The stack's own functions, with counts that are literals, passed in, or more than the expression has pushed.
define rolled (n) { _stk_roll (n); }
define gathered () { return __pop_list (_NARGS); }
define shuffle (i)
{
   variable digits = "", item;
   foreach item (gathered (i & 1 ? 1 : 1.5, i & 2 ? 2L : "b", 3, _stk_reverse (3), dup, i mod 7, rolled (-4), 5, 6, _pop_n (1),
                           rolled (3), _stk_roll (0), _stk_roll (-1), i > 500 ? 7 : 8, rolled (i & 1 ? 2 : -3)))
     digits += string (item) + " ";
   return digits;
}
variable shuffled, turn;
_for turn (1, 604, 1) { shuffled = shuffle (turn); if (turn > 600) message (shuffled); }
