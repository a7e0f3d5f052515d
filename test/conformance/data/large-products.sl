% Matrix products round the same at any size, and a zero adds nothing even against an infinity.
define matrix (rows, cols) { return _reshape ((([1:rows * cols] * 37) mod 11 - 3) / 7.0, [rows, cols]); }
variable size;
foreach size ({[8, 8, 8], [9, 5, 11], [13, 1, 10], [31, 40, 17], [70, 65, 66]})
  {
     variable a = matrix (size[0], size[1]), b = matrix (size[1], size[2]), c = a # b;
     vmessage ("%S %.17g %.17g %.17g", c, c[0, 0], c[-1, -1], sum (c * matrix (size[0], size[2])));
     b[0, 3] = _Inf;
     vmessage ("%.0f %.0f", sum (isinf (a # b)), sum (isnan (a # b)));
  }
