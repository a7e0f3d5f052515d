% Names and strings that mean something in JavaScript stay text in compiled code.
variable hostile = "\"]); throw 1; //\n`${x}`\\ \u{2028} */";
variable key, total = 0;
define arguments (constructor, __proto__)
{
   variable interp = struct { __proto__ = __proto__, "a\"]=0;//" = constructor, arity = 1, type = 2 }, stack = @interp;
   stack."a\"]=0;//" += qualifier ("\"+(", 0) + qualifier ("toString", 1);
   return stack.__proto__ + stack."a\"]=0;//" + strbytelen ("\"]); throw 1; //\n`${x}`\\ $constructor"$);
}
loop (3000) total += arguments (1, 2; "\"+(" = 3);
vmessage ("%d", total);
variable table = Assoc_Type[Int_Type, 0];
loop (1000) foreach key (["__proto__", "constructor", hostile]) table[key]++;
vmessage ("%d %d %d", table["__proto__"], table["constructor"], table[hostile]);
