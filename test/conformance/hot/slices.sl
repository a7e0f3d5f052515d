% Slices and array literals give the same in a hot loop, at and beyond the ends too.
define show (x) { return typeof (x) == String_Type ? x : sprintf ("%S %s", x, strjoin (array_map (String_Type, &string, [x, 0]), ",")); }
define closed (x, i, j) { return x[[i:j]]; }
define from (x, i, j) { return x[[i:]]; }
define upto (x, i, j) { return x[[:j]]; }
define row (x, i, j) { variable m = _reshape ([1:6], [2, 3]); return m[i, [0:j]]; }
define column (x, i, j) { variable m = _reshape ([1:6], [2, 3]); return m[*, j]; }
define ints (x, i, j) { return [i, j, 7]; }
define reals (x, i, j) { return [i, j * 0.5]; }

variable f, x, i, j, e;
foreach f ([&closed, &from, &upto, &row, &column, &ints, &reals]) foreach x ({"abc", [1.5, 2.5, 3.5], [4:6]})
  {
     loop (500) () = (@f) (x, 1, 2);
     variable results = {};
     foreach i ([-4, -1, 0, 1, 3]) foreach j ([-1, 0, 2, 3])
       try (e) list_append (results, show ((@f) (x, i, j))); catch AnyError: list_append (results, e.descr);
     message (strjoin (list_to_array (results), "|"));
  }
