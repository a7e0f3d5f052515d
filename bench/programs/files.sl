% File input and output: write a table a line at a time, then read it back in two ways.
define write_table (path, rows)
{
   variable file = fopen (path, "w"), i;
   _for i (1, rows, 1) () = fprintf (file, "%d,item-%d,%.2f\n", i, i mod 997, i * 0.25);
   () = fclose (file);
}
define total_by_item (path)
{
   variable file = fopen (path, "r"), totals = Assoc_Type[Double_Type, 0.0], line;
   while (-1 != fgets (&line, file))
     {
        variable fields = strchop (strtrim_end (line), ',', 0);
        totals[fields[1]] += atof (fields[2]);
     }
   () = fclose (file);
   return totals;
}
define count_bytes (path)
{
   variable line, bytes = 0;
   foreach line (fopen (path, "r")) using ("line") bytes += strbytelen (line);
   return bytes;
}
define slsh_main ()
{
   variable path = sprintf ("table-%d.csv", getpid ());
   write_table (path, 500000);
   vmessage ("%.2f %d", total_by_item (path)["item-5"], count_bytes (path));
   () = remove (path);
}
