% Which file a name stands for, and autoloading from the modules that come with slsh.
() = evalfile ("./run.sl");
variable folder = sprintf ("%s/finding-%d", getenv ("TMPDIR") == NULL ? "/tmp" : getenv ("TMPDIR"), getpid ());
if (mkdir (folder) || chdir (folder)) exit (1);
variable name, names = ["json.sl", "tool", "tool.sl"];
foreach name (names) () = fprintf (fopen (name, "w"), "\"%s\";", name);

run (`evalfile ("tool")`, `evalfile ("./tool")`, `evalfile ("./json")`);
run (`autoload ("json_encode", "json"); eval ("json_encode ({1})")`, `autoload ("md5sum", "chksum"); eval ("md5sum (\"\")")`);
run (`autoload ("new_process", "process"); eval ("new_process (\"true\").wait ().exited")`);
run (`set_slang_load_path (""); evalfile ("tool")`);

foreach name (names) () = remove (name);
() = rmdir (folder);
