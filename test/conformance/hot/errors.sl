% Errors in compiled code: where they are reported, and what the handlers find in the variables.
variable e, i;
define fails (n, row)
{
   variable quotient = 100 / (3000 - n);
   if (n == 2998) throw DataError, "thrown", n;
   return quotient + row[n / 2999 * 5];
}
_for i (1, 3000, 1)
  try (e) () = fails (i, [1, 2]);
  catch AnyError: vmessage ("%d => %s in %s at line %d", i, e.descr, e.function, e.line);

define progress (n)
{
   variable i, stage = 0, sum = 0.0, caught = 0;
   _for i (1, n, 1)
     try
       {
          stage = 1;
          sum += 1 / (i mod 7);
          stage = "two";
          if (i mod 5 == 0) throw ReadError;
          stage = 3.5;
          if (i mod 11 == 0) continue;
          if (i == n - 3) break;
       }
     catch MathError: caught += stage;
     catch IOError: caught += 100 * strlen (stage);
     finally sum += 0.25;
   return sprintf ("%S %S %S", stage, sum, caught);
}
message (progress (5000));

define around ()
{
   variable i, sum = 0;
   try _for i (3000, 0, -1) sum += 3000 / i;
   catch DivideByZeroError: return sum;
}
vmessage ("handler around the loop => %d", around ());

variable cleanups = 0;
define thrower (n) { if (n mod 3 == 0) throw UsageError; return n; }
define middle (n) { try return thrower (n); finally cleanups++; }
define rethrower (n) { try return middle (n); catch UsageError: { if (n mod 2) throw; return 0; } }
variable total = 0;
_for i (1, 3000, 1) try total += rethrower (i); catch UsageError: total--;
vmessage ("through several calls => %d %d %d", total, cleanups, _stkdepth ());

define old_style (n)
{
   variable count = 0;
   EXIT_BLOCK { return count; }
   ERROR_BLOCK { _clear_error (); count += 100; }
   () = thrower (n);
   loop (3) { count++; () = 1 / (n mod 4); }
}
total = 0;
_for i (1, 3000, 1) { 0; total += old_style (i); _pop_n (_stkdepth ()); }
vmessage ("ERROR_BLOCK => %d", total);
