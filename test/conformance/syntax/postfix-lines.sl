% Postfix lines: each directive, and blocks that run over several lines.
() = evalfile ("./run.sl");
run (`. 1 2 + ;`, `. 1 2 , 3`, `. -1 2 -3 - 4`, `. 1 -2`, `. 1 +2`, `. 5 chs`, `. 5 ~`, `. 5 =x ++x x --x x`);
run (`. 5 =x 2 *=x 2 /=x 1 |=x 7 &=x x`, `. 5 = x x`, `. 5 =1`, `. 5 =Global->x x`, `. &x`, `. & x`, `. &x @`);
run (`. r @`, `. 1 2 and 1 0 or 1 2 xor 1 2 shl 8 1 shr 1 2 << 1 2 | 3 2 & 2 3 ^`, `. 1 2 &&`);
run (`. 1 2 == 1 2 != 1 2 >= `, `. [z1 z2] 1 =z1 z1`, `. [z3, z4]`, `. variable z5`, `. ( 1 ) g1 g1`, `. ( 1 )`);
run (`. (~~. 1~~. ) g2~~g2;`, `. (~~ 1+2;~~. ) g3~~g3;`, `. 1 {~~ 1+2;~~. } if`, `. 1 {~~. 2 }~~. if`);
run (`. 1 { 2 }`, `. 1 { 2 } 3`, `. 1 { 2 } { 3 } if`, `. 1 if`, `. 1 { 2 } else`, `. 0 { 2 } { 3 } else`);
run (`. 0 { 2 } { 3 } { 4 } else`, `. 0 =x { 1 +=x } { x 3 < } do x`, `. 0 =x { 1 +=x } { x 3 < } do_while x`);
run (`. { 0 =x } { x 3 < } { ++x } { x } for`, `. v { } foreach`, `. 2 { 1 case : 5 } { 2 case : 6 } switch`);
run (`. 2 { dup 1 == : 5 } { 6 } switch`, `. 2 { 1 } loop { 3 } then`, `. 3 { 1 continue 2 } loop`);
run (`. ( 1 return 2 ) g4 g4`, `. ( { 5 } EXIT_BLOCK 2 ) g5 g5`, `. ( { 5 } ERROR_BLOCK 2 ) g6 g6`);
run (`. ( { 5 } USER_BLOCK0 X_USER_BLOCK0 ) g7 g7`, `. { 1 2 } { 0 } orelse`, `. { 1 } orelse`, `. 1 2 f`);
run (`. "a" "b" strcat`, `. 0 v [ ]`, `. 1.5 'a' "x$x"$`, `. 1 }`, `. 1 ) g8`, `. 1 2 ?`, `. 1 2 # `);
run (`. 1 { 2 } !if`, `. private`, `define g9(){ variable k=1;~~. k 2 +~~} g9`, `if (1)~~. 1 2~~3;`);
run (`if (0)~~. 1 2~~3;`, `if (0) 1;~~. 1 2~~3;`, `if (0) 1;~~.else 2;`, `s~~.f;`, `1~~. 2`, `.`, `. "a\~~b" 3`);
run (`. 1 % c~~2+3;`);
