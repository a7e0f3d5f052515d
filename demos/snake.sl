% Snake: a loop that waits for a key or for the next tick, whichever comes first.
require ("slsmg"); require ("sltt"); require ("slkm"); require ("rand");

private variable ROWS = 20, COLS = 38;   % squares of the field
private variable SHADES = 12;            % of the snake, from head to tail
private variable PLAIN = 0, FRAME = 1, SCORE = 2, BANNER = 3, FRUIT = 4, GRASS = 5, SNAKE = 7;

private variable Directions = struct {
   up = [-1, 0], down = [1, 0], left = [0, -1], right = [0, 1],
   w = [-1, 0], s = [1, 0], a = [0, -1], d = [0, 1],
};

% A square is row * COLS + col. The state is "ready", "running", "paused" or "over".
private variable Game, Best = 0;

% --- The rules

private define place_fruit ()
{
   variable is_taken = Char_Type[ROWS * COLS];
   is_taken[Game.body] = 1;
   variable free = wherenot (is_taken);
   if (length (free)) Game.fruit = free[rand_int (0, length (free) - 1)];
   else Game.state = "over";
}

private define new_game ()
{
   variable head = ROWS / 2 * COLS + COLS / 4;
   Game = struct {body = head - [0:3], heading = Directions.right, turns = {}, fruit = head + 8, score = 0, state = "ready"};
}

% Turns wait in line, so that two quick ones within a tick both count.
private define turn (direction)
{
   variable last = length (Game.turns) ? Game.turns[-1] : Game.heading;
   variable is_sideways = sum (last * direction) == 0;
   if (is_sideways && length (Game.turns) < 2) list_append (Game.turns, direction);
}

private define advance ()
{
   if (length (Game.turns)) Game.heading = list_pop (Game.turns);
   variable row = Game.body[0] / COLS + Game.heading[0], col = Game.body[0] mod COLS + Game.heading[1];
   variable head = row * COLS + col, eats = head == Game.fruit;
   variable rest = eats ? Game.body : Game.body[[:-2]];
   ifnot (0 <= row < ROWS && 0 <= col < COLS && all (rest != head))
     {
        Game.state = "over";
        return;
     }
   Game.body = [head, rest];
   ifnot (eats) return;
   Game.score++;
   if (Game.score > Best) Best = Game.score;
   place_fruit ();
}

private define seconds_per_tick () { return 0.05 + 0.09 * 0.96 ^ Game.score; }

% --- Drawing

private define define_colors ()
{
   slsmg_define_color (PLAIN, "default", "default");
   slsmg_define_color (FRAME, "green", "default");
   slsmg_define_color (SCORE, "yellow;bold", "default");
   slsmg_define_color (BANNER, "black;bold", "yellow");
   slsmg_define_color (FRUIT, "#ff5f5f", "#ff5f5f");
   slsmg_define_color (GRASS, "default", "#1c1c1c");
   slsmg_define_color (GRASS + 1, "default", "#262626");
   variable shade;
   _for shade (0, SHADES - 1, 1)
     {
        variable color = sprintf ("#%02x%02x%02x", 175 - 15 * shade, 255 - 9 * shade, 95 + 6 * shade);
        slsmg_define_color (SNAKE + shade, color, color);
     }
}

% How many rows a square has. It has twice as many columns, to look square. 0 if the field does not fit.
private define square_size ()
{
   return int (max ([0, min ([(SLsmg_Screen_Rows - 4) / ROWS, (SLsmg_Screen_Cols - 2) / (2 * COLS)])]));
}

% The character has the colour of its background, and shows only on a terminal that has no colours.
private define paint (square, color, character)
{
   variable size = square_size ();
   slsmg_set_color (color);
   slsmg_fill_region (square / COLS * size, square mod COLS * 2 * size, size, 2 * size, character);
}

private define write_centered (row, cols, color, text)
{
   slsmg_set_color (color);
   slsmg_gotorc (row, (cols - int (slsmg_strwidth (text))) / 2);
   slsmg_write_string (text);
}

private define draw_field (rows, cols)
{
   variable square, i, count = length (Game.body);
   slsmg_set_color (FRAME);
   slsmg_draw_box (-1, -1, rows + 2, cols + 2);
   if (sltt_tgetnum ("colors") >= 256)
     _for square (0, ROWS * COLS - 1, 1) paint (square, GRASS + (square / COLS + square mod COLS) mod 2, ' ');
   paint (Game.fruit, FRUIT, '*');
   _for i (0, count - 1, 1) paint (Game.body[i], SNAKE + i * SHADES / count, i == 0 ? '@' : 'o');

   variable apple = _slang_utf8_ok ? "🍎" : "Apples";
   write_centered (-2, cols, SCORE, sprintf ("%s %d    best %d", apple, Game.score, Best));
   write_centered (rows + 1, cols, PLAIN, "arrows steer   space pauses   q quits");
   variable banners = struct {ready = "Press an arrow to start", paused = "Paused", over = "Game over: space plays again"};
   if (Game.state != "running")
     write_centered (rows / 3, cols, BANNER, "  " + get_struct_field (banners, Game.state) + "  ");
}

private define draw ()
{
   variable rows = ROWS * square_size (), cols = 2 * COLS * square_size ();
   slsmg_set_screen_start (0, 0);
   slsmg_set_color (PLAIN);
   slsmg_gotorc (0, 0);
   slsmg_erase_eos ();
   if (rows == 0) slsmg_printf ("Snake needs %d by %d", 2 * COLS + 2, ROWS + 4);
   else
     {
        % From here on, 0, 0 is the field's corner.
        slsmg_set_screen_start ((rows - SLsmg_Screen_Rows) / 2, (cols - SLsmg_Screen_Cols) / 2);
        draw_field (rows, cols);
     }
   slsmg_refresh ();
}

% --- The loop

private define press (key)
{
   if (key == "q" || key == "ctrl+c") exit (0);
   if (Game.state == "over")
     {
        if (key == "space") new_game ();
     }
   else if (key == "space") Game.state = Game.state == "running" ? "paused" : "running";
   else if (struct_field_exists (Directions, key))
     {
        turn (get_struct_field (Directions, key));
        Game.state = "running";
     }
}

define slsh_main ()
{
   if (slang_init_tty (0, 0, 0) == -1) throw UsageError, "The game needs a terminal";
   sltty_set_suspend_state (1);
   slsmg_init_smg ();
   define_colors ();
   () = sltt_set_cursor_visibility (0);
   slkm_report_focus (1);
   new_game ();

   variable next_tick = 0.0;
   forever
     {
        if (square_size () == 0 && Game.state == "running") Game.state = "paused";
        if (Game.state == "running" && _ftime () >= next_tick)
          {
             advance ();
             next_tick = _ftime () + seconds_per_tick ();
          }
        draw ();
        variable event = slkm_read_event (Game.state == "running" ? next_tick - _ftime () : _Inf);
        if (event == NULL) continue;
        if (event.type == "key") press (event.key);
        else if ((event.type == "resize" || event.focused == 0) && Game.state == "running") Game.state = "paused";
     }
}
