% Qualifiers of the library for which NULL means the default, as when a wrapper hands on one that it was not given.
() = evalfile ("./run.sl");
require ("csv");
require ("chksum");
run (`csv_readcol (["1,2\n"]; fields = NULL, type = NULL, blankrows = NULL, header = NULL).col2`);
run (`readascii (["1", "2"], &x; nrows = NULL, maxlines = NULL, ncols = NULL), x`, `crc32sum ("a"; type = NULL)`);
