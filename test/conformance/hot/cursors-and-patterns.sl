% A compiled `foreach` meets other containers than it was compiled for, and a literal pattern outlives a change of case.
define count_items (container)
{
   variable depth = _stkdepth ();
   foreach (container) { }
   return length (__pop_list (_stkdepth () - depth));
}

define last_item (container, unit)
{
   variable item, last = NULL;
   foreach item (container) using (unit) last = item;
   return last;
}

variable table = Assoc_Type[Int_Type], container;
table["a"] = 1;
table["b"] = 2;
loop (600) () = count_items (table);
foreach container ({table, "abc"B, [1:5], {}, struct { next }, table}) vmessage ("%d", count_items (container));

loop (600) () = last_item ("naïve", "chars");
vmessage ("%S %S", last_item ("café", "chars"), last_item ("a\xFF", "chars"));
vmessage ("%S %S", last_item (table, "keys"), last_item (table, "values"));
vmessage ("%S", last_item (fopen (__FILE__, "r"), "wsline"));

define find (text)
{
   variable groups = string_matches (text, `\C\(x+\)`, 2);
   return string_match (text, `\Cx`), groups == NULL ? "none" : groups[1];
}

define show (position, run) { message ("$position $run"$); }

loop (600) (, ) = find ("aXx");
show (find ("ab#x"));
define_case ('X', '#');
show (find ("ab#x"));
show (find (""));
% The end.
