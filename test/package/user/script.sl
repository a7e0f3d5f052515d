require ("slsmg"); require ("slkm"); require ("widgets"); require ("json");

() = slang_init_tty (-1, 0, 0);
slsmg_init_smg ();
widget_draw (widget_draw_block (widget_screen ()), widget_paragraph (json_encode (struct {answer = 42})));
slsmg_refresh ();
() = slkm_read_event ();
