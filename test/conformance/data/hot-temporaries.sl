% In hot code the storage of slices and intermediate results is used again. No array that a script still holds may be.
define same (x) { return x; }
define step (grid, kept, i)
{
   variable row = grid[i mod 4, *], total = row + grid[0, *] * 2 - grid[[1:1], *][[0:59]];
   list_append (kept, row);
   list_append (kept, same (grid[1, *]) + 1);
   list_append (kept, double (total));
   list_append (kept, i mod 2 ? grid[2, *] : grid[3, *] + 1);
   kept[-1] = [kept[-1]];
   grid[i mod 4, *] = (total + grid[3, *] + row[(i + [0:59]) mod 60]) mod 1000;
   grid[*, i mod 60] += grid[*, 0] + 1;
   grid[0, where (row > 900)] = sum (kept[i] - row) mod 7 + max (grid[2, *]) + length (where (grid[1, *] > row));
   return sum (total) + sum (row) + cumsum (grid[*, 1] * 2)[-1];
}
variable grid = _reshape ([1:240] * 1.0, [4, 60]), kept = {}, i, each, total = 0;
_for i (0, 2999, 1) total += step (grid, kept, i);
message (string (total));
foreach each (kept) total = (total * 3 + sum (each * [1:60])) mod 1000003;
vmessage ("%S %S", total, sum (grid));
