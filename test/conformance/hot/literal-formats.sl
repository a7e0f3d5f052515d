% A literal format in compiled code gives what the same format gives elsewhere, for the values that it declines too.
private variable Path = sprintf ("/tmp/literal-formats-%d", getpid ());

% Makes a function of the call, heats it on the first value, and shows what it gives for each.
define check (call, values)
{
   variable x;
   eval ("define subject (x, file) { return $call; }"$);
   variable subject = __get_reference ("subject"), file = fopen (Path, "w");
   loop (600) () = (@subject) (values[0], file);
   message (call);
   foreach x (values)
     {
        try { vmessage ("  [%S]", (@subject) (x, file)); }
        catch AnyError: vmessage ("  %s", __get_exception_info ().descr);
     }
   () = fclose (file);
   if (stat_file (Path).st_size) vmessage ("  %S", fgetslines (fopen (Path, "r"))[-1][[-60:]]);
}

variable ints = {7, 0, -1, 9999, 10000, 100000000, -2147483647 - 1, 2147483647, 'a', 4000000000U, 5L, 1.5, "x"};
variable reals = {2.5, 0.0, -0.0, 0.125, -1234.5678, 1e-7, 123456789012.25, 1e300, _Inf, 3, 0.5f, NULL};
variable long_text = strjoin (array_map (String_Type, &string, [1:120]), "");
variable texts = {"ab", "", "naïve", "more than twenty bytes of text", long_text, "a\0b"B, 3};

check (`sprintf ("%d|%5d|%-5d|%05d|%+d|% 012d|%u|%x|%08X|100%%", x, x, x, x, x, x, x, x, x)`, ints);
check (`sprintf ("%ld %12ld %lu", x, x, x)`, {5L, -1L, 9007199254740991L, 9007199254740993L, 3, 4000000000U});
check (`sprintf ("%c%3c.", x, x)`, {'a', 65, 0xE9, 0x20AC, 0});
check (`sprintf ("%f %.2f %+08.1f %-7.0f| %.20f", x, x, x, x, x)`, reals);
check (`sprintf ("%g %.3g %10.4g %e %+.0e", x, x, x, x, x)`, reals);
check (`sprintf ("<%s> %8s %-8s %.3s é", x, x, x, x)`, texts);
check (`sprintf ("%s/%s:%d", x, x, -12345)`, texts);
check (`sprintf ("%S %S", x, {x}[0])`, {"a", 1, 2.5, NULL});
check (`sprintf ("%*d|%-*.*f", x, x, x, x, 0.1)`, {3, 0, 12});
check (`fprintf (file, "%d,%s;", x, "é") + fputs ("-", file) + fprintf (file, "%.1f ", x)`, {1, 22, -2147483647 - 1});
check (`fprintf (x == 0 ? NULL : x == 1 ? stdin : file, "%d", x)`, {2, 1, 0});
() = remove (Path);

% `array_map` compiles a format, or a pattern, that is the same for many calls.
variable numbers = [1:300], labels = array_map (String_Type, &sprintf, "%03d %S %.1f", numbers, numbers * 1h, 1e14 * numbers);
vmessage ("%s, %s", labels[0], labels[-1]);
message (strjoin (labels[where (array_map (Int_Type, &string_match, labels, "99 9", 2))], ", "));
labels[250] = NULL;
try { () = array_map (String_Type, &sprintf, "<%s>", labels); }
catch TypeMismatchError: message ("NULL is no string");
try { () = array_map (Int_Type, &string_match, labels, "[", 1); }
catch ParseError: message ("the pattern is wrong");

% A long array of strings may hold a NULL.
variable some_missing = array_map (String_Type, &string, [1:300]);
some_missing[250] = NULL;
message (strjoin (array_map (String_Type, &sprintf, "<%S>", some_missing)[[249:251]], ""));
