% Paths, commands and variables that are not UTF-8, and the corners of path_dirname, glob and fswalk.
() = evalfile ("./support.sl");
t (`mkdir("d\xFF"), fputs("x",fopen("d\xFF/f\xE9","w")), listdir("d\xFF"), glob("d*/f*")`);
t (`symlink("f\xE9","d\xFF/l"), readlink("d\xFF/l"), chdir("d\xFF"), path_basename(path_dirname(getcwd())), get("l")`);
t (`system("mv f\xE9 g\xE9"), rename("g\xE9","é"), stat_file("é").st_size, remove("é"), chdir("..")`);
t (`putenv("ODD=\xFF=é"); getenv("ODD"), fgetslines(popen("echo $ODD","r")), any(get_environ()=="ODD=\xFF=é")`);
t (`putenv("ODD"); getenv("ODD"), getenv("toString")`);
t (`put("n",""); stat_file("n/x"), errno==ENOTDIR, utime("n",-5,1e10), stat_file("n").st_atime, stat_file("n").st_mtime`);
t (`foreach x (["a/b/../../c","/../a","a/././b","//a","a//..//b","a/b/.././c","../a/../c","//","././a","a/b../c"]) path_dirname(x)`);
t (`stat_mode_to_string(07777), stat_mode_to_string(0147000)`);
foreach x (["g", "g/s", "g/.h"]) () = mkdir (x); foreach x (["g/a.c", "g/s/b", "g/.h/c"]) put (x, ""); () = symlink ("void", "g/dangling");
t (`sorted(glob("g/.*")), glob("g//a*"), glob("g/dangling"), glob("g/d*"), glob("g/"), glob("")`);
t (`glob("g/*/b"), glob("g/s/../a.*"), glob("./g/./a.?"), glob("/dev/nul?"), glob("/de?")`);
require ("fswalk"); variable Seen = {};
define note (path, status, mark, answer) { list_append (Seen, mark + path); return answer; }
define walk (top, on_folder, on_file) { Seen = {}; fswalk_new (&note, &note, &note; dargs={"in ", on_folder}, fargs={"", on_file}, largs={"out ", 1}).walk (top); return Seen; }
t (`walk("g/s",1,1), walk("g/s",0,1), walk("g/s",1,0), walk("g/s",1,-1), walk("g/a.c",1,1)`);
