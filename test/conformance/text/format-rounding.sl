% Conversions of numbers near a tie, a power of ten, or the limit of exact digits; and a format inside a format.
variable x, n;
foreach x ([0.5, 1.5, 2.5, 0.125, 0.285, 1.005, 0.045, 9.9999995, 999999.5, 99999.95, 0.0001, 0.00009999999, 0.001, 1e-22,
            1e-23, 1e15, 999999999999999.9, 1e22, 1e23, 123456789.987654321, -0.0, -0.0004, 1000000000.0])
  vmessage ("%.0f|%.2f|%012.3f|%-9.1f|%g|%.1g|%.15g|%011g|%e|%.0e|%.14e", x, x, x, x, x, x, x, x, x, x, x);
foreach n ([0, 9, -10, 10000, 10007, 100070, 999999999, 1000000000, 2147483647, -2147483647 - 1])
  vmessage ("%s|%d|%u|%011d|%-5d|%x|%09X|%ld", string (n), n, n, n, n, n, n, n * 4000000L);

typedef struct { size } Box_Type;
private define box_text (box) { return sprintf ("<%3d>", box.size); }
__add_string (Box_Type, &box_text);
variable box = @Box_Type;
try { () = sprintf ("lost %S", box); } catch AnyError;
box.size = 7;
vmessage ("a %8S b", box);
