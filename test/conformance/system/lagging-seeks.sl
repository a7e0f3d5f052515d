% After a seek, reads and writes are in the right place, whoever else comes to use the descriptor.
require ("fork");
variable path = sprintf ("/tmp/lagging-seeks-%d", getpid ()), text, file;

define show (label)
{
   () = fread_bytes (&text, 6, file);
   vmessage ("%s: %s, then at %ld", label, text, ftell (file));
}

file = fopen (path, "w+");
_for $1 (0, 1999, 1) () = fprintf (file, "%05d ", $1);
() = fseek (file, 6000, SEEK_SET);
show ("from the start");
() = fseek (file, -606, SEEK_CUR);
show ("backwards");
() = fseek (file, 0, SEEK_CUR);
() = fputs ("AFTER ", file);
() = fseek (file, -12, SEEK_CUR);
show ("before a write");
show ("the write");
() = fseek (file, 60, SEEK_SET);
() = fread_bytes (&text, 9000, file);
show ("after a long read");
vmessage ("%d %d", fseek (file, -1, SEEK_SET), fseek (file, -20000, SEEK_CUR));
show ("after failures");
() = fseek (file, -6, SEEK_END);
show ("from the end");

% A child shares the position, so neither overwrites the other.
() = fseek (file, 0, SEEK_SET);
variable child = fork ();
if (child) () = waitpid (child, 0);
() = fputs (child ? "parent" : "child ", file);
() = fflush (file);
ifnot (child) _exit (0);
() = fseek (file, 0, SEEK_SET);
show ("first");
show ("second");

% It shares its own seeks too.
() = fseek (file, 0, SEEK_END);
child = fork ();
if (child) () = waitpid (child, 0);
else () = fseek (file, 600, SEEK_SET);
() = fputs (child ? "PARENT" : "CHILD ", file);
() = fflush (file);
ifnot (child) _exit (0);
() = fseek (file, 600, SEEK_SET);
show ("third");
show ("fourth");
() = fclose (file);

file = fopen (path, "r");
() = fseek (file, 4096, SEEK_SET);
vmessage ("the descriptor is at %ld", lseek (fileno (file), 0, SEEK_CUR));

file = fopen (path, "a+");
() = fseek (file, 0, SEEK_SET);
() = fputs ("append", file);
() = fseek (file, -6, SEEK_END);
show ("appended");
() = remove (path);
