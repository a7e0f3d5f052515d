% Reading a text file, and saving it in the form that it came in without ever putting it at risk.
require ("iconv"); require ("fcntl");

% The encoding of text in memory, which is that of the terminal.
private variable INTERNAL = _slang_utf8_ok ? "UTF-8" : "ISO-8859-1";
private variable MAX_LINKS = 40;

private define form (encoding, mark) { return struct {encoding = encoding, mark = mark, newline = "\n"}; }

define plain_form () { return form (INTERNAL, ""B); }

private define check (succeeded, action)
{
   ifnot (succeeded) throw IOError, sprintf ("Cannot %s: %s", action, errno_string ());
}

% NULL if the bytes are not in the one encoding, or do not fit into the other.
private define convert (bytes, from, to)
{
   try return iconv (iconv_open (to, from), bytes);
   catch UTF8Error: return NULL;
}

% --- Reading

private define read_bytes (path)
{
   variable bytes = ""B, block, fp = fopen (path, "rb");
   check (fp != NULL, "read $path"$);
   while (fread_bytes (&block, 1 << 20, fp) > 0) bytes += block;
   check (not ferror (fp), "read $path"$);
   return bytes;
}

% The likeliest first. UTF-16 without a byte-order mark gives itself away by a zero byte at its start.
private define possible_forms (bytes)
{
   variable forms = {form ("UTF-8", "\xEF\xBB\xBF"B), form ("UTF-32LE", "\xFF\xFE\0\0"B), form ("UTF-32BE", "\0\0\xFE\xFF"B),
                     form ("UTF-16LE", "\xFF\xFE"B), form ("UTF-16BE", "\xFE\xFF"B)};
   variable first_zero = is_substrbytes (bytes, "\0"B);
   if (first_zero) list_append (forms, form (first_zero mod 2 ? "UTF-16BE" : "UTF-16LE", ""B));
   else list_join (forms, {form ("UTF-8", ""B), form ("CP1252", ""B), form ("ISO-8859-1", ""B)});
   return forms;
}

private define decode (bytes, form)
{
   variable mark_bytes = bstrlen (form.mark);
   if (mark_bytes && is_substrbytes (bytes, form.mark) != 1) return NULL;
   variable text = convert (bytes[[mark_bytes:]], form.encoding, INTERNAL);
   return text == NULL || is_substrbytes (text, "\0"B) ? NULL : typecast (text, String_Type);
}

% Where line ends are mixed, each CR stays in the text, so that saving changes none of them.
private define newline_of (text)
{
   variable line_feeds = count_byte_occurrences (text, '\n'), pairs;
   if (line_feeds == 0) return is_substrbytes (text, "\r") ? "\r" : "\n";
   (, pairs) = strreplace (text, "\r\n", "", line_feeds);
   return pairs == line_feeds ? "\r\n" : "\n";
}

% Returns the text, with \n between its lines, and its form. A file that does not exist yet is empty.
define read_text (path)
{
   variable status = stat_file (path);
   if (status == NULL && errno == ENOENT) return "", plain_form ();
   if (status != NULL && not stat_is ("reg", status.st_mode)) throw IOError, "$path is not an ordinary file"$;

   variable form, bytes = read_bytes (path);
   foreach form (possible_forms (bytes))
     {
        variable text = decode (bytes, form);
        if (text == NULL) continue;
        form.newline = newline_of (text);
        return strreplace (text, form.newline, "\n"), form;
     }
   throw IOError, "$path is not a text file"$;
}

% NULL if the form's encoding lacks one of the characters.
define encode_text (text, form)
{
   variable bytes = convert (strreplace (text, "\n", form.newline), INTERNAL, form.encoding);
   return bytes == NULL ? NULL : form.mark + bytes;
}

% Differs once another program has changed the file. NULL if there is no file.
define version_of (path)
{
   variable status = stat_file (path);
   return status == NULL ? NULL : sprintf ("%S %S %S", status.st_ino, status.st_size, status.st_mtime);
}

% --- Saving

private define follow_links (path)
{
   loop (MAX_LINKS)
     {
        variable target = readlink (path);
        if (target == NULL) return path;
        path = path_concat (path_dirname (path), target);
     }
   throw IOError, "$path is a loop of links"$;
}

% Returns once the bytes are on the disk.
private define write_all (fd, bytes, path)
{
   while (bstrlen (bytes) > 0)
     {
        variable count = write (fd, bytes);
        check (count > 0, "write $path"$);
        bytes = bytes[[count:]];
     }
   check (fsync (fd) == 0 && close (fd) == 0, "write $path"$);
}

% Writes a file that did not exist, named `stem` with a number if need be, and returns its name.
define write_new_file (stem, bytes, mode)
{
   variable path = stem, number = 1, fd;
   while (fd = open (path, O_WRONLY | O_CREAT | O_EXCL, mode), fd == NULL && errno == EEXIST)
     {
        number++;
        path = "$stem.$number"$;
     }
   check (fd != NULL, "create a file in " + path_dirname (path));
   try write_all (fd, bytes, path);
   catch IOError:
     {
        () = remove (path);
        throw;
     }
   return path;
}

% A whole new copy is on the disk before the old file is touched. Then the copy is renamed over it; or, where that
% would part the file from its other names or its owner, the file is overwritten and the copy removed.
define save_bytes (path, bytes)
{
   path = follow_links (path);
   variable old = stat_file (path), is_new = old == NULL;
   ifnot (is_new || stat_is ("reg", old.st_mode)) throw IOError, "$path is not an ordinary file"$;
   check (is_new || access (path, W_OK) == 0, "write $path"$);

   variable copy = write_new_file (path + ".saving", bytes, is_new ? 0666 : 0600);
   variable can_replace = is_new
     || (old.st_nlink == 1 && chown (copy, old.st_uid, old.st_gid) == 0 && chmod (copy, old.st_mode & 07777) == 0);
   if (can_replace && rename (copy, path) == 0) return;

   variable fd = open (path, O_WRONLY | O_TRUNC), action = "$path (the text is safe in $copy)"$;
   check (fd != NULL, "write " + action);
   write_all (fd, bytes, action);
   () = remove (copy);
}
