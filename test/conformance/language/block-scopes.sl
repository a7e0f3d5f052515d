% An EXIT_BLOCK sees the names that were there where it stands, and what `_auto_declare` does and does not declare.
variable g = "global", code, e, value;
foreach code (["define f () { EXIT_BLOCK { variable y = 2; y; } y = 3; return y; } f ();",
               "define f () { EXIT_BLOCK { g; } variable g = 7; } f ();",
               "define f () { variable x; return &x == &x; } f ();",
               "_auto_declare = 1; counted++;", "_auto_declare = 1; &referred;"])
{
   try (e) { eval (code); foreach value (__pop_list (_stkdepth ())) message ("$code => $value"$); }
   catch AnyError: message ("$code => "$ + e.descr);
}
