% Shift states, transliteration and failures.
() = evalfile ("./try.sl");
require ("iconv");
t (`x=iconv_open("ASCII","UTF-8"); iconv(x,"aé")`);
t (`x=iconv_open("UTF-16LE","UTF-8"); iconv(x,"a\xC3")`);
t (`x=iconv_open("UTF-16","UTF-8"); iconv(x,"a"), iconv(x,"b"), iconv_reset(x), iconv(x,"c")`);
t (`x=iconv_open("ASCII//TRANSLIT","UTF-8"); iconv(x,"é€")`);
t (`x=iconv_open("ASCII//IGNORE","UTF-8"); iconv(x,"aéb")`);
t (`x=iconv_open("ISO-2022-JP","UTF-8"); iconv(x,"日"), iconv_reset_shift(x)`);
t (`iconv_close(x); iconv(x,"a")`);
t (`iconv_close(x)`);
t (`x=iconv_open("UTF-32BE","ASCII"); a=iconv(x,sprintf("%20000s","z")); bstrlen(a), a[-1]`);
