import { describe, expect, test } from "vitest";
import { Emulator } from "../../src/testing/index.js";
import { runSlsh } from "../support/slsh.js";

const PRELUDE = `
  require ("slsmg"); require ("widgets"); require ("charts");
  define say (x) { () = fprintf (stderr, "%S\\n", x); }
  define key (name) { return struct {type = "key", key = name, name = name, text = strlen (name) == 1 ? name : ""}; }
  define click (row, col) { return struct {type = "mouse", action = "press", button = "left", row = row, col = col}; }
  slsmg_init_smg ();
  variable screen = widget_screen ();`;

/** Runs a script on a pipe. Gives the terminal after a last refresh, and the lines that the script said. */
function play([rows, cols], script, env) {
  const options = { env: { TERM: "xterm-256color", LINES: rows, COLUMNS: cols, ...env } };
  const ending = 'slsmg_refresh (); () = fwrite ("\\0", stdout);';
  const { stdout, stderr } = runSlsh(["-e", `${PRELUDE} ${script} ${ending}`], options);
  const terminal = new Emulator({ rows, cols });
  terminal.write(Buffer.from(stdout.split("\0")[0], "latin1"));
  const said = Buffer.from(stderr, "latin1").toString().split("\n").slice(0, -1);
  return { terminal, lines: terminal.lines(), said };
}

describe("widgets", () => {
  test("each draws from its struct", () => {
    const { lines, terminal, said } = play(
      [12, 16],
      `variable i, rows = [widget_split_rows (screen, {1, 1, 1, 1, 1, 1, 1, 2, "fill"})];
       variable widgets = {
         widget_tabs (["一", "two"]; selected = 1), widget_text_field ("secret"; masked), widget_check_box ("wrap"; checked),
         widget_button ("OK"; focused = 0), widget_progress_bar (0.5), widget_scrollbar (4, 1; horizontal, offset = 3),
         widget_status_line ("left"; right = 42), widget_paragraph ({"some ", struct {text = "loud", bold, fg = "red"}, " words to wrap"}),
         widget_pager ("a\\nb\\nc\\n"; title = "abc")};
       _for i (0, 8, 1) widget_draw (rows[i], widgets[i]);`,
    );
    expect(said).toEqual([]);
    expect(lines).toMatchInlineSnapshot(`
      [
        " 一 │ two",
        "******",
        "[✓] wrap",
        "[ OK ]",
        "█████▌░░░░░  50%",
        "────────────████",
        " left        42",
        "some loud words",
        "to wrap",
        "a",
        "b",
        "lines 1-2/3  66%",
      ]
    `);
    expect(terminal.cell(terminal.find("loud")).style).toEqual({ fg: 1, bold: true });
  });

  test("a table reads a 2-d array, and events change its struct", () => {
    const { lines, said } = play(
      [3, 16],
      `variable t = widget_table ({"n", struct {title = "next", align = "right"}}, _reshape ([0:1999999], [1000000, 2]);
                                   keys = struct {G = "last", b = "page_up", up = NULL});
       widget_draw (screen, t);
       foreach (["G", "b", "up", "enter"]) { variable name = (); say (widget_handle (t, key (name))); }
       widget_draw (widget_inset (screen, 0), t);
       say (t.selected); say (typeof (t));`,
    );
    expect(said).toEqual(["changed", "changed", "NULL", "activated", "999997", "Widget_Table_Type"]);
    expect(lines).toEqual(["n           next", "1999992  1999993", "1999994  1999995"]);
  });

  test("a tree opens the script's own nodes", () => {
    const { lines, said } = play(
      [3, 10],
      `variable root = struct {label = "根", children = {"a", "b"}, expanded = 0}, tree = widget_tree ({root});
       () = widget_handle (tree, key ("right")); () = widget_handle (tree, key ("end"));
       widget_draw (screen, tree);
       variable path = widget_selected_path (tree);
       say (root.expanded); say (__is_same (path[0], root)); say (path[1]);`,
    );
    expect([lines, said]).toEqual([
      ["▾ 根", "    a", "    b"],
      ["1", "1", "b"],
    ]);
  });

  test("a menu takes labels and structs, and a dialog holds a field", () => {
    const { lines, said } = play(
      [11, 14],
      `variable top, bottom, field = widget_text_field ("é");
       variable menu = widget_menu ({"Open", NULL, struct {label = "Quit", key = "q"}});
       variable dialog = widget_dialog ("Name:", ["OK"]; content_rows = 1);
       (top, bottom) = widget_split_rows (screen, {5, "fill"});
       say (widget_handle (field, key ("字"))); say (field.text);
       widget_draw (top, menu); widget_draw (bottom, dialog); widget_draw (dialog.content, field);
       say (widget_handle (menu, click (3, 3))); say (menu.selected); say (slsmg_get_column ());`,
    );
    expect(said).toEqual(["changed", "é字", "activated", "2", "5"]);
    expect(lines).toMatchInlineSnapshot(`
      [
        "╭─────────╮",
        "│ Open    │",
        "│─────────│",
        "│ Quit  q │",
        "╰─────────╯",
        "╭────────────╮",
        "│ Name:      │",
        "│ é字        │",
        "│            │",
        "│   [ OK ]   │",
        "╰────────────╯",
      ]
    `);
  });

  test("the theme can be set, and is plain outside UTF-8", () => {
    const script = 'widget_draw (widget_draw_block (screen), widget_check_box ("long label"; checked));';
    expect(play([3, 9], `widget_set_theme (; lines = "double", checked = "ON"); ${script}`).lines[1]).toBe("║ON lon…║");
    expect(play([3, 9], script, { LC_ALL: "C" }).lines[1]).toBe("│[x] lo~│");
  });

  test("mistakes are errors that name them", () => {
    const mistakes = [
      "widget_list ({}; selectd = 1)",
      'widget_list ({}; selected = "x")',
      'widget_split_rows (screen, {"half"})',
      'widget_draw (screen, widget_paragraph (struct {text = "a", fg = "reddish"}))',
      'widget_draw (screen, widget_button (struct {text = "a", colour = "red"}))',
      "widget_draw (screen, struct {items})",
      "widget_list (NULL)",
      'chart_draw_bar (screen, ["a"])',
    ];
    const script = mistakes.map((code) => `try (e) { ${code}; } catch AnyError: say (e.descr + ": " + e.message);`);
    expect(play([3, 9], `variable e; ${script.join("")}`).said).toMatchInlineSnapshot(`
      [
        "Invalid Parameter: Unknown qualifier selectd: use selected, offset, scrollbar, focused, keys",
        "Type Mismatch: selected: Unable to typecast String_Type to Integer_Type",
        "Invalid Parameter: Unknown constraint "half": use a number of cells, "30%", "fill", "fill 2" or "min 10"",
        "Invalid Parameter: Unknown colour "reddish": use a name such as "brightred", "color0" to "color255", "#rrggbb" or "default"",
        "Invalid Parameter: label: A style has no field named colour: use fg, bg, link, bold, dim, italic, underline, blink, reverse, strike",
        "Type Mismatch: Expecting a widget, found Struct_Type",
        "Invalid Parameter: The items of a Widget_List_Type cannot be NULL",
        "Type Mismatch: Unable to typecast String_Type to Double_Type",
        "Unable to typecast Array_Type to Double_Type",
      ]
    `);
  });
});

describe("charts", () => {
  test("take arrays of any numeric type, lists, 2-d arrays and structs", () => {
    const forms = [
      "[1, 3, 2]",
      "[1L, 3L, 2L]",
      "{1, 3.0, 2}",
      "{[1.0f, 3, 2]}",
      "_reshape ([1, 3, 2], [1, 3])",
      "struct {values = [1, 3, 2]}",
    ];
    const script = forms.map(
      (form, row) => `chart_draw_line (struct {row = ${row}, col = 0, rows = 1, cols = 5}, ${form});`,
    );
    const { lines, said } = play([6, 5], script.join(""));
    expect([said, new Set(lines).size]).toEqual([[], 1]);
    expect(lines[0]).toMatchInlineSnapshot(`"⡠⠔⠊⠒⠤"`);
  });

  test("each draws", () => {
    const { lines, said } = play(
      [14, 12],
      `variable r = [widget_split_rows (screen, {2, 2, 1, 1, 1, 1, "fill"})];
       chart_draw_bar (r[0], [1, 2]; labels = ["a", "b"]);
       chart_draw_stacked_bar (r[1], {[1, 2], [3, _NaN]});
       chart_draw_sparkline (r[2], [0:7]; label = "up");
       chart_draw_gauge (r[3], 0.25); chart_draw_donut (r[4], 1); chart_draw_lcd (r[5], 1.5);
       chart_draw_map (r[6], {struct {latitude = 0, longitude = 20, text = "X"}}; west = -20, east = 55, south = -40, north = 38);`,
    );
    expect(said).toEqual([]);
    expect(lines).toMatchInlineSnapshot(`
      [
        "▄▄▄▄▄",
        "  a     b",
        "",
        "  4     2",
        "up ▁▂▃▄▅▆▇█",
        "   ░25%░░░░░",
        "    100%",
        "    1.5",
        " ⢀⠝⠋⠉⠫⠼⠮⣖ ⢀⡁",
        " ⡎      ⠘⣦⣈⡁",
        " ⠑⠤⠤⢄ X ⡀⢈⠝⠁",
        "     ⡇  ⠁⡎⣀",
        "     ⢇  ⢰⢱⠝",
        "     ⠈⠦⠒⠁",
      ]
    `);
  });
});
