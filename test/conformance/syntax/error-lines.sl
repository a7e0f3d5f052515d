% The line that an error in a statement of several lines is blamed on, and the message of an error that has none.
define blame ()
{
   variable code, e;
   foreach code (__pop_list (_NARGS))
     try (e) eval (strreplace (code, " ", "\n") + ";");
     catch AnyError: vmessage ("%s => line %d", code, e.line);
}
variable zero = 0, v = [1], e;
blame (`1 / zero`, `1 / ( zero ) + 2`, `1 / abs ( zero )`, `- "a"`, `1 < 2 < "a"`, `v [ 5 ]`, `v [ 5 ] = 1`);
blame (`[ 1 , "a" ]`, `[ 1 : "a" ]`, `strlen ( 1 )`, `throw DataError`, `throw DataError , "a" + "b"`);
try (e) throw DataError, ""; catch AnyError: message (e.message);
try (e) error (""); catch AnyError: message (e.message);
