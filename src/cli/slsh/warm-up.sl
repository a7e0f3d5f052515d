% The parts of slsh that this script reaches go into the code cache. Each costs every start a little, so keep to
% what nearly all scripts do.
private variable Names = ["a", "b"], Total = 0;

private define describe (item, width)
{
   variable text = sprintf ("%s: %d", item.name, item.count), i;
   if (width > 0 && strlen (text) < width)
     text += " ";
   else ifnot (item.count == 1)
     throw UsageError, "never";
   for (i = 0; i < 2; i++) Total = Total + i * 1.5;
   _for i (0, 1, 1) while (i > 2) break;
   switch (width) { case 0: return NULL; } { return text; }
}

define slsh_main ()
{
   variable name, items = {};
   foreach name (Names) list_append (items, struct { name = name, count = length (Names) });
   try message (describe (items[0], 10)); catch AnyError;
   variable counts = Assoc_Type[Int_Type, 0], squares = Int_Type[4], i = 0;
   loop (200) { counts["a"]++; squares[i mod 4] = i - 1; i++; }
   vmessage ("%s", string (Total));
   () = fprintf (stdout, "%d\n", __argc);
}
message ("");
