% Shell wildcards, matched one part of the path at a time.

private define has_wildcard (text)
{
   return string_match (text, "[[*?]");
}

private define names_in (folder, pattern)
{
   variable names = listdir (folder == "" ? "." : folder);
   if (names == NULL) return String_Type[0];
   if (pattern[0] == '.') names = [names, ".", ".."];

   variable regexp = glob_to_regexp (pattern), hides_dot_files = any (pattern[0] == ['*', '?']);
   variable name, found = {};
   foreach name (names)
     {
        if (hides_dot_files && name[0] == '.') continue;
        if (string_match (name, regexp)) list_append (found, name);
     }
   return list_to_array (found, String_Type);
}

% path_dirname tidies away a last "." or "..", but does not always end up in the same place.
private define folder_of (pattern, last)
{
   if (last == pattern) return "";
   variable written = strtrim_end (substrbytes (pattern, 1, strbytelen (pattern) - strbytelen (last)), "/");
   variable tidy = path_dirname (pattern);
   if (written == tidy || written == "") return tidy;
   variable a = stat_file (written), b = stat_file (tidy);
   return a != NULL && b != NULL && a.st_dev == b.st_dev && a.st_ino == b.st_ino ? tidy : written;
}

private define expand ();
private define expand (pattern)
{
   ifnot (has_wildcard (pattern)) return stat_file (pattern) == NULL ? {} : {pattern};

   variable last = path_basename (pattern);
   variable above = folder_of (pattern, last);

   variable folder, name, found = {};
   foreach folder (has_wildcard (above) ? expand (above) : {above})
     {
        if (has_wildcard (last))
          {
             foreach name (names_in (folder, last)) list_append (found, path_concat (folder, name));
          }
        else if (stat_file (path_concat (folder, last)) != NULL)
          list_append (found, last == "" ? folder : path_concat (folder, last));
     }
   return found;
}

%! String_Type[] glob (String_Type pattern...)
%  The paths that match patterns with *, ? and [...], unsorted. A pattern that starts with * or ? passes over dot files.
define glob ()
{
   if (_NARGS == 0) throw UsageError, "files = glob (patterns...)";
   variable arguments = __pop_list (_NARGS), pattern, found = {};
   foreach pattern ([__push_list (arguments)]) list_join (found, expand (pattern));
   return list_to_array (found, String_Type);
}

provide ("glob");
