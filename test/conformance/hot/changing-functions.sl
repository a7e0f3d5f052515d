% Functions are redefined, and operators overloaded, after their callers have been compiled.
variable i, total = 0;
define step (n) { return 1; }
define caller (n) { return 10 + step (n); }
define run (label, definition)
{
   variable i, total = 0;
   _for i (1, 3000, 1)
     {
        if (i == 2998) eval (definition);
        total += caller (i);
     }
   vmessage ("%s => %S, %d left", label, total, _stkdepth () - 3);
   _pop_n (_stkdepth ());
   eval ("define step (n) { return 1; }");
}
run ("another result", "define step (n) { return 0.5; }");
run ("no parameters", "define step () { return () * 2; }");
run ("takes the caller's operand", "define step (a, n) { return a, a; }");
run ("two results", "define step (n) { return 2, 3; }");
run ("only declared", "define step ();");

typedef struct { cents } Money_Type;
define money (cents) { variable m = @Money_Type; m.cents = cents; return m; }
define add (a, b) { return a + b; }
define add_money (a, b) { return money (a.cents + b.cents); }
define add_twice (a, b) { return money (a.cents + 2 * b.cents); }
loop (3000) total = add (total, 1);
__add_binary ("+", Money_Type, &add_money, Money_Type, Money_Type);
total = money (total);
_for i (1, 3000, 1)
{
   if (i == 2001) __add_binary ("+", Money_Type, &add_twice, Money_Type, Money_Type);
   total = add (total, money (1));
}
vmessage ("overloaded => %d", total.cents);

variable gone = 0;
define count_gone (m) { gone++; }
__add_destroy (Money_Type, &count_gone);
loop (100) () = money (1);
vmessage ("destructor added later => %d", gone);

define one (self, n) { return n; }
define any_number () { return length (__pop_list (_NARGS)) * qualifier ("scale", 1); }
variable object = struct { method = &one }, reference = &one;
total = 0;
_for i (1, 3000, 1)
{
   if (i == 2000) (object.method, reference) = (&any_number, &any_number);
   if (i == 2500) reference = &_max;
   total += object.method (1; scale = 100) + (@reference) (1, 2);
}
vmessage ("methods and references => %S", total);

define parent_local () { return 0; }
define holder (n) { variable secret = n * 2; return parent_local (); }
loop (3000) () = holder (1);
eval (`define parent_local () { return _get_frame_variable (-1, "secret"); }`);
vmessage ("frames inspected later => %d", holder (21));
