% Which declarations of one name may follow each other, and what a change of namespace does to private names.
() = evalfile ("./run.sl");
run (`private variable a1; variable a1;`, `static variable a2; public variable a2;`, `private define a3 (); define a3 () {}`);
run (`static variable a4; private variable a4;`, `private variable a5; static variable a5;`);
run (`static variable a6 = 1; static variable a6; a6`, `variable a7 = 1; private variable a7 = 2; a7, Global->a7`);
run (`eval ("private variable b1; variable b1;", "n")`, `eval ("variable b2; public variable b2;", "n")`);
run (`eval ("variable b3 = 1; private variable b3 = 2; b3, n->b3", "n")`, `eval ("1", NULL)`);
run (`private variable c1 = 1; implements ("m"); c1`, `private variable c2 = 1; implements ("m"); variable c2 = 2; c2`);
run (`private variable c3 = 1; use_namespace ("m"); c3`, `implements (""); current_namespace ()`);
run (`use_namespace ("Global"); static variable c4; current_namespace (), is_defined ("c4")`);
run (`eval ("variable d1; define d2 () {} private define d3 () {} string (&d1), string (&d2), string (&d3)", "n")`);
run (`autoload ("a b", "file")`, `new_exception ("a b", DataError, "")`);
run (`is_defined ("vmessage"), is_defined ("message")`, `define verror () { 7; } verror ()`);
