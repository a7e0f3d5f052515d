% Shared by the cases here. They run in a folder of their own, which is removed at the end.
variable a, b, c, f, s, x, y;

private define show ();
private define show_all (values)
{
   variable value, texts = {};
   foreach value (values) list_append (texts, show (value));
   return strjoin (list_to_array (texts, String_Type), ", ");
}

private define show (value)
{
   variable type = typeof (value), byte, text = "";
   if (type == String_Type || type == BString_Type)
     {
        foreach byte (typecast (value, BString_Type)) text += sprintf (32 <= byte <= 126 ? "%c" : "\\x%02X", byte);
        return "\"" + text + (type == String_Type ? "\"" : "\"B");
     }
   if (type == Array_Type) return "[" + show_all (value) + "]";
   if (type == List_Type) return "{" + show_all (value) + "}";
   return __is_numeric (value) && type != Int_Type ? sprintf ("%S:%S", value, type) : string (value);
}

% Runs the code, and prints all that it left on the stack or the class of its error.
define t (code)
{
   variable e, result;
   try (e)
     {
        eval (code + ";");
        result = show_all (__pop_list (_stkdepth ()));
     }
   catch AnyError:
     {
        result = "error: " + e.descr;
        _pop_n (_stkdepth ());
     }
   message (strtrim_end (code + "  =>  " + result));
}

define put (path, bytes) { () = fwrite (bytes, fopen (path, "w")); }
define get (path) { variable bytes = ""; () = fread_bytes (&bytes, 9999, fopen (path, "r")); return bytes; }
define reading (bytes) { put ("input", bytes); return fopen ("input", "r"); }
define sorted (texts) { return texts[array_sort (texts)]; }

private variable Folder = strtrim (fgetslines (popen ("mktemp -d", "r"))[0]), Owner = getpid ();
private define clean_up () { if (getpid () == Owner && chdir ("/") == 0) () = system ("rm -r " + Folder); }
() = chdir (Folder);
atexit (&clean_up);
