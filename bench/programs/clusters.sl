% k-means: distances to each centre, selection with `where`, and assignment through index arrays.
define assign (x, y, centre_x, centre_y)
{
   variable nearest = Double_Type[length (x)] + 1e30, label = Int_Type[length (x)], j;
   _for j (0, length (centre_x) - 1, 1)
     {
        variable distance = (x - centre_x[j])^2 + (y - centre_y[j])^2;
        variable closer = where (distance < nearest);
        nearest[closer] = distance[closer];
        label[closer] = j;
     }
   return label;
}
variable count = 100000, x = 10 * sin ([1:count] * 1.1), y = 10 * cos ([1:count] * 0.37);
variable centre_x = x[[0:7]], centre_y = y[[0:7]], j;
loop (60)
  {
     variable label = assign (x, y, centre_x, centre_y);
     _for j (0, 7, 1)
       {
          variable members = where (label == j);
          centre_x[j] = sum (x[members]) / length (members);
          centre_y[j] = sum (y[members]) / length (members);
       }
  }
vmessage ("%.6f", sum (centre_x) + sum (centre_y));
