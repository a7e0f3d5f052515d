% Hot code outside any function, where every variable is global.
variable i, j, seed = 12345, inside = 0, x, y, counts = Int_Type[64], spread = 0.0;
for (i = 0; i < 3000000; i++)
{
   seed = (seed * 1103515245 + 12345) & 0x7FFFFFFF;
   x = seed / 2147483648.0;
   seed = (seed * 1103515245 + 12345) & 0x7FFFFFFF;
   y = seed / 2147483648.0;
   if (x * x + y * y < 1.0) inside++;
   counts[int (x * 64)]++;
}
_for j (0, 63, 1) spread += sqr (counts[j] - i / 64.0);
vmessage ("%d %.1f", inside, spread);
