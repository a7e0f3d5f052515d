% Walks a tree of files. Each step answers as the callbacks do: positive to go on, 0 to skip, negative to stop.

private define notify (callback, path, status, extra)
{
   if (callback == NULL) return 1;
   return (@callback) (path, status, __push_list (extra));
}

private define complain (action, path)
{
   () = fprintf (stderr, "Unable to %s %s: %s\n", action, path, errno_string ());
}

private define visit ();

private define visit_entries (walker, folder)
{
   variable names = listdir (folder);
   if (names == NULL) complain ("list", folder);
   variable name, answer;
   foreach name (names)
     {
        answer = visit (walker, path_concat (folder, name));
        if (answer <= 0) return answer;
     }
   return 1;
}

private define visit (walker, path)
{
   variable status = (@walker.stat_func) (path);
   if (status == NULL)
     {
        complain ("stat", path);
        return 1;
     }
   ifnot (stat_is ("dir", status.st_mode)) return notify (walker.file_method, path, status, walker.file_method_args);

   variable answer = notify (walker.enterdir_method, path, status, walker.enterdir_method_args);
   if (answer > 0) answer = visit_entries (walker, path);
   if (answer >= 0) answer = notify (walker.leavedir_method, path, status, walker.leavedir_method_args);
   return answer < 0 ? -1 : 1;
}

private define walk (walker, top)
{
   () = visit (walker, top);
}

%! Struct_Type fswalk_new (Ref_Type on_folder, Ref_Type on_file [, Ref_Type after_folder]; dargs, fargs, largs, followlinks)
%  A walker whose .walk (top) calls each function, unless it is NULL, with a path, its stat struct and the list in
%  dargs, fargs or largs. A function returns 1 to go on, 0 to skip the folder or the rest of it, and -1 to stop.
define fswalk_new ()
{
   ifnot (2 <= _NARGS <= 3) usage ("w = fswalk_new (on_folder, on_file [, after_folder] [; qualifiers]); w.walk (top);");
   variable after_folder = _NARGS == 3 ? () : NULL;
   variable on_file = (), on_folder = ();
   variable follows_links = qualifier_exists ("followlinks") && qualifier ("followlinks") != 0;
   return struct
     {
        walk = &walk,
        file_method = on_file, file_method_args = qualifier ("fargs", {}),
        enterdir_method = on_folder, enterdir_method_args = qualifier ("dargs", {}),
        leavedir_method = after_folder, leavedir_method_args = qualifier ("largs", {}),
        stat_func = follows_links ? &stat_file : &lstat_file,
     };
}

provide ("fswalk");
