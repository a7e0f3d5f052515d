% Descriptors by number: sharing them with streams, shells and new programs.
() = evalfile ("./support.sl");
require ("fork"); require ("fcntl"); require ("select"); (a, b) = pipe ();
t (`_fileno(b)<=9, @FD_Type(_fileno(b))==b, @FD_Type(8), _close(9), errno==EBADF`);
t (`system(sprintf("echo hi >&%d",_fileno(b))), read(a,&s,9), s`);
t (`f=fopen("/dev/fd/"+string(_fileno(b)),"w"); fputs("x",f), fclose(f), read(a,&s,9), s`);
t (`dup2_fd(b,7), system("echo seven >&7"), read(a,&s,9), s, write(@FD_Type(7),"q"), read(a,&s,9)`);
t (`_close(7), _close(7), system("(echo >&7) 2>/dev/null")!=0`);
x = fork ();
if (x == 0) { () = dup2_fd (b, 3); () = execvp ("sh", ["sh", "-c", "echo three >&3"]); _exit (1); }
t (`waitpid(x,0).exit_status, read(a,&s,9), s`);
t (`execv("/absent",["x"]), system(sprintf("echo still >&%d",_fileno(b))), read(a,&s,9), s`);
t (`fcntl_getfd(1), fcntl_setfd(b,FD_CLOEXEC), system(sprintf("(echo >&%d) 2>/dev/null",_fileno(b)))!=0`);
t (`f=fopen("n","w"); system(sprintf("echo shared >&%d",_fileno(f))), fclose(f), get("n")`);
t (`s=select([a,a],[b,b],[a],0); s.nready, s.iread, s.iwrite, s.iexcept`);
t (`f=fopen("n","r"); c=fileno(f); close(c), fgets(&s,f), _fileno(c), fclose(f)`);
t (`c=open("n",O_RDONLY); fdopen(c,"w"), errno==EINVAL, close(c), fdopen(c,"r"), dup_fd(c), lseek(c,0,SEEK_SET)`);
t (`c=open("n",O_WRONLY); x=5; read(c,&x,1), x`);
t (`[fileno(stdin),a,fileno(stdout)]==fileno(stdout)`);
