% Given too many arguments, the list functions with an optional one do without it, and leave the rest on the stack.
define show (code)
{
   variable e, item, items = "";
   $1 = {1, 2, 3};
   try (e) eval (code); catch AnyError: code += " " + e.descr;
   variable left = _stkdepth ();
   _pop_n (left);
   foreach item ($1) items += " " + string (item);
   vmessage ("%s ->%s, %d left", code, items, left);
}

foreach ([
   "list_append ($1, 7, 0, 1);", "list_append (9, $1, 7, 0);", "list_append (9, 9, $1, 7);",
   "list_insert (9, $1, 7, 1);", "list_insert (9, 9, $1, 7);", "list_pop (9, $1, 1);", "list_pop (9, 9, $1);",
   "list_to_array (9, 9, $1);", "list_to_array (9, $1, Int_Type);",
]) show ();
