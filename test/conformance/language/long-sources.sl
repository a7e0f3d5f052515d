% The functions of a long source are lowered at their first call, which a script must not be able to tell.
private variable Padding = "%" + strjoin (array_map (String_Type, &string, [1:3000]), " ") + "\n";

private define load (code)
{
   variable e;
   try (e) eval (Padding + code);
   catch AnyError: vmessage ("%s at line %d", e.descr, e.line);
}

% Names keep the meaning that they had at the definition.
load (`variable Level = "public"; define kind () { return "public"; }
       define early () { return Level, kind (), strlen ("abc"); }
       private variable Level = "private"; private define kind () { return "private"; }
       private define strlen (s) { return -1; }
       define late () { return Level, kind (), strlen ("abc"); }`);
eval (`vmessage ("%s %s %d", early ()); vmessage ("%s %s %d", late ());`);

% A fault in a function that is never called stops the load there.
load (`define fine () { return 1; }
       define faulty () {
          return not_yet (); }
       define not_yet () { }`);
vmessage ("%d %d", is_defined ("fine"), is_defined ("not_yet"));
load ("define faulty () {\n\n return 1 +; }");
load ("define faulty (x) {\n variable y;\n variable y; }");
load ("define faulty () {\n PI = 3; }");

% Lines are counted through skimmed bodies, and in them.
load ("define divide (x)\n{ variable s = `a\nb`;\n return 1 / x; }\nvmessage (\"%d\", __LINE__);\ndivide (0);");

% A function that is first called while statement hooks are compiled in has none.
define count_statement (file, line) { message ("hook"); }
load ("define quiet () { variable x = 1; x++; return x; }");
() = _set_bos_handler (&count_statement);
eval (`_boseos_info = 1; vmessage ("%d", quiet ());`);
() = _set_bos_handler (NULL);

% The first call may come from hot code, after a new definition.
load (`define step (x) { return x + 1; } define run (n) { variable x = 0; loop (n) x = step (x); return x; }`);
eval (`vmessage ("%d", run (5000));`);
load (`define step (x) { return x + 2; }`);
eval (`vmessage ("%d", run (5000));`);
