% Calls through references to the library and to scripts, and operators on structs, as their targets change.
variable e;
define half (x) { return x / 2.0; }
define both (x) { return x, x; }
define apply_all (functions, rounds)
{
   variable i, total = 0;
   _for i (0, rounds - 1, 1) total += sum ([(@functions[i * length (functions) / rounds]) (i), @functions[i mod 2] (4)]);
   return total;
}
vmessage ("%S", apply_all ({&sqrt, &sqrt}, 2000));
vmessage ("%S", apply_all ({&sqrt, &half, &abs, &both, &dup}, 4000));
try (e) () = apply_all ({&half, &floor, &strlen}, 3000);
catch AnyError: message (e.descr);

typedef struct { x } Box_Type;
define box (x) { variable b = @Box_Type; b.x = x; return b; }
define add (a, b) { return a.x + b.x; }
define subtract (a, b) { return a.x - b.x; }
define with_anything (a, b) { return 1; }
define with_int (a, b) { return a.x * b; }
define alike (a, b) { return a.x == b.x; }
variable i, one = box (1), other = box (1), plain = struct { x }, total = 0, same = 0;
_for i (1, 1000, 1)
  {
     if (i == 700) __add_binary ("==", Char_Type, &alike, Box_Type, Box_Type);
     same += (one == other) + 1000 * (plain == (i mod 5 ? plain : @plain));
  }
__add_binary ("+", Double_Type, &add, Box_Type, Box_Type);
__add_binary ("*", Int_Type, &with_anything, Box_Type, Any_Type);
_for i (1, 1000, 1)
  {
     if (i == 700) __add_binary ("+", Double_Type, &subtract, Box_Type, Box_Type);
     if (i == 800) __add_binary ("*", Int_Type, &with_int, Box_Type, Int_Type);
     total += (box (i) + one) / 4 + box (2) * (i mod 3 ? i : "text");
  }
vmessage ("%d %S", same, total);
