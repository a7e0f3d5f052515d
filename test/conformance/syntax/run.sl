% Evaluates each piece of code from the same start, and shows what it leaves on the stack. `~~` stands for a new line.
variable a, b, x, y, v, s, r;
define f () { return __pop_list (_NARGS); }
define q () { return (__qualifiers == NULL) ? "none" : strjoin (get_struct_field_names (__qualifiers), ","); }

private define text_of ();
private define text_of (value)
{
   variable item, text = "";
   if (typeof (value) == Struct_Type) return "struct " + strjoin (get_struct_field_names (value), ",");
   if (typeof (value) != Array_Type && typeof (value) != List_Type) return sprintf ("%S <%S>", value, typeof (value));
   foreach item (value) text += " " + text_of (item);
   return "[$text ]"$;
}

define run ()
{
   variable code, e, value;
   foreach code (__pop_list (_NARGS))
     {
        variable line = code + " =>";
        (a, b, x, y, v, s, r) = (1, 2, 0, 0, [1, 2, 3], struct { f = 1, g = &sin, m = &f }, &x);
        try (e) eval (strreplace (code, "~~", "\n"));
        catch AnyError: line += " error: " + e.descr;
        foreach value (__pop_list (_stkdepth ())) line += " " + text_of (value);
        message (line);
     }
}
