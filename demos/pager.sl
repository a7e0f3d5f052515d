% The smallest pager: a screen, some key bindings and a loop.
% (For the whole of less, see widget_pager.)
require ("slsmg"); require ("sltt"); require ("slkm"); require ("textfile");

private variable Path = __argc > 1 ? __argv[1] : __FILE__;
private variable Lines = {}, Top = 0, Left = 0;
private variable PLAIN = 0, STATUS = 1;   % colour objects

% A textfile reader also understands UTF-16, Latin-1 and CR LF.
private define read_lines ()
{
   variable line, reader = textfile_reader (Path);
   while (line = textfile_next_line (reader), line != NULL)
     list_append (Lines, strtrim_end (line, "\n"));
}

private define page_rows () { return SLsmg_Screen_Rows - 1; }

private define scroll (rows)
{
   Top += rows;
   if (Top > length (Lines) - page_rows ()) Top = length (Lines) - page_rows ();
   if (Top < 0) Top = 0;
}

% Every frame is drawn whole. The screen works out what has moved, and sends only that.
private define draw ()
{
   variable row;
   slsmg_set_color (PLAIN);
   slsmg_set_screen_start (0, Left);
   _for row (0, page_rows () - 1, 1)
     {
        slsmg_gotorc (row, 0);
        slsmg_write_string (Top + row < length (Lines) ? Lines[Top + row] : "~");
        slsmg_erase_eol ();
     }
   slsmg_set_screen_start (0, 0);
   slsmg_set_color (STATUS);
   slsmg_gotorc (page_rows (), 0);
   variable status = sprintf (" %s  line %d of %d, q quits", path_basename (Path), Top + 1, length (Lines));
   slsmg_write_nstring (status, SLsmg_Screen_Cols);
   slsmg_refresh ();
}

private define page_down () { scroll (page_rows ()); }
private define page_up () { scroll (-page_rows ()); }
private define line_down () { scroll (1); }
private define line_up () { scroll (-1); }
private define go_to_start () { Top = 0; }
private define go_to_end () { scroll (length (Lines)); }
private define pan_right () { Left += 8; }
private define pan_left () { if (Left > 0) Left -= 8; }

private variable Keys = slkm_bindings (struct {
   down = &line_down, j = &line_down, up = &line_up, k = &line_up,
   space = &page_down, pagedown = &page_down, b = &page_up, pageup = &page_up,
   home = &go_to_start, g = &go_to_start, end = &go_to_end, G = &go_to_end,
   right = &pan_right, left = &pan_left, q = "exit (0)", "ctrl+c" = "exit (0)",
});

private define give_up (reason)
{
   () = fprintf (stderr, "pager: %s\n", reason);
   exit (1);
}

% However the script ends, the terminal is put back as it was.
define slsh_main ()
{
   try read_lines ();
   catch IOError, DataError: give_up (__get_exception_info.message);
   if (slang_init_tty (0, 0, 0) == -1) give_up ("There is no terminal");
   sltty_set_suspend_state (1);
   slsmg_init_smg ();
   slsmg_define_color (PLAIN, "default", "default");
   slsmg_define_color (STATUS, "black", "cyan");
   () = sltt_set_cursor_visibility (0);
   () = sltt_set_mouse_mode (2, 0);
   forever
     {
        draw ();
        variable event = slkm_read_event ();
        () = slkm_handle (Keys, event);
        if (event.action == "wheel") scroll (event.button == "wheelup" ? -3 : 3);
        if (event.type == "resize") scroll (0);
     }
}
