% Runs each line of standard input, and prints a line for it: all that it left on the stack, or its error's class.
variable a, b, c, d;

define show ();
define show (value)
{
   variable type = typeof (value), text = "", item;
   if (type == String_Type || type == BString_Type)
     {
        foreach item (typecast (value, BString_Type))
          text += sprintf ((item <= 32 || item > 126 || item == '\\') ? "\\x%02X" : "%c", item);
        return "\"" + text + (type == String_Type ? "\"" : "\"B");
     }
   if (type == Struct_Type)
     {
        foreach item (get_struct_field_names (value))
          text += " " + show (item) + "= " + show (get_struct_field (value, item));
        return "struct {" + text + " }";
     }
   if (type == List_Type || type == Array_Type)
     {
        foreach item (value) text += " " + show (item);
        return (type == List_Type ? "" : string (value)) + "{" + text + " }";
     }
   if (type == Complex_Type) return sprintf ("complex( %S %S )", Real (value), Imag (value));
   if (__is_numeric (value) || type == DataType_Type) return sprintf ("%S %S", type, value);
   return string (type);
}

private define outcome (code)
{
   variable error, text = "", value;
   (a, b, c, d) = (NULL, NULL, NULL, NULL);
   try (error)
     {
        eval (code + ";");
        foreach value (__pop_list (_stkdepth ())) text += " " + show (value);
     }
   catch AnyError: text = " error: " + error.descr;
   _pop_n (_stkdepth ());
   return "=>" + text + "\n";
}

private variable line;
while (fgets (&line, stdin) > 0)
{
   () = fputs (outcome (line), stdout);
   () = fflush (stdout);
}
