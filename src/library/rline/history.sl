% A history in a file of plain lines, which the C slsh can share.
require ("rline/histsrch");
import ("textfile", "textfile");

% The user may have set these before loading this file.
public variable RLine_History_File, RLine_Hist_Max_Lines;
ifnot (__is_initialized (&RLine_History_File)) RLine_History_File = NULL;
ifnot (__is_initialized (&RLine_Hist_Max_Lines)) RLine_Hist_Max_Lines = 50;

% For each file, the lines that were loaded from it. Any others that it has by now come from another process.
private variable Loaded = Assoc_Type[Array_Type];

private define read_lines (file)
{
   variable reader = textfile->textfile_reader (file), lines = {}, line;
   while (line = textfile->textfile_next_line (reader), line != NULL)
     if (strtrim (line) != "") list_append (lines, strtrim_end (line, "\n"));
   return list_to_array (lines, String_Type);
}

private define are_among (lines, others)
{
   variable line, known = Assoc_Type[Char_Type, 0], found = Char_Type[length (lines)], i;
   foreach line (others) known[line] = 1;
   _for i (0, length (lines) - 1, 1) found[i] = known[lines[i]];
   return found;
}

% Puts the lines that other processes have saved before the first of this one's own.
private define merged (lines, file)
{
   variable loaded = Loaded[file], saved = read_lines (file);
   variable added = saved[wherenot (are_among (saved, [loaded, lines]))];
   variable is_old = are_among (lines, loaded), first_own = wherefirst ([is_old, 0] == 0);
   return [lines[[0 : first_own - 1]], added, lines[[first_own : length (lines) - 1]]];
}

%! rline_load_history ([String_Type file])
%  Replace the reader's history with the lines of a file, by default `RLine_History_File`, if there is one.
public define rline_load_history ()
{
   variable file = _NARGS ? () : RLine_History_File;
   if (file == NULL) return;
   Loaded[file] = String_Type[0];
   if (stat_file (file) == NULL) return;
   Loaded[file] = read_lines (file);
   rline_set_history (Loaded[file]);
}

%! rline_save_history ([String_Type file])
%  Write the last `RLine_Hist_Max_Lines` lines of the reader's history to a file, by default `RLine_History_File`.
%  Lines that other processes have added to it since it was loaded are kept.
public define rline_save_history ()
{
   variable file = _NARGS ? () : RLine_History_File, lines = rline_get_history ();
   if (file == NULL || lines == NULL || length (lines) == 0) return;

   variable mask = umask (0077), lock = fopen (file, "a"), fp = NULL;
   () = umask (mask);
   if (lock != NULL)
     {
        () = flock (fileno (lock), LOCK_EX);
        if (assoc_key_exists (Loaded, file)) lines = merged (lines, file);
        fp = fopen (file, "w");
     }
   if (length (lines) > RLine_Hist_Max_Lines) lines = lines[[length (lines) - RLine_Hist_Max_Lines : length (lines) - 1]];
   variable has_failed = fp == NULL || fputslines (lines + "\n", fp) != length (lines) || fclose (fp) != 0;
   variable reason = errno_string ();
   if (lock != NULL) () = fclose (lock);
   if (has_failed) throw WriteError, sprintf ("Cannot save the history in %s: %s", file, reason);
}

%! rline_edit_history ()
%  Let the user change the history in $VISUAL or $EDITOR.
public define rline_edit_history ()
{
   variable lines = rline_call_editor (rline_get_history (), "history", "txt");
   if (lines != NULL) rline_set_history (lines[where (lines != "")]);
}
