% An array keeps its elements for as long as anything can reach it, however many others are made meanwhile.
variable Kept = {}, Last;
define churn (x) { variable a = x * 3.0, b = a + 1.0, c = cumsum (b); return sum (c[where (c > 0)]); }
define keep (x) { list_append (Kept, x); return 0; }
define total (items) { variable item, t = 0.0; foreach item (items) t += sum (item); return t; }

define only_read (x, n) { variable y = x * 1.0, t = 0.0; loop (n) { y = y + 1; y[0] = 2; t += sum (y) + churn (y); } return t; }
define passed_on (x, n) { variable y, i; _for i (1, n, 1) { y = x * i; () = keep (y) + churn (x); } return total (Kept); }
define seldom_kept (x, n) { variable y, i; _for i (1, n, 1) { y = x + i; if (i mod 450 == 0) Last = y; () = churn (x); } return sum (Last); }
define copied (x, n) { variable y = x, z, t = 0.0; loop (n) { z = y; y = y + 1; () = churn (x); t += sum (y - z); } return t; }
define swapped (x, n) { variable y = x * 1, z = x * 2; loop (n) { (y, z) = (z + 1, y); () = churn (x); } return sum (y * z); }
define on_stack (x, n) { variable y = x * 1, t = 0.0; loop (n) { y; y = x * t; () = churn (x); t = sum (()) mod 7; } return t; }
define in_brackets (x, n) { variable y, z = x, t = 0.0; loop (n) { y = z + 1; () = churn (x); t += z[0]; z = [y]; } return t; }
define same_type (x, n) { variable y, z = x, t = 0.0; loop (n) { y = z + 1; () = churn (x); t += z[0]; z = typecast (y, Double_Type); } return t; }
define made (x, i) { variable y = x * i; y[0] = -1; return y; }
define returned (x, n) { variable all_made = {}, i; _for i (1, n, 1) list_append (all_made, made (x, i)); return total (all_made); }
define caught (x, n)
{
   variable y = x * 1, t = 0.0, i;
   _for i (1, n, 1) try { y = y + x[[0:3 + i mod 2]]; () = churn (x); } catch IndexError: t += sum (y);
   return t;
}

variable f;
foreach f ([&only_read, &passed_on, &seldom_kept, &copied, &swapped, &on_stack, &in_brackets, &same_type, &returned, &caught])
  vmessage ("%S %.1f", f, (@f) ([1.0, 2, 3, 4], 1000));
