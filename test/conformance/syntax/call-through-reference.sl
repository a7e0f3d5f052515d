% While the arguments of (@f) (...) are evaluated, f is on the stack.
define show (x) { vmessage ("%S with %d arguments and %S", x, _NARGS, qualifier ("q")); }
variable f = &show;

(@f) (_stkdepth ());
(@f) (1 + _stkdepth (); q = 2);
(@f) (dup ());
7; (@f) (());
vmessage ("%d left", _stkdepth ());
