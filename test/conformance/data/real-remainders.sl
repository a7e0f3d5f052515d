% The remainders of an array of Doubles are exact, and have the sign of the dividend.
variable divisor, x = [0, -0.0, 0.2, 3, -3, 7.6, -7.6, 2.9999999999999996, 5.999999999999999, 4503599627370495.5, 1e22];
foreach divisor ([1, 3, -3, 0.1, 49, 1e15, 1e300])
  message (strjoin (array_map (String_Type, &sprintf, "%.17g", x mod divisor), " "));
