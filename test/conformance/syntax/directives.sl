% How directives may be spelled and nested.
() = evalfile ("./run.sl");
run (`#endif`, `#else~~1;~~#endif~~2;`, `#elif (1)~~1;~~#endif~~2;`);
run (`#iftrue~~1;~~#else~~2;~~#else~~3;~~#endif~~4;`, `#iffalse~~1;~~#else~~2;~~#else~~3;~~#endif~~4;`);
run (`#iffalse~~1;~~#else~~2;~~#elif (1)~~3;~~#endif~~4;`, `#iffalse~~1;~~#elsewhere~~2;~~#endiffy~~4;`);
run (`#iffalse~~#ifoo~~#endif~~1;~~#endif~~2;`, `#iffalse~~#<a>~~#endif~~1;~~#</a>~~#endif~~2;`);
run (`#iffalse~~#!x~~#endif~~2;`, `#!x~~1;`, `1;~~#!x~~2;`, `#~~1;`, `# foo~~1;`, `#% foo~~1;`, `## foo~~1;`);
run (`#1~~1;`, `2~~#3;`, `#<a>~~1;~~#</b>~~2;`, `#<a>~~#<a>~~1;~~#</a>~~2;~~#</a>~~3;`, `#</a>~~2;`, `#<a~~1;`);
run (`#stopper~~1;`, `# stop~~1;`, `#if~~1;~~#endif`, `#ifdef~~1;~~#endif`, `#ifndef~~1;~~#endif`);
run (`#ifexists~~1;~~#endif`, `#ifeval~~1;~~#endif`, `#ifdefUNIX~~1;~~#endif`, `#if ndef UNIX~~1;~~#endif`);
run (`#ifn (0)~~1;~~#endif`, `#ifn(0)~~1;~~#endif`, `#ifnot (0)~~1;~~#endif`, `#if!(0)~~1;~~#endif`);
run (`#ifn!(0)~~1;~~#endif`, `#if ("a")~~1;~~#endif`, `#if (1.5)~~1;~~#endif`, `#iftrueish~~1;~~#endif`);
run (`#if$~~1;~~#endif`, `#ifexists sin%x~~1;~~#endif`, `#ifdef UNIX%x~~1;~~#endif`);
run (`#ifdef SLANG_DOC_DIR~~1;~~#endif`, `#ifdef __unix__~~1;~~#endif`, `#ifdef FLOAT_TYPE~~1;~~#endif`);
run (`#ifdef SLANG_DOUBLE_TYPE~~1;~~#endif`, `#ifdef UNI*~~1;~~#endif`, `#if (1) ~~1;~~#endif~~#endif~~2;`);
