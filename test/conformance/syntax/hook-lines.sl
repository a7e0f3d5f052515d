% Which statements a debugger hears of, and at which line.
private define note (file, line) { () = printf ("%d ", line); }
() = _set_bos_compile_hook (&note);
_boseos_info = 3;
define f (x)
{
   if (x
       && x
       + 1) return;
   while (x
          > 1);
   try throw; catch AnyError;
   throw
     DataError;
   return
     x;
}
