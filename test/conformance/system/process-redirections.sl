% new_process: redirections, failures and hooks.
() = evalfile ("./support.sl");
require ("process");
define sh (command) { return ["sh", "-c", command]; } define status (child) { return child.wait ().exit_status; }
define keep_b (numbers, text) { list_append (numbers, _fileno (b)); message (text); } define fail (numbers) { throw DataError; }
define run_other (argv, program) { return execvp (program, argv); } define note (argv, text) { message (argv[0] + text); }
t (`x=new_process("true";read=[0,7],write=1); get_struct_field_names(x), status(x), x.wait()`);
t (`new_process("absent")`);
t (`new_process("true";dir="absent")`);
t (`new_process("true";stdin="absent")`);
t (`put("o","longer\n"); status(new_process({"echo","a"};stdout="<>o")), get("o")`);
t (`status(new_process(["echo","b"];fd1="> o")), get("o")`);
t (`status(new_process(sh("cat <&5; echo c >&6");fd5="o",fd6=">>o")), get("o")`);
t (`f=fopen("o","w"); status(new_process(sh("echo e >&2");stderr=f)), fputs("z",f), fclose(f), get("o")`);
t (`status(new_process(sh("echo e >&2");dup2=1,stdout="o")), get("o")`);
t (`status(new_process(sh("echo to the old stdout >&2");fd2=1,stdout="o")), get("o")`);
t (`x=new_process(["echo","piped"];write=1); y=new_process(["tr","a-z","A-Z"];stdin=x.fp1,write=7,dup1=7); fgetslines(y.fp7), status(x), status(y)`);
t (`()=mkdir("d"); status(new_process(["echo","inside"];dir="d",stdout="o")), get("d/o")`);
t (`put("plain","exit 6\n"); ()=chmod("plain",0700); status(new_process("./plain"))`);
(a, b) = pipe (); variable echo_to_b = sh (sprintf ("(echo kept >&%d) 2>/dev/null", _fileno (b)));
t (`status(new_process(echo_to_b))!=0`);
t (`status(new_process(echo_to_b;pre_exec_hook=&keep_b,pre_exec_hook_optarg="in the child")), read(a,&s,9), s`);
t (`new_process("true";pre_exec_hook=&fail)`);
t (`status(new_process("true";exec_hook=&run_other,exec_hook_arg="false"))`);
t (`new_process("absent";exit_hook=&note,exit_hook_arg=" did not start")`);
