% A reduction or a search whose count of arguments is wrong takes just the top value.
() = evalfile ("./run.sl");
run (`sum (1, 2, 3)`, `where (0, 1, 2)`, `cumsum (1, 2, 3)`, `wherefirst (1, 1, 1)`, `[1, 2]; sum (())`);
