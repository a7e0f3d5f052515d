/* Makes the SLsmg calls on stdin, one a line, on libslang: a name, numbers, and then "|" and text in hexadecimal.
 * "show" prints the virtual screen to stderr as JSON. The terminal's bytes go to stdout. */
#include <locale.h>
#include <slang.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int start_row, start_col;

static void show(void) {
  int row = SLsmg_get_row(), col = SLsmg_get_column();
  fprintf(stderr, "{\"row\":%d,\"col\":%d,\"cells\":[", row, col);
  for (int index = 0; index < SLtt_Screen_Rows * SLtt_Screen_Cols; index++) {
    SLsmg_Char_Type cell;
    SLsmg_gotorc(start_row + index / SLtt_Screen_Cols, start_col + index % SLtt_Screen_Cols);
    SLsmg_char_at(&cell);
    fprintf(stderr, "%s[%d", index ? "," : "", cell.color);
    for (unsigned int k = 0; k < cell.nchars; k++) fprintf(stderr, ",%u", cell.wchars[k]);
    fputs("]", stderr);
  }
  fputs("]}\n", stderr);
  SLsmg_gotorc(row, col);
}

static void set_screen_start(int row, int col) {
  start_row = row;
  start_col = col;
  SLsmg_set_screen_start(&row, &col);
}

static void copy_cells(int count, int row, int col, int as_text) {
  SLsmg_Char_Type cells[256];
  unsigned int read = SLsmg_read_raw(cells, count);
  SLsmg_gotorc(row, col);
  if (as_text) SLsmg_write_color_chars(cells, read);
  else SLsmg_write_raw(cells, read);
}

#define ON(label, call) else if (strcmp(name, label) == 0) call;

int main(void) {
  char line[4096], name[64], text[2048];
  setlocale(LC_ALL, "");
  setvbuf(stderr, NULL, _IOFBF, 1 << 16);
  SLutf8_enable(-1);
  SLtt_get_terminfo();
  SLsmg_init_smg();
  while (fgets(line, sizeof line, stdin)) {
    int n[5] = {0}, length = 0;
    char *hex = strchr(line, '|');
    sscanf(line, "%63[A-Za-z_] %d %d %d %d %d", name, n, n + 1, n + 2, n + 3, n + 4);
    while (hex && sscanf(hex + 1 + 2 * length, "%2hhx", text + length) == 1) length++;
    text[length] = 0;
    if (strcmp(name, "show") == 0) show();
    ON("gotorc", SLsmg_gotorc(n[0], n[1]))
    ON("forward", SLsmg_forward(n[0]))
    ON("set_color", SLsmg_set_color(n[0]))
    ON("set_char_set", SLsmg_set_char_set(n[0]))
    ON("write_string", SLsmg_write_string(text))
    ON("write_nstring", SLsmg_write_nstring(text, n[0]))
    ON("write_char", SLsmg_write_char(n[0]))
    ON("write_wrapped_string", SLsmg_write_wrapped_string((SLuchar_Type *)text, n[0], n[1], n[2], n[3], n[4]))
    ON("erase_eol", SLsmg_erase_eol())
    ON("erase_eos", SLsmg_erase_eos())
    ON("cls", SLsmg_cls())
    ON("fill_region", SLsmg_fill_region(n[0], n[1], n[2], n[3], n[4]))
    ON("draw_hline", SLsmg_draw_hline(n[0]))
    ON("draw_vline", SLsmg_draw_vline(n[0]))
    ON("draw_object", SLsmg_draw_object(n[0], n[1], n[2]))
    ON("draw_box", SLsmg_draw_box(n[0], n[1], n[2], n[3]))
    ON("set_color_in_region", SLsmg_set_color_in_region(n[0], n[1], n[2], n[3], n[4]))
    ON("set_screen_start", set_screen_start(n[0], n[1]))
    ON("write_raw", copy_cells(n[0], n[1], n[2], 0))
    ON("write_color_chars", copy_cells(n[0], n[1], n[2], 1))
    ON("strwidth", SLsmg_forward(SLsmg_strwidth((SLuchar_Type *)text, (SLuchar_Type *)text + length)))
    ON("strbytes", SLsmg_forward(SLsmg_strbytes((SLuchar_Type *)text, (SLuchar_Type *)text + length, n[0])))
    ON("embedded_escape_mode", SLsmg_embedded_escape_mode(n[0]))
    ON("refresh", SLsmg_refresh())
    ON("suspend_smg", SLsmg_suspend_smg())
    ON("resume_smg", SLsmg_resume_smg())
    ON("init_smg", SLsmg_init_smg())
    ON("reinit_smg", SLsmg_reinit_smg())
    ON("reset_smg", SLsmg_reset_smg())
    ON("Tab_Width", SLsmg_Tab_Width = n[0])
    ON("Newline_Behavior", SLsmg_Newline_Behavior = n[0])
    ON("Backspace_Moves", SLsmg_Backspace_Moves = n[0])
    ON("Display_Eight_Bit", SLsmg_Display_Eight_Bit = n[0])
    else return 1;
  }
  return 0;
}
