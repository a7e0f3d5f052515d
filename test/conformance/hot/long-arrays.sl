% Expressions on long arrays give the same in their first run, which the machine fuses, as in later ones, which are compiled.
variable N = 60000, X = [1:N] * 37 mod 1001 * 0.25, I = [0:N - 1] mod 5000, Words = String_Type[N];
Words[*] = "w";

variable text, turn, result;
foreach text ([
   "sum (3 * X * X - sqrt (X) / (1 + 2))", "sumsq (X - I)", "sum (I * I)", "max (cumsum (X - 125))", "minabs (X - 7.1)",
   "wherefirstmax (X + I)", "wherefirst (I + 1 > 4500)", "wherefirst (X < 0)", "any (I == 4999)", "all (I + 1)", "all (I - 4096)",
   "length (where (X > 100 and I < 3000))", "sum (X[where (X * 2 > I)])", "sum (_max (X * 2, I) - X^2)",
   "sum (X[[-1:N - 2]] * I)", "sum (abs ((X + 1i) * 2i - I))", "sum (I * 2 / (I - 4999))", "sum (X * 2 + X[[1:]])",
   "sum (X * 2 + 1 / 0)", "length (where (X * 2 > 3 and Words == \"w\"))", "typeof (X * 2 + 1)",
  ])
  {
     eval ("define compute () { return $text; }"$);
     () = printf ("%s:", text);
     _for turn (1, 6, 1)
       {
          try { result = (@__get_reference ("compute")) (); }
          catch AnyError: { result = __get_exception_info ().descr; }
          () = printf (typeof (result) == Double_Type ? " %.13g" : " %S", result);
       }
     message ("");
  }
