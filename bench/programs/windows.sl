% Statistics over many short windows of a wave.
define median (x) { return x[array_sort (x)[length (x) / 2]]; }
define score (window)
{
   variable mean = sum (window) / length (window);
   variable spread = sqrt (sum ((window - mean)^2) / length (window));
   variable outliers = where (abs (window - median (window)) > 1.2 * spread);
   return length (outliers) + max (window) - min (window);
}
variable t = [0:99999] * 0.01, wave = sin (t) + 0.3 * cos (37 * t), total = 0.0, i;
loop (3) _for i (0, length (wave) - 50, 1) total += score (wave[[i:i+40]]);
vmessage ("%.6e", total);
