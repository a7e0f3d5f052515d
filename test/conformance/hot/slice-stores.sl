% Assigning to a slice gives the same in a hot loop, at and beyond the ends too.
define show (x) { return strjoin (array_map (String_Type, &string, x), ","); }
define closed (x, i, j, v) { x[[i:j]] = v; }
define from (x, i, j, v) { x[[i:]] = v; }
define upto (x, i, j, v) { x[[:j]] = v; }
define added (x, i, j, v) { x[[i:j]] += v; }
define literal (x, i, j, v) { x[[i:j]] = [i, j]; }
define itself (x, i, j, v) { x[[i:j]] = x; }

variable f, x, v, i, j, e, y;
foreach f ([&closed, &from, &upto, &added, &literal, &itself]) foreach x ({[1.5, 2.5, 3.5], [4:6]})
  {
     loop (500) try (@f) (@x, 1, 2, x[[0:1]]); catch AnyError;
     foreach v ({[7, 8], x[[1:2]], 9})
       {
          variable results = {};
          foreach i ([-2, 0, 1]) foreach j ([-1, 1, 2, 3])
            try (e) { y = @x; (@f) (y, i, j, v); list_append (results, show (y)); }
            catch AnyError: list_append (results, e.descr);
          message (strjoin (list_to_array (results), "|"));
       }
  }
