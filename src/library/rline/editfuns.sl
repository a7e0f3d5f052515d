% Editing functions to bind with rline_setkey.

%! rline_bol ()
%  Move to the start of the line.
public define rline_bol () { rline_set_point (0); }

%! rline_eol ()
%  Move to the end of the line.
public define rline_eol () { rline_set_point (-1); }

%! rline_left ()
%  Move back a character.
public define rline_left () { rline_call ("left"); }

%! rline_right ()
%  Move forward a character.
public define rline_right () { rline_call ("right"); }

% Where the cursor would be after two skips: over what is no letter or digit, and then over what is.
private define point_after_word (skip)
{
   variable line = rline_get_line (), point = rline_get_point (), next, character, wants_word;
   foreach wants_word ([0, 1])
     forever
       {
          (next, character) = (@skip) (line, point);
          if (next == point || wants_word != (character > 0 && isalnum (character))) break;
          point = next;
       }
   return point;
}

%! rline_skip_word ()
%  Move past the end of a word, which is a run of letters and digits.
public define rline_skip_word () { rline_set_point (point_after_word (&strskipchar)); }

%! rline_bskip_word ()
%  Move back to the start of a word.
public define rline_bskip_word () { rline_set_point (point_after_word (&strbskipchar)); }

%! rline_bdel ()
%  Delete the character before the cursor.
public define rline_bdel () { rline_del (-1); }

%! rline_deleol ()
%  Delete from the cursor on.
public define rline_deleol () { rline_set_line (substrbytes (rline_get_line (), 1, rline_get_point ())); }

%! rline_delete_line ()
%  Delete the whole line.
public define rline_delete_line () { rline_set_line (""); }

%! rline_kill_eol ()
%  Cut from the cursor on, for rline_yank.
public define rline_kill_eol () { rline_call ("kill-line"); }

%! rline_kill_bol ()
%  Cut up to the cursor.
public define rline_kill_bol () { rline_call ("backward-kill-line"); }

%! rline_set_mark ()
%  Start a region, which ends at the cursor.
public define rline_set_mark () { rline_call ("set-mark"); }

%! rline_copy_region ()
%  Copy the region.
public define rline_copy_region () { rline_call ("copy-region-as-kill"); }

%! rline_kill_region ()
%  Cut the region.
public define rline_kill_region () { rline_call ("kill-region"); }

%! rline_yank ()
%  Insert what was last cut or copied.
public define rline_yank () { rline_call ("yank"); }

%! rline_beep ()
%  Ring the bell.
public define rline_beep () { rline_call ("beep"); }
