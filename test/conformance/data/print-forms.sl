% What `print` makes of each kind of value.
() = evalfile ("../text/try.sl");
variable c;
require ("print");
t (`define p(v){variable r; print(v,&r); return r;}`);
t (`p(1.5f),p(3L),p("\x01\x7f\xff\t\r\e'"),p("a\0\"\n\\\xffé"),p(""),p(1e10),p(stdout),p(typecast(1,Any_Type))`);
t (`p("é\"\n"), p("é\x01"), p("\u{300}"), p("a\\b"), p("a\"b"),p("\n"),p("\t"),p("\xe9")`);
t (`p(["a\n",NULL]),p([1.0,2]),p([1+2i]),p(["a\0b"B]),p(Array_Type[1]),p([{1},{2}]),p(Any_Type[1]),p([&sin]),p([Int_Type])`);
t (`p(_reshape([1:8],[2,1,2,2])),p(_reshape([1:2],[2,1,1,1,1]))`);
t (`p([struct{a=1,b="x\n",c=struct{d}}]),p(Struct_Type[1]),p({struct{a=1,b="x"},NULL,"a\0"}),p(struct{a="a\0",b={1}})`);
t (`typedef struct{u,v}T; p(@T),p(T[1]),p({@T})`);
t (`define ts(x){return "TT";} __add_string(T,&ts); p(@T),p(T[1]),p({@T}),p(struct{a=@T}),p(T[1,1])`);
t (`a=Assoc_Type[]; a["x"]=1; p(a)`);
t (`a=Any_Type[2]; a[0]=1;a[1]="s"; p(a)`);
t (`a=Array_Type[1]; a[0]=[1,2]; p(a)`);
