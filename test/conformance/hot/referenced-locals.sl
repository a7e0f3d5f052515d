% References to the locals of hot functions, as types change under them and as they outlive their call.
variable i, e, total, Kept;
define swap (a, b) { variable t = @a; @a = @b; @b = t; }
define bump (r, by) { @r += by; }
define ordered (x, y)
{
   variable n = 0, r = &n;
   if (x > y) swap (&x, &y);
   bump (r, y - x);
   n++;
   if (r != &n) message ("two references differ");
   return n + @r + x;
}
total = 0;
_for i (1, 1000, 1) total += ordered (i mod 101, i < 900 ? i mod 37 : i * 0.25);
vmessage ("%S", total);

% With a loop, so that it is called and not inlined; and passing a reference down to itself.
define depth ();
define depth (n, out)
{
   variable below = 0;
   if (n) depth (n - 1, &below);
   loop (2) bump (&n, n == 5 && i > 700 ? 0.5 : 1);
   @out = below + n;
}
_for i (1, 702, 1) depth (5, &total);
vmessage ("%S", total);

% Unset, taken, and filled by the library.
define scanned (text)
{
   variable number, was_set = __is_initialized (&number);
   () = sscanf (text, "%d", &number);
   variable taken = __tmp (number);
   return 100 * was_set + 10 * __is_initialized (&number) + taken;
}
total = 0;
try (e) { _for i (1, 800, 1) total += scanned (i < 800 ? string (i) : "none"); }
catch AnyError: vmessage ("%d %S", i, total);

% A reference is dead once its function has returned.
define leak (x) { Kept = &x; return @Kept; }
define leak_from_loop (x) { loop (1) Kept = &x; }
_for i (1, 800, 1) total = leak (i);
try (e) total = @Kept;
catch AnyError: vmessage ("%d %s", total, e.descr);
_for i (1, 800, 1) leak_from_loop (i);
try (e) @Kept = 1;
catch AnyError: message (e.descr);

% A handler sees what was stored through the reference.
define fail_after (r, x) { @r = x; if (x mod 100 == 0) throw DataError; }
define recovered (x)
{
   variable seen = -1;
   try fail_after (&seen, x);
   catch DataError: return -seen;
   return seen;
}
total = 0;
_for i (1, 1000, 1) total += recovered (i);
vmessage ("%d", total);
