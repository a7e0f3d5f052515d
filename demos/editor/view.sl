% Showing a buffer: line numbers, and the part of the text that has the cursor in it.
require ("slsmg");

private variable PLAIN = 0, NUMBER = 1, CURRENT_NUMBER = 2, MATCH = 3;

define define_view_colors ()
{
   slsmg_define_color (PLAIN, "default", "default");
   slsmg_define_color (NUMBER, "gray", "default");
   slsmg_define_color (CURRENT_NUMBER, "cyan;bold", "default");
   slsmg_define_color (MATCH, "black", "yellow");
}

% `top` and `left` are the first line and column in view, and `marked` is text to highlight.
define new_view (buffer) { return struct {buffer = buffer, top = 0, left = 0, marked = "", region}; }

% The width of a tab depends on where the screen's cursor is, so these two measure from column 0.
define column_of (buffer, place)
{
   slsmg_gotorc (0, 0);
   return int (slsmg_strwidth (substrbytes (buffer.lines[place[0]], 1, place[1])));
}

% The nearest place that exists.
define place_at (buffer, line, column)
{
   line = max ([0, min ([line, length (buffer.lines) - 1])]);
   slsmg_gotorc (0, 0);
   return [line, int (slsmg_strbytes (buffer.lines[line], max ([0, column]) + 1))];
}

private define margin_cols (view) { return 2 + max ([3, int (strlen (string (length (view.buffer.lines))))]); }

define place_under_mouse (view, event)
{
   return place_at (view.buffer, view.top + event.row - view.region.row, view.left + event.col - margin_cols (view));
}

% Moves a window of some size as little as it takes to contain a position.
private define containing (position, start, size) { return min ([position, max ([start, position - size + 1])]); }

private define draw_line (view, line, row)
{
   variable text = view.buffer.lines[line], start = 1, found;
   slsmg_gotorc (row, 0);
   while (found = view.marked == "" ? 0 : is_substrbytes (text, view.marked, start), found)
     {
        slsmg_write_string (substrbytes (text, start, found - start));
        slsmg_set_color (MATCH);
        slsmg_write_string (view.marked);
        slsmg_set_color (PLAIN);
        start = found + strbytelen (view.marked);
     }
   slsmg_write_string (substrbytes (text, start, -1));
}

% Draws into a blank region as wide as the screen. Returns the row and column of the cursor.
define draw_view (view, region)
{
   variable buffer = view.buffer, margin = margin_cols (view), column = column_of (buffer, buffer.cursor), line;
   variable text_cols = region.cols - margin - 1;
   view.region = region;
   view.top = containing (buffer.cursor[0], view.top, region.rows);
   view.left = column < text_cols ? 0 : containing (column, view.left, text_cols);

   _for line (view.top, min ([view.top + region.rows, length (buffer.lines)]) - 1, 1)
     {
        variable row = region.row + line - view.top;
        % The screen does the sideways scrolling, and the number then covers what has slid under it.
        slsmg_set_screen_start (0, view.left - margin);
        draw_line (view, line, row);
        slsmg_set_screen_start (0, 0);
        slsmg_gotorc (row, 0);
        slsmg_set_color (line == buffer.cursor[0] ? CURRENT_NUMBER : NUMBER);
        slsmg_printf ("%*d ", margin - 1, line + 1);
        slsmg_set_color (PLAIN);
     }
   return region.row + buffer.cursor[0] - view.top, margin + column - view.left;
}
