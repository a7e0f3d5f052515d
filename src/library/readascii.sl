% Reading columns of values from lines of text.

import ("textfile", "textfile");

private define has_lines (source)
{
   return typeof (source) == Array_Type || typeof (source) == List_Type;
}

private define open_reader (source)
{
   variable file = typeof (source) == File_Type ? source : fopen (source, "r");
   if (file == NULL) throw IOError, "Unable to open $source"$;
   return textfile->textfile_reader (file);
}

% The line after the first `count`, or NULL at the end.
private define next_line (source, count)
{
   ifnot (has_lines (source)) return textfile->textfile_next_line (source);
   return count < length (source) ? typecast (source[count], String_Type) : NULL;
}

% The sscanf format that reads the wanted columns, counted from 1, and passes over those between them.
private define format_for (columns, type, delimiter)
{
   if (min (columns) < 1) throw IndexError, "readascii counts columns from 1";
   type = strtrim_beg (type, "%");
   variable fields = String_Type[max (columns)];
   fields[*] = "%*" + type;
   fields[columns - 1] = "%" + type;
   return strjoin (fields, delimiter);
}

private define assign_columns (targets, columns, is_bundled, as_list)
{
   variable i, bundle = as_list ? columns : Array_Type[length (columns)];
   _for i (0, length (columns) - 1, 1)
     {
        ifnot (as_list) bundle[i] = list_to_array (columns[i]);
        ifnot (is_bundled) @targets[i] = bundle[i];
     }
   if (is_bundled) @targets[0] = bundle;
}

%! Integer_Type readascii (String_Type path | File_Type file | lines, Ref_Type columns... [; qualifiers])
%  Read columns of numbers into arrays, passing over lines that do not match, and return the number of rows.
%  The layout is a sscanf `format`, or comes from `type` ("lf"), `delim` (a space) and `cols` (counted from 1).
%  `ncols=n` puts n columns in one variable, and `as_list` gives lists. `skip`, `maxlines`, `nrows`, `comment=prefix`
%  and `stop_on_mismatch` choose the lines; `lastline=&v` and `lastlinenum=&v` tell where reading stopped.
define readascii ()
{
   if (_NARGS < 2) usage ("count = readascii (path | file | lines, &column, ... [; qualifiers]);");
   variable targets = __pop_list (_NARGS), source = list_pop (targets);
   variable is_bundled = qualifier ("ncols") != NULL, cols = qualifier ("cols");
   if (is_bundled && length (targets) > 1)
     throw UsageError, "The ncols qualifier is incompatible with more than one reference arg";
   variable width = is_bundled ? qualifier ("ncols") : length (cols == NULL ? targets : cols);
   variable format = qualifier ("format");
   if (format == NULL)
     format = format_for (cols == NULL ? [1:width] : [cols], qualifier ("type", "lf"), qualifier ("delim", " "));
   variable skip = qualifier ("skip", 0), comment = qualifier ("comment", ""), comment_bytes = strbytelen (comment);
   variable max_rows = qualifier ("nrows"), max_lines = qualifier ("maxlines");
   if (max_rows == NULL) max_rows = INT_MAX;
   if (max_lines == NULL) max_lines = INT_MAX;
   variable stops_on_mismatch = qualifier_exists ("stop_on_mismatch");

   variable i, row = {}, cells = {}, columns = {};
   _for i (0, width - 1, 1)
     {
        list_append (row, struct { value });
        list_append (cells, &row[i].value);
        list_append (columns, {});
     }

   ifnot (has_lines (source)) source = open_reader (source);
   variable last_line = NULL, line_count = 0, row_count = 0;
   while (row_count < max_rows && line_count < max_lines)
     {
        variable line = next_line (source, line_count);
        if (line == NULL) break;
        last_line = line;
        line_count++;
        if (line_count <= skip || (comment_bytes && strnbytecmp (line, comment, comment_bytes) == 0)) continue;
        if (line != "" && sscanf (line, format, __push_list (cells)) == width)
          {
             _for i (0, width - 1, 1) list_append (columns[i], row[i].value);
             row_count++;
          }
        else if (stops_on_mismatch) break;
     }

   if (qualifier ("lastline") != NULL) @qualifier ("lastline") = last_line;
   if (qualifier ("lastlinenum") != NULL) @qualifier ("lastlinenum") = line_count;
   if (row_count > 0) assign_columns (targets, columns, is_bundled, qualifier_exists ("as_list"));
   return row_count;
}

provide ("readascii");
