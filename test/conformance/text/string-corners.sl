% Corners that random calls found.
() = evalfile ("./try.sl");
t (`strtrans("a15","\\d","a-j"), strtrans("a15","\\d","9-0")`);
t (`strtrans("ab","a","é"), strtrans("aé","a","é")`);
t (`strtrans("ab","a","x\\q")`);
t (`strtrans("αβ€é","^\\a","x"), strtrans("αβ","^βα","x"), strtrans("€,","\\,","x")`);
t (`strskipchar("\u{301}ñx",0)`);
t (`sprintf("%5b|%-5b|",0,0)`);
t (`pad_pack_format("cmcq")`);
t (`_slang_guess_type("1x2")`);
t (`integer("0xU")`);
t (`string_match("xaxa","\\(x\\(a\\)\\1\\)")`);
t (`string_match("xaa","\\(x\\(a\\)\\2\\)")`);
t (`"a"; strreplace("a","b")`);
t (`string_match("abbab","\\(ab\\)\\{2\\}"), string_match("aa","a\\C\\{2\\}")`);
t (`string_match("a\xBF","a\\>"), string_match("a\xDF","a\\>")`);
