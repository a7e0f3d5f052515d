% A history in a file of plain lines, which the C slsh can share.
require ("rline/histsrch");
import ("textfile", "textfile");

% The user may have set these before loading this file.
public variable RLine_History_File, RLine_Hist_Max_Lines;
ifnot (__is_initialized (&RLine_History_File)) RLine_History_File = NULL;
ifnot (__is_initialized (&RLine_Hist_Max_Lines)) RLine_Hist_Max_Lines = 50;

%! rline_load_history ([String_Type file])
%  Replace the reader's history with the lines of a file, by default `RLine_History_File`, if there is one.
public define rline_load_history ()
{
   variable file = _NARGS ? () : RLine_History_File;
   if (file == NULL || stat_file (file) == NULL) return;
   variable reader = textfile->textfile_reader (file), lines = {}, line;
   while (line = textfile->textfile_next_line (reader), line != NULL)
     if (strtrim (line) != "") list_append (lines, strtrim_end (line, "\n"));
   rline_set_history (list_to_array (lines, String_Type));
}

%! rline_save_history ([String_Type file])
%  Write the last `RLine_Hist_Max_Lines` lines of the reader's history to a file, by default `RLine_History_File`.
public define rline_save_history ()
{
   variable file = _NARGS ? () : RLine_History_File, lines = rline_get_history ();
   if (file == NULL || lines == NULL || length (lines) == 0) return;
   if (length (lines) > RLine_Hist_Max_Lines) lines = lines[[length (lines) - RLine_Hist_Max_Lines : length (lines) - 1]];

   variable mask = umask (0077), fp = fopen (file, "w");
   () = umask (mask);
   if (fp == NULL || fputslines (lines + "\n", fp) != length (lines) || fclose (fp) != 0)
     throw WriteError, sprintf ("Cannot save the history in %s: %s", file, errno_string ());
}

%! rline_edit_history ()
%  Let the user change the history in $VISUAL or $EDITOR.
public define rline_edit_history ()
{
   variable lines = rline_call_editor (rline_get_history (), "history", "txt");
   if (lines != NULL) rline_set_history (lines[where (lines != "")]);
}
