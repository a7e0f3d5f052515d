% Showing a value in full, through a pager if it is long.

% A host may have withheld the environment, files or processes.
private variable Pager = "more", Pager_Lines = 22;
#ifexists getenv
if (getenv ("PAGER") != NULL) Pager = getenv ("PAGER");
#endif

%! print_set_pager (String_Type command)
%  Choose the shell command that `print` pages with. At first it is $PAGER, or `more`.
define print_set_pager (command)
{
   Pager = command;
}

%! print_set_pager_lines (Integer_Type count)
%  Set the number of lines from which `print` uses the pager. At first it is 22.
define print_set_pager_lines (count)
{
   Pager_Lines = count;
}

private define brief_text (value)
{
   if (typeof (value) == String_Type) return make_printable_string (value);
   return typeof (value) == BString_Type ? "\"" + string (value) + "\"" : string (value);
}

private define struct_text (record, separator)
{
   variable i, fields = get_struct_field_names (record);
   _for i (0, length (fields) - 1, 1) fields[i] += "=" + brief_text (get_struct_field (record, fields[i]));
   return "{" + strjoin (fields, separator) + "}";
}

private define element_text (value)
{
   return is_struct_type (value) ? struct_text (value, ", ") : brief_text (value);
}

% A vector has a line for each element. Other arrays have one for each row, and a blank one after each matrix.
private define array_text (array)
{
   variable row, shape = array_shape (array), cells = array_map (String_Type, &element_text, array[[:]]);
   if (length (shape) == 1) return strjoin (cells + "\n", "");

   variable width = shape[-1], lines = String_Type[int (prod (shape[[:-2]]))];
   _for row (0, length (lines) - 1, 1)
     {
        variable ends_matrix = length (shape) > 2 && (row + 1) mod shape[-2] == 0;
        lines[row] = strjoin (cells[[row * width:(row + 1) * width - 1]] + " ", "") + (ends_matrix ? "\n\n" : "\n");
     }
   return strjoin (lines, "");
}

private define list_text (list)
{
   variable item, text = "{\n";
   foreach item (list) text += brief_text (item) + "\n";
   return text + "}\n";
}

private define full_text (value)
{
   if (typeof (value) == Array_Type) return array_text (value);
   if (typeof (value) == List_Type) return list_text (value);
   return (is_struct_type (value) ? struct_text (value, ",\n ") : brief_text (value)) + "\n";
}

% The figure that is held against Pager_Lines.
private define height_of (value)
{
   if (typeof (value) == Array_Type) return array_shape (value)[0];
   if (typeof (value) == List_Type) return length (value);
   if (typeof (value) == String_Type) return count_byte_occurrences (value, '\n');
   return is_struct_type (value) ? length (get_struct_field_names (value)) - 1 : 0;
}

private define write_file (path, text)
{
   variable file = NULL;
#ifexists fopen
   file = fopen (path, "w");
#endif
   if (file == NULL) throw OpenError, "Unable to open $path for writing."$;
   if (fputs (text, file) == -1 || fclose (file) == -1)
     throw WriteError, sprintf ("Unable to write to %s: %s", path, errno_string (errno));
}

% A string goes to the pager as it is, to be read as the text that it holds.
private define page (value, command)
{
#ifnexists pclose
   () = fputs (full_text (value), stdout);
#else
   variable pipe = popen (command, "w");
   if (pipe == NULL) throw OpenError, "Unable to start the pager $command"$;
   % The reader may quit before the end.
   variable on_broken_pipe;
   signal (SIGPIPE, SIG_IGN, &on_broken_pipe);
   try
     {
        () = fputs (typeof (value) == String_Type ? value : full_text (value), pipe);
     }
   finally
     {
        () = pclose (pipe);
        signal (SIGPIPE, on_broken_pipe);
     }
#endif
}

%! print (value [, Ref_Type variable | File_Type file | String_Type path] [; pager[=command], nopager])
%  Show a value with its elements or fields, on standard output or in the place given. A long one goes through a pager.
define print ()
{
   variable value, target = stdout, has_target = _NARGS == 2;
   variable how_to_call = "print (value [, &variable | file | path] [; pager[=command], nopager]);";
   if (_NARGS == 0) usage (how_to_call);
   if (has_target) target = ();
   value = ();

   variable command = qualifier ("pager"), is_paged = qualifier_exists ("pager") || height_of (value) >= Pager_Lines;
   if (command == NULL) command = Pager;
   if (is_paged && command != NULL && not has_target && not qualifier_exists ("nopager")) return page (value, command);

   switch (typeof (target))
     { case File_Type: () = fputs (full_text (value), target); }
     { case Ref_Type: @target = full_text (value); }
     { case String_Type: write_file (target, full_text (value)); }
     { usage (how_to_call); }
}

provide ("print");
