% What a child of fork can do, and how it ends.
() = evalfile ("./support.sl");
require ("fork");
define in_child (code) { variable pid = fork (); if (pid == 0) { eval (code + ";"); _exit (0); } s = waitpid (pid, 0); return s.exit_status, s.signal; }
define hook () { message ("hook"); } define on_term (sig) { _exit (5); }
define churn () { variable kept = {}; loop (150000) list_append (kept, struct { a = [1:4] }); return length (kept) / 1000; }
t (`x=getpid(); in_child("_exit (getppid () == x and getpid () != x)")`);
t (`in_child("_exit (system (\"exit 2\") / 256)")`);
t (`in_child("() = kill (getpid (), SIGINT)")`);
t (`in_child("signal (SIGTERM, &on_term); () = kill (getpid (), SIGTERM)")`);
t (`in_child("sigprocmask (SIG_BLOCK, SIGHUP); () = kill (getpid (), SIGHUP); message (\"held\"); sigprocmask (SIG_UNBLOCK, SIGHUP)")`);
t (`in_child("() = execve (\"/bin/sh\", [\"sh\", \"-c\", \"exit $N\"], [\"N=9\"])")`);
t (`in_child("() = execvp (\"sh\", [\"sh\", \"-c\", \"kill -PIPE $$\"])")`);
t (`loop (2) in_child("_exit (churn ())")`);
x = fork (); if (x == 0) { sleep (100); _exit (1); }
t (`waitpid(x,WNOHANG).pid, kill(x,SIGSTOP), waitpid(x,WUNTRACED).stopped, kill(x,SIGCONT), waitpid(x,WCONTINUED).continued`);
t (`kill(x,SIGTERM), waitpid(x,0).signal`);
% Last, because in C a child's exit moves the script's file back to where the parser is.
t (`in_child("atexit (&hook); () = fputs (\"flushed\", fopen (\"n\", \"w\")); exit (3)"), get("n")`);
