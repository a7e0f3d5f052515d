% Compiled arithmetic on complex numbers, and what it does when something else comes in their place.
define orbit (z, c)
{
   variable parts = [z, c];
   z = (z * z - 2) / (c + 3L) + Conj (z) * 0.25f - (1 - c);
   z -= -z / 4 + sqr (z) / 50;
   parts[1] += z * (z == c);
   return z + parts[1] + abs (z) + Real (z) * Imag (z) + sqrt (z * z) + (z != 1);
}

variable i, total = 0;
_for i (1, 700, 1) total += orbit (i mod 7 + 0.5i, 1i * i / 700);
vmessage ("%.10g %.10g", Real (total), Imag (total));
vmessage ("%S %S", orbit (1.5, 2), typeof (orbit (1.5, 2i)));
try { () = orbit (1i, "text"); } catch TypeMismatchError: { message ("no arithmetic on text"); }
