% A small text editor. This file has its commands; editor/ has the text, the view of it, and the files.
require ("slsmg"); require ("sltt"); require ("slkm"); require ("widgets");
foreach $1 (["buffer", "view", "file"]) () = evalfile (path_concat (path_dirname (__FILE__), "editor/$1.sl"$));

private variable KEYS_HELP = "^S save  ^O open  ^F find  ^G next  ^Z undo  ^Y redo  ^K cut  ^U paste  ^Q quit";

% Path is NULL until the text has a name. Version is that of the file when we last read or wrote it.
private variable Buffer, View, Path, Form, Version;
private variable Notice = NULL, Wanted = "", Clipboard = "";
% The column that Up and Down aim for, and where they last left the cursor.
private variable Goal_Column, Goal_Cursor = NULL;

private define file_name () { return Path == NULL ? "untitled" : path_basename (Path); }

% --- The screen

private define describe_form ()
{
   variable newline = Form.newline == "\n" ? "LF" : Form.newline == "\r" ? "CR" : "CRLF";
   return sprintf ("%s%s  %s", Form.encoding, bstrlen (Form.mark) ? " BOM" : "", newline);
}

% Returns the bottom row, where a question can take the place of the help.
private define draw ()
{
   variable body, status, bottom, row, col;
   (body, status, bottom) = widget_split_rows (widget_screen (), {"fill", 1, 1});
   slsmg_gotorc (0, 0);
   slsmg_erase_eos ();
   (row, col) = draw_view (View, body);
   variable title = {struct {text = file_name (), bold}, is_modified (Buffer) ? " (modified)" : ""};
   variable place = sprintf ("%d:%d", Buffer.cursor[0] + 1, column_of (Buffer, Buffer.cursor) + 1);
   widget_draw (status, widget_status_line (title; right = describe_form () + "  " + place));
   variable message = Notice == NULL ? struct {text = KEYS_HELP, dim} : struct {text = Notice, fg = "yellow"};
   widget_draw (bottom, widget_paragraph (message; wrap = 0));
   slsmg_gotorc (row, col);
   return bottom;
}

% Reads a line in the bottom row, and calls the qualifier `on_change` as it changes. NULL after Escape.
private define ask (question)
{
   variable field = widget_text_field (""; placeholder = qualifier ("placeholder", "")), on_change = qualifier ("on_change");
   variable label, input, event;
   forever
     {
        (label, input) = widget_split_columns (draw (), {strlen (question) + 1, "fill"});
        widget_draw (label, widget_paragraph (struct {text = question + " ", bold, fg = "cyan"}; wrap = 0));
        widget_draw (input, field);
        slsmg_refresh ();
        event = slkm_read_event ();
        switch (event.key == "ctrl+c" ? "cancelled" : widget_handle (field, event))
          { case "activated": return field.text; }
          { case "cancelled": return NULL; }
          { case "changed": if (on_change != NULL) (@on_change) (field.text); }
     }
}

% Returns the label of the button that was chosen. Escape is "Cancel".
private define choose (question, buttons)
{
   variable dialog = widget_dialog (question, [buttons, "Cancel"]; title = file_name ()), outcome;
   () = sltt_set_cursor_visibility (0);
   do
     {
        () = draw ();
        widget_draw (widget_screen (), dialog);
        slsmg_refresh ();
        outcome = widget_handle (dialog, slkm_read_event ());
     }
   while (outcome != "activated" && outcome != "cancelled");
   () = sltt_set_cursor_visibility (1);
   return outcome == "cancelled" ? "Cancel" : [buttons, "Cancel"][dialog.selected];
}

% --- Files

private define load (path)
{
   variable text = "", form = plain_form (), version = NULL;
   if (path != NULL)
     {
        version = version_of (path);
        (text, form) = read_text (path);
     }
   (Path, Form, Version, Buffer) = (path, form, version, new_buffer (text));
   View = new_view (Buffer);
}

private define save_to (path)
{
   variable version = version_of (path), form = @Form;
   variable clash = path == Path ? "Another program has changed this file." : "$path exists already."$;
   if (version != NULL && (path != Path || version != Version) && choose (clash, "Overwrite") == "Cancel") return;

   variable bytes = encode_text (buffer_text (Buffer), form);
   if (bytes == NULL)
     {
        if (choose (form.encoding + " lacks some of these characters.", "Save as UTF-8") == "Cancel") return;
        form.encoding = "UTF-8";
        bytes = encode_text (buffer_text (Buffer), form);
     }
   save_bytes (path, bytes);
   (Path, Form, Version, Notice) = (path, form, version_of (path), "Saved $path"$);
   mark_saved (Buffer);
}

private define save_as ()
{
   variable path = ask ("Save as:");
   if (path != NULL && path != "") save_to (path);
}

private define save ()
{
   variable problem;
   try (problem) Path == NULL ? save_as () : save_to (Path);
   catch IOError: if (choose (problem.message, "Save elsewhere") != "Cancel") save_as ();
}

private define may_leave_text ()
{
   ifnot (is_modified (Buffer)) return 1;
   variable answer = choose ("Save your changes?", ["Save", "Discard"]);
   if (answer == "Save") save ();
   return answer == "Discard" || not is_modified (Buffer);
}

private define open_file ()
{
   variable path = ask ("Open:");
   if (path != NULL && path != "" && may_leave_text ()) load (path);
}

private define quit () { if (may_leave_text ()) exit (0); }

% When the window closes, or a signal or an error ends the editor, there is no asking.
private define rescue_text ()
{
   ifnot (is_modified (Buffer)) return;
   variable text = buffer_text (Buffer), path;
   try path = write_new_file ((Path == NULL ? file_name () : Path) + ".rescued", text, 0600);
   catch IOError: path = write_new_file ("/tmp/" + file_name () + ".rescued", text, 0600);
   mark_saved (Buffer);
   slsmg_reset_smg ();
   slang_reset_tty ();
   () = fprintf (stderr, "Your unsaved text is in %s\n", path);
}

private define die (signal)
{
   rescue_text ();
   exit (128 + signal);
}

% --- Moving and searching

private define move_by_lines (count)
{
   ifnot (_eqs (Buffer.cursor, Goal_Cursor)) Goal_Column = column_of (Buffer, Buffer.cursor);
   Buffer.cursor = place_at (Buffer, Buffer.cursor[0] + count, Goal_Column);
   Goal_Cursor = Buffer.cursor;
}

private define scroll (count)
{
   View.top = max ([0, min ([View.top + count, length (Buffer.lines) - View.region.rows])]);
   move_by_lines (count);
}

private define up () { move_by_lines (-1); }
private define down () { move_by_lines (1); }
private define page_up () { scroll (1 - View.region.rows); }
private define page_down () { scroll (View.region.rows - 1); }
private define left () { Buffer.cursor = place_before (Buffer, Buffer.cursor); }
private define right () { Buffer.cursor = place_after (Buffer, Buffer.cursor); }
private define start_of_line () { Buffer.cursor = [Buffer.cursor[0], 0]; }
private define end_of_line () { Buffer.cursor = line_end (Buffer, Buffer.cursor[0]); }
private define start_of_text () { Buffer.cursor = [0, 0]; }
private define end_of_text () { Buffer.cursor = line_end (Buffer, length (Buffer.lines) - 1); }

private define go_to_match (text, from)
{
   variable found = text == "" ? from : find_text (Buffer, text, from);
   View.marked = text;
   if (found != NULL) Buffer.cursor = found;
   return found != NULL;
}

private define find_next ()
{
   variable next = place_after (Buffer, Buffer.cursor);
   if (Wanted == "") Notice = "Use ^F first";
   else ifnot (go_to_match (Wanted, next)) Notice = "Not found: " + Wanted;
}

private variable Search_Start;
private define preview_match (text) { ifnot (go_to_match (text, Search_Start)) Buffer.cursor = Search_Start; }

private define find ()
{
   Search_Start = Buffer.cursor;
   variable text = ask ("Find:"; on_change = &preview_match, placeholder = Wanted);
   if (text == NULL) preview_match ("");
   else if (text == "") find_next ();
   else
     {
        Wanted = text;
        ifnot (go_to_match (text, Search_Start)) Notice = "Not found: " + text;
     }
}

% --- Changing the text

private define insert (text) { replace_text (Buffer, Buffer.cursor, Buffer.cursor, text;; __qualifiers); }
private define insert_tab () { insert ("\t"); }
private define delete_back () { replace_text (Buffer, place_before (Buffer, Buffer.cursor), Buffer.cursor, ""); }
private define delete_forward () { replace_text (Buffer, Buffer.cursor, place_after (Buffer, Buffer.cursor), ""); }
private define undo () { ifnot (undo_edit (Buffer)) Notice = "Nothing to undo"; }
private define redo () { ifnot (redo_edit (Buffer)) Notice = "Nothing to redo"; }

% The new line is indented like the old.
private define break_line ()
{
   variable before = substrbytes (Buffer.lines[Buffer.cursor[0]], 1, Buffer.cursor[1]);
   insert ("\n" + substrbytes (before, 1, strskipbytes (before, " \t")));
}

private define cut_line ()
{
   variable line = Buffer.cursor[0];
   Clipboard = Buffer.lines[line] + "\n";
   replace_text (Buffer, [line, 0], place_after (Buffer, line_end (Buffer, line)), "");
}

private define paste_line ()
{
   start_of_line ();
   insert (Clipboard);
}

% --- The loop

private variable Keys = slkm_bindings (struct {
   up = &up, down = &down, left = &left, right = &right, pageup = &page_up, pagedown = &page_down,
   home = &start_of_line, end = &end_of_line, "ctrl+home" = &start_of_text, "ctrl+end" = &end_of_text,
   enter = &break_line, tab = &insert_tab, backspace = &delete_back, delete = &delete_forward,
   "ctrl+z" = &undo, "ctrl+y" = &redo, "ctrl+k" = &cut_line, "ctrl+u" = &paste_line,
   "ctrl+f" = &find, "ctrl+g" = &find_next,
   "ctrl+s" = &save, "alt+s" = &save_as, "ctrl+o" = &open_file, "ctrl+q" = &quit, "ctrl+c" = &quit,
});

private define handle (event)
{
   if (event.type == "key") (Notice, View.marked) = (NULL, "");
   if (slkm_handle (Keys, event)) return;
   if (event.type == "paste") insert (event.text);
   else if (event.type == "key" && event.text != "") insert (event.text; typed);
   else if (event.action == "wheel") scroll (event.button == "wheelup" ? -3 : 3);
   else if (event.action == "press" && event.row < View.region.rows) Buffer.cursor = place_under_mouse (View, event);
}

private define text_of_key (event)
{
   if (event == NULL || event.type != "key") return "";
   return event.key == "enter" || event.key == "ctrl+j" ? "\n" : event.key == "tab" ? "\t" : event.text;
}

% Handles all that has arrived. Nobody types this far ahead, so a long run of keys is a paste that the terminal did
% not announce, and goes in as one edit.
private define handle_burst (event)
{
   while (event != NULL)
     {
        variable pieces = {};
        if (slang_input_pending (0) > 200)
          for (; text_of_key (event) != ""; event = slkm_read_event (0.05)) list_append (pieces, text_of_key (event));
        insert (strjoin (list_to_array (pieces, String_Type), ""));
        if (event != NULL) handle (event);
        event = slkm_read_event (0);
     }
}

private define edit ()
{
   variable problem;
   forever
     {
        () = draw ();
        slsmg_refresh ();
        try (problem) handle_burst (slkm_read_event ());
        catch IOError: Notice = problem.message;
     }
}

private define give_up (reason)
{
   () = fprintf (stderr, "editor: %s\n", reason);
   exit (1);
}

define slsh_main ()
{
   try load (__argc > 1 ? __argv[1] : NULL);
   catch IOError: give_up (__get_exception_info.message);
   if (slang_init_tty (0, 1, 0) == -1) give_up ("There is no terminal");
   slsmg_init_smg ();
   define_view_colors ();
   () = sltt_set_mouse_mode (2, 0);
   foreach $1 ([SIGHUP, SIGINT, SIGTERM]) signal ($1, &die);
   try edit ();
   finally rescue_text ();
}
