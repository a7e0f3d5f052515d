% An unset global can be read, and so can any unset variable through __tmp. The error comes when the value is used.
() = evalfile ("./run.sl");
variable unset;
define take_local () { variable local; return typeof (__tmp (local)); }
run (`unset[1]`, `unset["key"]`, `unset[0] += 1;`, `unset[0] = 1;`, `foreach (unset) pop;`, `typeof (@unset)`, `unset + 1`);
run (`typeof (__tmp (unset))`, `__tmp (unset) * 2`, `take_local ()`);
