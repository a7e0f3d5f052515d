% A string that is evaluated again and again does what it would do the first time.
private define repeat (code)
{
   variable e;
   loop (4)
     {
        try (e) { eval (code); }
        catch AnyError: () = printf ("<%s, line %d>", e.descr, e.line);
     }
   () = printf ("\n");
}
define show (value) { () = printf ("%S ", value); }

variable n = 0, Level = "public";
repeat ("n++; show (n);");
repeat ("show (n), n += 10");
repeat ("variable list = {}; list_append (list, n); show (length (list));");

% Names change their meaning between two uses, and within one.
repeat ("show (Level);");
eval (`private variable Level = "private";`);
repeat ("show (Level);");
repeat ("show (later);");
eval ("variable later = 5;");
repeat ("show (later);");
variable Hidden = 1, turn = 0;
repeat (`turn++; if (turn == 3) eval ("private variable Hidden = 2;"); show (Hidden);`);
eval ("variable Level = 1;", "one");
eval ("variable Level = 2;", "two");
loop (3) { eval ("show (Level);", "one"); eval ("show (Level);", "two"); }
repeat (`use_namespace (n mod 2 ? "one" : "two"); n++; show (current_namespace ());`);

% Definitions, directives, errors and recursion.
repeat ("define twice (x) { return 2 * x; } n = twice (n); show (n);");
repeat ("n++;\n#if (n mod 2)\nshow (1);\n#else\nshow (0);\n#endif\n");
repeat ("show (1);\n show (;;;");
repeat ("n++;\n show (1 / (n mod 2));");
variable depth = 0, Again = "depth++; if (depth mod 3) eval (Again); show (depth);";
repeat (Again);
repeat ("n = 0; loop (3000) n++; show (n);");

% Strings that differ only in their literals, and in what merely looks like one.
variable s = @Struct_Type (array_map (String_Type, &sprintf, "a%d", [1:26])), format, i;
define nested (i) { if (i < 100) eval (sprintf ("show (nested (%d) + %d)", 100 * i, 100 * i)); return i; }
foreach format ([
   `show (@ - -@ * 2 ^ -@)`, `show (@.0), show (-@.5)`, `show (typeof (@.0))`, `show (-0.0 * @)`, `show (-@ ^ 2)`,
   `show ("x@" + "" + string (@))`, `show ("\t@" + string (@) + "@")`, `show ("@"R + "$n @"$)`, `show ("\"@")`,
   `show (@e-1 + 0x@ + @L + .@)`, `show (@) % @`, `show (0@)`, `show (s."a@" == s.a@)`, `show (12 / (@ - 23))`,
   `show (nested (@) + @)`, `show ([@:99:@][-1])`, `show (unknown + @)`, `show (@ (1))`, `show (@00000000)`,
   `_for depth (1, 30, @) show (depth);`, `show (__LINE__ + @ > 23 ? "big @" : @)`])
{
   _for n (1, 26, 1)
     {
        try (i) eval (strreplace (format, "@", string (n)));
        catch AnyError: show (i.descr);
     }
   message ("");
}
