% Searching the history by the start of a line.

%! rline_up_hist_search ()
%  Go to the previous line of the history that starts with the text before the cursor.
public define rline_up_hist_search () { rline_call ("history-search-backward"); }

%! rline_down_hist_search ()
%  Go to the next such line.
public define rline_down_hist_search () { rline_call ("history-search-forward"); }
