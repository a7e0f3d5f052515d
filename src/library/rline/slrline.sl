% The set-up of a user who has no ~/.slrlinerc. Scripts know this file as rline/slrline.rc.
require ("rline/editfuns");
require ("rline/editor");
require ("rline/history");

%! rline_open_hook (String_Type name)
%  Called for each new reader. This one loads its history from `RLine_History_File`.
public define rline_open_hook (name) { rline_load_history (); }

%! rline_close_hook (String_Type name)
%  Called for each reader when the script ends. This one saves its history.
public define rline_close_hook (name) { rline_save_history (); }
