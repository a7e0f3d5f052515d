% A handler runs inside a blocked call, which then goes on, unless the handler throws.
() = evalfile ("./support.sl");
require ("fork"); require ("select"); (a, b) = pipe (); f = fdopen (a, "r");
variable Answer;
% The timer repeats, because C can miss a signal that comes just before the call.
define soon (handler, text) { Answer = text; signal (SIGALRM, handler); setitimer (ITIMER_REAL, 0.1, 0.1); }
define once (sig) { setitimer (ITIMER_REAL, 0); () = write (b, Answer); } define angry (sig) { setitimer (ITIMER_REAL, 0); throw DataError; }
t (`soon(&once,"one"); read(a,&s,9), s`);
t (`soon(&once,"two\n"); fgets(&s,f), s`);
t (`soon(&once,"three"); select([a],NULL,NULL,-1).nready, read(a,&s,9)`);
t (`soon(&once,"four\n"); system(sprintf("read word <&%d; test $word = four",_fileno(a)))`);
x = fork (); if (x == 0) _exit (read (a, &s, 9));
t (`soon(&once,"five"); waitpid(x,0).exit_status`);
t (`soon(&angry,""); read(a,&s,9)`);
t (`soon(&angry,""); fgets(&s,f)`);
t (`soon(&angry,""); sleep(100)`);
t (`()=mkfifo("q",0600); soon(&angry,""); open("q",O_RDONLY)`);
t (`c=open("n",O_CREAT|O_RDWR,0600); y=open("n",O_RDWR); ()=flock(c,LOCK_EX); soon(&angry,""); flock(y,LOCK_EX)`);
define masked (sig) { sigprocmask (SIG_BLOCK, Int_Type[0], &y); } define untidy (sig) { 5; }
t (`signal(SIGUSR1,&masked); kill(getpid(),SIGUSR1), y`);
t (`signal(SIGUSR1,&untidy); kill(getpid(),SIGUSR1)`);
t (`signal(SIGUSR2,SIG_IGN); system("kill -USR2 $$; exit 3")`);
t (`signal(SIGUSR2,&masked); system("kill -USR2 $$; exit 3")`);
t (`system("kill -PIPE $$"), system("kill -INT $PPID")`);
t (`signal(SIGPIPE,SIG_DFL,&x); x, system("kill -PIPE $$")`);
t (`signal(SIGUSR1,5)`);
