% What the random programs call, and the loop that runs them: one program to a line of input, and of output.
private variable Trace, Is_Noting;

private define text_of ();
private define text_of (value)
{
   variable item, text = "";
   if (typeof (value) == Array_Type || typeof (value) == List_Type)
     {
        foreach item (value) text += " " + text_of (item);
        return sprintf ("%S(%s)", value, text);
     }
   % The sign of a NaN is the processor's choice.
   return strreplace (strreplace (sprintf ("%S:%S", value, typeof (value)), "-nan", "nan"), "- nan", "+ nan");
}

define note ()
{
   variable value;
   ifnot (Is_Noting) return _pop_n (_NARGS);
   foreach value (__pop_list (_NARGS)) Trace += " " + text_of (value);
}

define begin_round (number, rounds)
{
   Is_Noting = (number == 1 || number >= rounds - 3);
   if (Is_Noting) Trace += " | round $number:"$;
}

define end_round ()
{
   variable left = __pop_list (_stkdepth ());
   note (__push_list (left));
}

define twice (value) { return value + value; }
define pair (value) { return value, value - 1; }
define scaled (value) { return value * qualifier ("by", 3); }
define plus (self, value) { return self.count + value; }
define bump (reference) { @reference += 1; }
define arity () { _pop_n (_NARGS); return _NARGS; }
define some (n) { loop (n & 3) n; }
define same (value) { return value; }
define poke (array) { array[1] += 1; return 3; }
define under (value) { variable below = (); return below - value; }
define assoc_of (value) { variable table = Assoc_Type[Int_Type]; table["key"] = value; return table; }
typedef struct { x } Point_Type;
define point (x) { variable p = @Point_Type; p.x = x; return p; }
private define add_points (p, q) { return point (p.x + q.x); }
__add_binary ("+", Point_Type, &add_points, Point_Type, Point_Type);
define depth ();
define depth (n) { return (n <= 0) ? 0 : 1 + depth (n - 1); }

define slsh_main ()
{
   variable program, count = 0;
   foreach program (fgetslines (stdin))
     {
        count++;
        Trace = "";
        try eval (program, "program$count"$);
        catch AnyError: Trace += " failed: " + __get_exception_info ().descr;
        _pop_n (_stkdepth ());
        message (Trace);
        () = fflush (stdout);
     }
}
