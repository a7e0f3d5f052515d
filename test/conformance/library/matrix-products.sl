% Products and sums of matrices round alike at every size, whichever way they are worked out.
define matrix (rows, cols, step) { return _reshape (([1:rows * cols] * step mod 19 - 6) / 7.0, [rows, cols]); }
define digest (m) { return sprintf ("%S %.17g", m, sum (_reshape (m, length (m)) * [1:length (m)])); }

variable size, a, b;
foreach size ({[3, 3, 3], [4, 50, 2], [5, 9, 7], [7, 13, 1], [3, 40, 9], [9, 1, 30], [33, 31, 35], [70, 300, 6]})
  {
     (a, b) = (matrix (size[0], size[1], 5), matrix (size[1], size[2], 11));
     vmessage ("%s, %s, %s, %s", digest (a # b), digest (transpose (a)), digest (sum (a, 0)), digest (sum (a, 1)));
  }

% A zero on the left adds nothing, even against an infinity.
(a, b) = (matrix (8, 8, 5), matrix (8, 8, 11));
a[*, 2] = 0;
b[2, 5] = _Inf;
vmessage ("%s, %s", digest (a # b), digest (a # b[*, 5]));
