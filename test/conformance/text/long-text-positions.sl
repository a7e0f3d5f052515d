% Characters of long UTF-8 texts, taken in any order and in turn.
() = evalfile ("./try.sl");
(a, b) = ("", "");
_for x (0, 99, 1) { a += char (0x3B1 + x mod 20) + (x mod 7 ? "" : "e\u{301}\xFF"); b += char ('a' + x mod 26); }
t (`strlen(a), strcharlen(a), strlen(b), strlen(a)`);
t (`foreach x ([145,144,40,33,34,120,41,146,9999]) substr(a,x,2), substr(b,x,1)`);
t (`substr(strsub(a,100,'!'),99,3)`);
