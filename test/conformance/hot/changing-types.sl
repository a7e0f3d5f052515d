% Values change type after their loop or function has been compiled.
define show (label, value) { vmessage ("%s => %S <%S>", label, value, typeof (value)); }
variable i, late;
define sum_until (n, late)
{
   variable total = 0, i;
   _for i (1, n, 1) total += (i == n - 5) ? late : i;
   return total;
}
foreach late ({1, 0.5, 2.0, 3L, 4U, 'a', 1.5f, 2i, 0xFFFFFFFFFFFFFFFFUL}) show ("local sum", sum_until (3000, late));
foreach late ({0.5, 3L, "text", NULL, [1, 2]})
{
   variable total = 0;
   try _for i (1, 3000, 1) { if (i == 2990) total = late; total += (typeof (total) == String_Type) ? "" : 1; }
   catch AnyError: message (__get_exception_info ().descr);
   show ("global sum", total);
}
define twice (value) { return value + value; }
loop (3000) () = twice (7);
foreach late ({2147483647, 0.25, 3.0, "ab", 'c', 100h, 1L shl 62, [1.5]}) show ("argument", twice (late));

variable record = struct { field = 1 }, row = [1:4], items = {1};
define gather () { return record.field + row[1] + items[0]; }
loop (3000) () = gather ();
record.field = 0.5; show ("field", gather ());
record = struct { other, field = 2L }; show ("other shape", gather ());
row = [1.5, 2.5]; show ("array", gather ());
row = {1, 7U}; show ("list for an array", gather ());
row = "abc"; items[0] = 1f; show ("string for an array", gather ());
row = [1:4]; reshape (row, [2, 2]);
try { () = gather (); } catch IndexError: message ("reshaped => IndexError");

define narrow (start) { variable c = start; loop (3000) c++; return -c; }
foreach late ({'a', typecast (1, Char_Type), 32000h, 1Uh, 2147483000, 4294967000U, 0.5}) show ("++ keeps the type", narrow (late));
define maybe (n) { variable v; if (n < 2999) v = n; return v * n; }
try _for i (1, 3000, 1) () = maybe (i); catch AnyError: show ("unset at last", i);
