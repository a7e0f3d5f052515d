% A NaN keeps its sign from its very first use, and invalid operations give a negative one.
_NaN;
variable first = __pop_list (1);
vmessage ("%S %S %S %S", first[0], (-8) ^ 0.5, 1.0 mod 0, 1f mod 0f);
