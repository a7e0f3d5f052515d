% Editing in another program.

% Where rline_call_editor puts its file; NULL for the system's temporary folder.
public variable RLine_Tmp_Dir;
ifnot (__is_initialized (&RLine_Tmp_Dir)) RLine_Tmp_Dir = NULL;

%! rline_edit_line ()
%  Let the user change the line in $VISUAL or $EDITOR.
public define rline_edit_line ()
{
   variable lines = rline_call_editor (rline_get_line (), "line", "sl");
   if (lines != NULL) rline_set_line (strjoin (lines, "\n"));
}
