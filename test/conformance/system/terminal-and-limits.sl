% The termios and sysconf modules.
() = evalfile ("./support.sl");
require ("termios"); require ("sysconf"); f = open ("/dev/ptmx", O_RDWR | O_NOCTTY); s = tcgetattr (f);
t (`tcgetattr(open("/dev/null",O_RDONLY)), errno==ENOTTY, s, length(termios_get_cc(s)), termios_get_cc(s)[VINTR]`);
t (`x=@s; termios_set_lflag(x,termios_get_lflag(x)&~ECHO); tcsetattr(f,TCSANOW,x), termios_get_lflag(tcgetattr(f))&ECHO, termios_get_lflag(s)&ECHO`);
t (`y=termios_get_cc(s); y[VMIN]=9; termios_set_cc(s,y); termios_set_iflag(s,IXON); tcsetattr(f,TCSADRAIN,s); s=tcgetattr(f); termios_get_cc(s)[VMIN], termios_get_iflag(s)`);
t (`termios_set_cc(s,[1,2])`);
t (`cfsetospeed(s,9600), cfgetospeed(s), cfsetispeed(s,4000000), cfgetispeed(s)`);
t (`cfsetospeed(s,13)`);
t (`tcflow(f,TCOON), tcflush(f,TCIFLUSH), tcdrain(f), tcsetpgrp(f,1)`);
t (`sysconf("_SC_CHAR_BIT"), sysconf("_SC_CHAR_MIN"), sysconf("_SC_PAGE_SIZE")==sysconf(30), sysconf("_SC_IPV6")`);
t (`sysconf("absent"), sysconf("absent",5), sysconf("_SC_TZNAME_MAX"), sysconf("_SC_TZNAME_MAX",7)`);
t (`pathconf("/","_PC_PIPE_BUF"), pathconf(f,"_PC_MAX_CANON"), pathconf("/absent","_PC_NAME_MAX",4), pathconf("/","absent",3)`);
t (`confstr("_CS_PATH"), confstr("absent"), confstr(999,"default"), confstr("_CS_POSIX_V6_LP64_OFF64_LIBS")`);
t (`length(sysconf_names()), length(pathconf_names()), length(confstr_names())`);
