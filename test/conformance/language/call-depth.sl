% Calls nest as deep as the reference allows, in every kind of function, and runaway recursion can be caught.
variable depth, limit, f;
define plain (); define plain () { depth++; if (depth < limit) plain (); }
define with_reference (); define with_reference () { variable x = &depth, y = &x; depth++; if (depth < limit) with_reference (); }
define with_handlers ();
define with_handlers () { EXIT_BLOCK { } depth++; loop (1) try { if (depth < limit) with_handlers (); } finally { } }
define by_method (self) { depth++; if (depth < limit) self.go (); }
define as_method () { struct { go = &by_method }.go (); }
foreach f ({&plain, &with_reference, &with_handlers, &as_method})
  foreach limit ([1450, 1000000])
    {
       depth = 0;
       try { (@f) (); vmessage ("%S => %d", f, depth); } catch StackOverflowError: vmessage ("%S => overflow", f);
    }
