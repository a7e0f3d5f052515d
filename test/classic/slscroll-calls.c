/* Reads "rows border cannot_scroll hidden calls" from each line, and prints the window after every call. */
#include <slang.h>
#include <stdio.h>
#include <string.h>

#define INDEX(line) ((line) ? (int)((line) - lines) : -1)

static int call(SLscroll_Window_Type *window, char name, int count) {
  switch (name) {
  case 'l': return SLscroll_find_line_num(window);
  case 'n': return SLscroll_next_n(window, count);
  case 'p': return SLscroll_prev_n(window, count);
  case 'U': return SLscroll_pageup(window);
  case 'D': return SLscroll_pagedown(window);
  /* Its result is -1 for a page that is turned to the very top, where nothing has failed. */
  default: return SLscroll_find_top(window), 0;
  }
}

int main(void) {
  char hidden[100], calls[200];
  int rows, border, cannot_scroll;
  while (scanf("%d %d %d %99s %199s", &rows, &border, &cannot_scroll, hidden, calls) == 5) {
    int count = strlen(hidden);
    SLscroll_Type lines[100] = {0};
    SLscroll_Window_Type window = {.lines = lines, .current_line = lines, .nrows = rows, .border = border,
                                   .cannot_scroll = cannot_scroll, .hidden_mask = 1, .line_num = 1};
    for (int i = 0; i < count; i++) {
      lines[i].next = i + 1 < count ? &lines[i + 1] : NULL;
      lines[i].prev = i > 0 ? &lines[i - 1] : NULL;
      lines[i].flags = hidden[i] - '0';
    }
    for (char *next = calls; *next; next += 2) {
      int result = call(&window, next[0], next[1] - '0');
      printf("%d,%d,%d,%d,%d,%d,%d ", result, INDEX(window.current_line), INDEX(window.top_window_line),
             INDEX(window.bot_window_line), window.window_row, window.line_num, window.num_lines);
    }
    puts("");
  }
}
