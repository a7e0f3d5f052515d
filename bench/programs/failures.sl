% Exceptions: thrown through several calls, by scripts and by intrinsics, with cleaning up on the way.
new_exception ("RangeError", DataError, "Out of range");
private variable cleaned = 0;
define parse (text)
{
   variable value = integer (text);
   if (value > 800) throw RangeError, "too large", value;
   return 1000 / (value mod 10);
}
define guarded (text)
{
   try return parse (text);
   finally cleaned++;
}
define run (n)
{
   variable i, e, total = 0, failed = 0;
   _for i (1, n, 1)
     {
        try (e) total += guarded ((i mod 7) ? string (i mod 1000) : "seven");
        catch RangeError: total -= e.object;
        catch DivideByZeroError, SyntaxError: failed++;
     }
   vmessage ("%d %d %d", total, failed, cleaned);
}
run (250000);
