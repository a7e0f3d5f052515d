% The editor's commands and keys. From TypeScript come the variables Text, Line_Number and File_Name, and the functions
% insert, edit (a command of the line editor), write_buffer, setkey, open_prompt and leave.

private variable Saved_Text = Text, Text_When_Warned = NULL;

private define lines () { return strchop (Text, '\n', 0); }

define save ()
{
   write_buffer ();
   Saved_Text = Text;
   vmessage ("Wrote %d characters to %s.", strcharlen (Text), File_Name);
}

define quit ()
{
   if (Text == Saved_Text || Text == Text_When_Warned) return leave ();
   Text_When_Warned = Text;
   message ("The text has not been saved. Quit again to lose it.");
}

% The new line starts with the same spaces as this one.
define newline_and_indent ()
{
   insert ("\n" + string_matches (lines ()[Line_Number - 1], "^[ \t]*")[0]);
}

define sort_lines ()
{
   variable all = strchop (strtrim_end (Text, "\n"), '\n', 0);
   Text = strjoin (all[array_sort (all)], "\n") + "\n";
}

define count_words ()
{
   vmessage ("%d words, %d characters.", length (strtok (Text)), strlen (Text));
}

% Goes to the next line that matches a regular expression, round the end if need be.
define find (pattern)
{
   variable found = 1 + where (array_map (Int_Type, &string_match, lines (), pattern));
   if (length (found) == 0) throw DataError, "Nothing matches $pattern"$;
   variable next = wherefirst (found > Line_Number);
   Line_Number = found[next == NULL ? 0 : next];
}

define ask_to_find ()
{
   open_prompt (`find ("`, `")`);
}

define insert_date () { insert (strftime ("%Y-%m-%d")); }
define insert_tab () { insert ("\t"); }
define undo () { edit ("undo"); }
define page_down () { Line_Number += 10; }
define page_up () { Line_Number -= 10; }

% The editor calls these two if they are defined.
define status_line ()
{
   return sprintf ("%s%s  line %d", File_Name, Text == Saved_Text ? "" : " *", Line_Number);
}

define startup_hook ()
{
   message (`Press Alt+X and try:  6 * 7   or   loop (3) insert ("ho! ")   or   forever {}`);
}

setkey ("alt+x", &open_prompt; help = "S-Lang prompt");
setkey ("ctrl+s", &save; help = "Save");
setkey ("ctrl+q", &quit; help = "Quit");
setkey ("ctrl+r", &ask_to_find; help = "Find a line");
setkey ("alt+u", &undo; help = "Undo");
setkey ("ctrl+x s", &sort_lines; help = "Sort the lines");
setkey ("ctrl+x w", &count_words; help = "Count the words");
setkey ("ctrl+x d", &insert_date; help = "Insert the date");
setkey ("ctrl+c", &quit);
setkey ("tab", &insert_tab);
setkey ("enter", &newline_and_indent);
setkey ("pagedown", &page_down);
setkey ("pageup", &page_up);
