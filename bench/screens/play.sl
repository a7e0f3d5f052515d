% Plays the scene on standard input through the slsmg module, as play.c does through the C libraries. LINES and
% COLUMNS give the size. A NUL byte parts the last frame from what restores the terminal.
require ("slsmg");

private define color_name (index)
{
   return (index < 0) ? "default" : "color$index"$;
}

private define play (kinds, firsts, seconds, texts)
{
   variable i, kind;
   _for i (0, length (kinds) - 1, 1)
     {
        kind = kinds[i];
        if (kind == 'W') slsmg_write_string (texts[i]);
        else if (kind == 'C') slsmg_set_color (firsts[i]);
        else if (kind == 'G') slsmg_gotorc (firsts[i], seconds[i]);
        else if (kind == 'E') slsmg_erase_eol ();
        else if (kind == 'R') slsmg_refresh ();
     }
}

define slsh_main ()
{
   variable texts = fgetslines (stdin), count = length (texts);
   variable kinds = Int_Type[count], firsts = Int_Type[count], seconds = Int_Type[count];
   variable i, line, first = 0, second = 0, third;
   slsmg_define_color (0, "default", "default");
   _for i (0, count - 1, 1)
     {
        line = texts[i];
        kinds[i] = line[0];
        texts[i] = substrbytes (line, 3, (strbytelen (line) > 3) ? strbytelen (line) - 3 : 0);
        if (line[0] == 'W') continue;
        () = sscanf (texts[i], "%d %d %d", &first, &second, &third);
        firsts[i] = first;
        seconds[i] = second;
        if (line[0] == 'P') slsmg_define_color (first, color_name (second), color_name (third));
     }

   slsmg_init_smg ();
   tic ();
   play (kinds, firsts, seconds, texts);
   () = fprintf (stderr, "%.1f\n", 1000 * toc ());
   () = fwrite ("\0", stdout);
   () = fflush (stdout);
}
