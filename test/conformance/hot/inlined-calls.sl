% Small functions, whose bodies compiled code holds in place of their calls, and all the ways out of those bodies.
variable i, total, e;

% A type changes two calls deep, with values pending in each caller.
define inner (x) { variable y = x + 1; return y * 2; }
define middle (x, k) { return k + inner (x) + k; }
define outer (n)
{
   variable i, sum = 0;
   _for i (1, n, 1) sum = sum + 3 * middle (i < 900 ? i : i + 0.5, i < 950 ? 1 : 2L);
   return sum;
}
vmessage ("%S", outer (1000));

% A branch that is first taken late, after a side effect that must not be repeated.
variable Count = 0;
define tally (s, x)
{
   Count++;
   s.seen++;
   if (x == 777) return sprintf ("%d and %d", Count, s.seen);
   return x;
}
variable record = struct { seen = 0 }, last;
_for i (1, 777, 1) last = tally (record, i);
vmessage ("%S %d", last, Count);

% Results that change in number, and a callee that takes from beneath its arguments.
define several (x) { if (x == 600) return; if (x == 700) return x, x, x; return x, 1; }
define greedy (x) { return () + x; }
total = 0;
_for i (1, 800, 1) total += length ({several (i)}) + (i, greedy (2));
vmessage ("%d", total);

% _NARGS and qualifiers, read after the machine has taken over.
define flexible ()
{
   variable x = ();
   if (x > 690) x = x * 0.5;
   if (_NARGS == 2) x += ();
   return x * qualifier ("scale", 1) + qualifier_exists ("odd");
}
define relay (x) { return flexible (x;; __qualifiers); }
total = 0;
_for i (1, 700, 1) total += flexible (i) + flexible (1, i; scale = 3) + relay (i; odd) + relay (i);
vmessage ("%S", total);

% Locals start unset in each call.
define forgetful (x) { variable kept; if (x < 650) kept = x; return kept + 1; }
try (e) { _for i (1, 700, 1) total = forgetful (i); }
catch AnyError: vmessage ("%d %s %s line %d", i, e.descr, e.function, e.line);

% Errors name the callee, and reach the caller's handler.
define ratio (a, b) { if (a == 720) throw DataError, "unwanted"; return a / b; }
define named () { return _function_name (); }
define careful (n)
{
   variable i, e, sum = 0;
   _for i (1, n, 1)
     try (e) sum += 1 + ratio (i, i mod 350) + strlen (named ());
     catch AnyError: vmessage ("%d %s %s line %d", i, e.descr, e.function, e.line);
   return sum;
}
vmessage ("%d %d", careful (800), _stkdepth ());

% A new definition, another method, and another function behind a reference.
define value (x) { return x; }
define twice (self, x) { return 2 * x; }
define thrice (self, x) { return 3 * x; }
define minus (x) { return -x; }
variable object = struct { act = &twice }, f = &value;
total = 0;
_for i (1, 1000, 1)
  {
     if (i == 600) eval ("define value (x) { return x + 1000; }");
     if (i == 700) object.act = &thrice;
     if (i == 800) f = &minus;
     if (i == 900) f = &sqr;
     total += value (i) + object.act (i) + (@f) (i) + @f (1);
  }
vmessage ("%S", total);

% Recursion, and 64-bit values that pass from call to call.
define gcd ();
define gcd (a, b) { return b ? gcd (b, a mod b) : a; }
define scramble (z) { return (z xor (z shr 30)) * 0xBF58476D1CE4E5B9UL; }
variable state = 1UL;
total = 0;
_for i (1, 800, 1)
  {
     state = scramble (scramble (state) + i);
     total += gcd (i < 750 ? i : state, 360);
  }
vmessage ("%lu %S", state, total);
