% Regular expressions and sscanf over the lines of a web server's log.
define log_line (i)
{
   variable methods = ["GET", "POST", "HEAD"];
   return sprintf ("10.0.%d.%d [%02d:%02d] \"%s /pages/%d/index.html\" %d %d",
                   i mod 256, i mod 199, i mod 24, i mod 60, methods[i mod 3], i mod 500, 200 + 102 * (i mod 3), i mod 9000);
}
define run (n)
{
   variable i, hits = Assoc_Type[Int_Type, 0], bytes = 0, late = 0, status, size;
   _for i (1, n, 1)
     {
        variable line = log_line (i);
        variable parts = string_matches (line, `"\([A-Z]+\) /pages/\(\d+\)/[a-z.]*" \(.*\)$`);
        hits[parts[1] + parts[2]]++;
        if (2 == sscanf (parts[3], "%d %d", &status, &size) && status == 200) bytes += size mod 100;
        if (string_match (line, `\[2[0-3]:\d\d\]`)) late++;
     }
   vmessage ("%d %d %d", length (hits), bytes, late);
}
run (250000);
