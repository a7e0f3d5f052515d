% Two-dimensional arrays, an element at a time: a matrix product and an edit distance.
define product (a, b, n)
{
   variable c = Double_Type[n, n], i, j, k;
   for (i = 0; i < n; i++)
     for (j = 0; j < n; j++)
       {
          variable s = 0.0;
          for (k = 0; k < n; k++) s += a[i, k] * b[k, j];
          c[i, j] = s;
       }
   return c;
}
define distance (s, t)
{
   variable m = strbytelen (s), n = strbytelen (t), d = Int_Type[m + 1, n + 1], i, j;
   d[*, 0] = [0:m];
   d[0, *] = [0:n];
   _for i (1, m, 1)
     _for j (1, n, 1)
       {
          variable best = d[i - 1, j - 1] + (s[i - 1] != t[j - 1]);
          if (d[i - 1, j] + 1 < best) best = d[i - 1, j] + 1;
          if (d[i, j - 1] + 1 < best) best = d[i, j - 1] + 1;
          d[i, j] = best;
       }
   return d[m, n];
}
define slsh_main ()
{
   variable n = 100, a = _reshape ([1:n * n] mod 17 * 0.5, [n, n]), s = "", t = "", total = 0.0;
   loop (70) { s += "sitting on"; t += "the kitten"; }
   loop (4) total += sum (product (a, transpose (a), n)) + distance (s, t);
   vmessage ("%.2f", total);
}
