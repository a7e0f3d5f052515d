% A list of the demos, with the source of each, that runs the one you choose.
require ("slsmg"); require ("sltt"); require ("slkm"); require ("widgets");

private variable Root = path_concat (path_dirname (__FILE__), "..");

private define demo (file, about)
{
   return struct {file = file, about = about, arguments = qualifier ("arguments", String_Type[0])};
}

private variable Readme = [path_concat (Root, "README.md")];
private variable Demos = [
   demo ("dashboard.sl", "This machine's processors, memory and processes, in charts and a table. q quits."),
   demo ("editor.sl", "A small text editor, with search and undo. Ctrl+Q quits."),
   demo ("snake.sl", "A game in real time, which grows with the window. q quits."),
   demo ("calculator.sl", "A calculator shell with variables and completion. Ctrl+D quits."),
   demo ("files.ts", "A file browser with a preview. q quits."),
   demo ("split.ts", "Two shells side by side, each in a pane. Ctrl+Q quits."),
   demo ("notepad.ts", "A text editor whose commands and keys are written in S-Lang. Ctrl+Q quits."),
   demo ("shell.ts", "A command line with completion, highlighting and history. Ctrl+D quits."),
   demo ("pager.sl", "A short pager to learn from, in S-Lang. q quits."; arguments = Readme),
   demo ("pager.ts", "A short pager to learn from, in TypeScript. q quits."; arguments = Readme),
   demo ("keys.ts", "Shows each key, click and paste as the terminal sends it. q quits."),
];

private define label_of (demo)
{
   variable language = path_extname (demo.file) == ".sl" ? "S-Lang" : "TypeScript";
   return {path_sans_extname (demo.file), struct {text = language, dim}};
}

private variable Choices = widget_table ({struct {width = "fill"}, struct {width = 10, align = "right"}},
                                         array_map (List_Type, &label_of, Demos));
private variable Source = widget_paragraph (""; wrap = 0);
private variable Focus = widget_focus ({Choices, Source});
private variable Notice = NULL;

private define show_source ()
{
   variable line, fp = fopen (path_concat (Root, "demos/" + Demos[Choices.selected].file), "r");
   Source.text = {};
   Source.offset = 0;
   foreach line (fp) using ("line")
     list_append (Source.text, string_match (line, "^ *[%/]") ? struct {text = line, fg = "green"} : line);
}

private define draw ()
{
   variable heading, body, status, left, right, about, source, chosen = Demos[Choices.selected];
   (heading, body, status) = widget_split_rows (widget_screen (), {1, "fill", 1});
   (left, right) = widget_split_columns (body, {28, "fill"});
   (about, source) = widget_split_rows (right, {4, "fill"});

   variable name = struct {text = " slang-tui", bold, fg = "cyan"};
   widget_draw (heading, widget_paragraph ({name, "  full-screen terminal programs in TypeScript and S-Lang"}; wrap = 0));
   widget_draw (widget_draw_block (left; title = "Demos", focused = Choices.focused, padding = 1), Choices);
   widget_draw (widget_draw_block (about; title = chosen.file, padding = 1), widget_paragraph (chosen.about));
   widget_draw (widget_draw_block (source; title = "demos/" + chosen.file, focused = Source.focused, padding = 1), Source);
   widget_draw (status, widget_status_line (Notice == NULL ? "enter run  tab read the source" : Notice; right = "q quit"));
   slsmg_refresh ();
}

private define take_terminal ()
{
   () = slang_init_tty (0, 0, 0);
   slsmg_reinit_smg ();
   () = sltt_set_cursor_visibility (0);
   () = sltt_set_mouse_mode (3, 0);
}

private define release_terminal ()
{
   slsmg_reset_smg ();
   slang_reset_tty ();
}

% Ctrl+Z is read as a key. As a signal it would stop npm first, and the shell would print on our screen.
private define suspend ()
{
   release_terminal ();
   () = kill (0, SIGTSTP);
   take_terminal ();
}

private define quoted (word) { return "'" + strreplace (word, "'", "'\\''") + "'"; }

private define run (demo)
{
   variable words = ["node", path_concat (Root, "scripts/demo.mjs"), demo.file, demo.arguments];
   release_terminal ();
   variable status = system (strjoin (array_map (String_Type, &quoted, words), " "));
   take_terminal ();
   if (status) Notice = demo.file + " did not end normally: quit to see what it said";
}

% A terminal that cannot move its cursor gets a screen as plain lines.
private define print_first_screen ()
{
   () = sltt_initialize ("dumb");
   slsmg_init_smg ();
   draw ();
   slsmg_reset_smg ();
   message ("This is the gallery's first screen as text, because there is no terminal to run it in.");
}

define slsh_main ()
{
   show_source ();
   ifnot (isatty (stdin) && isatty (stdout) && sltt_initialize (NULL) != -2) return print_first_screen ();

   take_terminal ();
   forever
     {
        draw ();
        variable event = slkm_read_event ();
        if (event.type == "key") Notice = NULL;
        if (event.key == "q" || event.key == "ctrl+c") break;
        if (event.key == "ctrl+z") suspend ();
        if (widget_handle (Focus, event) != NULL || widget_handle (Source, event) != NULL) continue;
        switch (widget_handle (Choices, event))
          { case "changed": show_source (); }
          { case "activated": run (Demos[Choices.selected]); }
     }
}
