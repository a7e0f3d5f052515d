% 64-bit arithmetic: small values, products that need all 64 bits, and shifts.
define collatz_steps (start)
{
   variable n = typecast (start, Long_Type), steps = 0;
   while (n != 1)
     {
        n = (n mod 2) ? 3 * n + 1 : n / 2;
        steps++;
     }
   return steps;
}
define power_mod (base, exponent, modulus)
{
   variable result = 1L;
   while (exponent > 0)
     {
        if (exponent & 1) result = (result * base) mod modulus;
        base = (base * base) mod modulus;
        exponent = exponent >> 1;
     }
   return result;
}
define fnv1a (text)
{
   variable hash = 0xCBF29CE484222325UL, byte;
   foreach byte (text) hash = (hash xor byte) * 0x100000001B3UL;
   return hash;
}
define run (n)
{
   variable i, steps = 0, powers = 0L, state = 88172645463325252UL;
   _for i (1, n, 1)
     {
        steps += collatz_steps (i);
        powers += power_mod (i + 0L, 1000000005L, 1000000007L);
        state = state xor fnv1a ("line number $i"$);
        loop (10)
          {
             state = state xor (state << 13);
             state = state xor (state >> 7);
             state = state xor (state << 17);
          }
     }
   vmessage ("%d %ld %lu", steps, powers, state);
}
run (40000);
