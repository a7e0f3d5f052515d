% Not a case. `t (code)` runs the code and prints all that it left on the stack, or the class of its error.
variable a, b, x;

define show ();
define show (value)
{
   variable type = typeof (value), parts = String_Type[0], item;
   if (type == String_Type || type == BString_Type)
     {
        foreach item (typecast (value, BString_Type))
          parts = [parts, sprintf ((item < 32 || item > 126 || item == '\\') ? "\\x%02X" : "%c", item)];
        return "\"" + strjoin (parts, "") + (type == String_Type ? "\"" : "\"B");
     }
   if (type == Struct_Type)
     {
        foreach item (get_struct_field_names (value)) parts = [parts, item + "=" + show (get_struct_field (value, item))];
        return "struct {" + strjoin (parts, ", ") + "}";
     }
   if (type != List_Type && type != Array_Type) return __is_numeric (value) ? "$value:$type"$ : string (type);
   foreach item (value) parts = [parts, show (item)];
   return (type == List_Type ? "" : string (value) + " ") + "{" + strjoin (parts, ", ") + "}";
}

define t (code)
{
   variable error, text = "", value;
   try (error)
     {
        eval (code + ";");
        foreach value (__pop_list (_stkdepth ())) text += "  " + show (value);
     }
   catch AnyError: text = "  error: " + error.descr;
   _pop_n (_stkdepth ());
   message (code + "  =>" + text);
}
