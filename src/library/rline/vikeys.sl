require ("rline/editfuns");
rline_set_editing_mode ("vi");
