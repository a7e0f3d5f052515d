% When the callback runs, and what padding is accepted.
() = evalfile ("./try.sl");
require ("base64");
define cb (list, bytes) { list_append (list, bytes); }
define rep (text, count) { variable all = ""; loop (count) all += text; return all; }
% The blocks, and after each piece of input how many there have been.
define run (new, accumulate, finish, pieces)
{
   variable list = {}, coder = (@new) (&cb, list), piece;
   foreach piece (pieces) { (@accumulate) (coder, piece); list_append (list, length (list)); }
   (@finish) (coder);
   return list;
}
define enc (pieces) { return run (&_base64_encoder_new, &_base64_encoder_accumulate, &_base64_encoder_close, pieces); }
define dec (pieces) { return run (&_base64_decoder_new, &_base64_decoder_accumulate, &_base64_decoder_close, pieces); }
t (`enc({rep("a",56),"a","a"})`);
t (`enc({rep("a",115)})`);
t (`x=dec({rep("YWFh",170),"YWFh",rep("YWFh",400)}); foreach a (x) typeof(a)==BString_Type ? bstrlen(a) : a`);
t (`dec({"c"})`);
t (`dec({"cG"})`);
t (`dec({"c==="})`);
t (`dec({"cG="})`);
t (`dec({"cG==cGU="})`);
t (`dec({"cGU=cGU="})`);
t (`dec({"cG=U"})`);
t (`dec({"===="})`);
t (`dec({"cGVi="})`);
t (`dec({"c G\tV\ri\f\v"})`);
t (`dec({"c*"})`);
t (`dec({"cG-_"})`);
t (`dec({"cG\0V"})`);
t (`x=_base64_encoder_new(&cb,{}); _base64_encoder_close(x); _base64_encoder_close(x); 1`);
t (`_base64_encoder_accumulate(x,"a")`);
t (`x=_base64_encoder_new(&cb,{}); _base64_decoder_accumulate(x,"a")`);
t (`x=_base64_decoder_new(&cb,{}); _base64_encoder_close(x)`);
t (`x=_base64_decoder_new(&cb,{}); _base64_decoder_close(x);_base64_decoder_accumulate(x,"a")`);
