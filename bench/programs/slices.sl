% Many operations on small arrays: slices, masks and reductions, as in a smoothing filter.
define smooth (signal)
{
   variable n = length (signal), result = @signal;
   result[[1:n - 2]] = 0.25 * signal[[0:n - 3]] + 0.5 * signal[[1:n - 2]] + 0.25 * signal[[2:]];
   return result;
}
define run (rounds)
{
   variable i, peaks = 0, energy = 0.0, times = [0:31] * 0.2;
   _for i (1, rounds, 1)
     {
        variable signal = smooth (times * (i mod 13) mod 3.0), high = where (signal > sum (signal) / 32);
        peaks += length (high);
        signal[high] = 0;
        energy += max (signal) + sumsq ([signal[0], signal[-1], 1.5]);
     }
   vmessage ("%d %.4f", peaks, energy);
}
run (250000);
