% Functions of numbers and casts in hot code, for each type alone and for types that take turns.
variable Kinds = {-7, 'x', typecast (-128, Char_Type), -3h, 5uh, 4000000000U, -9007199254740993L, 0xF000000000000001UL, -2.5f, -6.25, 3e19};
variable Uses = ["abs (x)", "sqr (x)", "mul2 (x)", "chs (x)", "sign (x)", "sqrt (abs (x))", "floor (x)", "nint (x)", "_isneg (x)",
                 "_max (x, 3)", "_min (2L, x, 1.5)", "feqs (x, -7)", "fneqs (x, 5, 0.1)", "flteqs (x, 4, 0, 1)",
                 "typecast (x, UInt_Type)", "typecast (x, Long_Type)", "typecast (x, ULong_Type)", "x * x - 3", "x < 1U"];
variable use, i, j;
variable Pairs = {[0, 9], [0, 5], [1, 0], [0, 6], [8, 9], [0, 8], [5, 7]};
_for i (0, length (Kinds) - 1, 1) list_append (Pairs, [i, i]);
define shown (x) { return sprintf ("%S:%S", typeof (x), x); }
define try_out ();
foreach use (Uses)
  {
     variable pair, line = use;
     foreach pair (Pairs)
       {
          eval (`define try_out (a, b)
                 {
                    variable i, x, results = {0, 0};
                    _for i (0, 599, 1) { x = (i & 1) ? b : a; results[i & 1] = $use; }
                    return results[0], results[1];
                 }`$);
          variable first, second;
          (first, second) = try_out (Kinds[pair[0]], Kinds[pair[1]]);
          line += " " + shown (first) + (pair[0] == pair[1] ? "" : " " + shown (second));
       }
     message (strreplace (line, "_Type:", ":"));
  }
