% Prints each operation's name, its processor time in milliseconds, and a result to check, with tabs between them.
% Arguments: a scratch file, and how many lines or items to use.
variable Path = __argv[1], Count = atoi (__argv[2]);

private define measure (name, operation, mode)
{
   variable file = fopen (Path, mode);
   _tic ();
   variable result = (@operation) (file);
   if (fclose (file) != 0) throw WriteError;
   vmessage ("%s\t%.0f\t%S", name, 1000 * _toc (), result);
}

private define put_lines (file)
{
   variable bytes = 0;
   loop (Count) bytes += fputs ("a line of ordinary length\n", file);
   return bytes;
}

private define print_lines (file)
{
   variable i, bytes = 0;
   _for i (1, Count, 1) bytes += fprintf (file, "%d is %s\n", i, "a number");
   return bytes;
}

private define get_lines (file)
{
   variable line, bytes = 0;
   while (fgets (&line, file) != -1) bytes += strbytelen (line);
   return bytes;
}

private define each_line (file)
{
   variable line, bytes = 0;
   foreach line (file) bytes += strbytelen (line);
   return bytes;
}

private define line_batches (file)
{
   variable lines = 0;
   while (feof (file) == 0) lines += length (fgetslines (file, 10000));
   return lines;
}

private define read_records (file)
{
   variable record, records = 0;
   while (fread_bytes (&record, 16, file) != -1) records++;
   return records;
}

private define write_numbers (file)
{
   variable i;
   _for i (1, Count, 1) () = fwrite (i, file);
   return ftell (file);
}

private define read_numbers (file)
{
   variable number, odd = 0;
   while (fread (&number, Int_Type, 1, file) != -1) odd += number & 1;
   return odd;
}

private define write_arrays (file)
{
   variable numbers = 1 * [1:Count];
   loop (10) () = fwrite (numbers, file);
   return ftell (file);
}

private define read_arrays (file)
{
   variable numbers, arrays = 0;
   while (fread (&numbers, Int_Type, Count, file) != -1) arrays++;
   return arrays;
}

private define drop_files (file)
{
   variable failures = 0;
   loop (Count / 30) failures += fopen (Path, "r") == NULL;
   return failures;
}

measure ("fputs", &put_lines, "w");
measure ("fprintf", &print_lines, "w");
measure ("fgets", &get_lines, "r");
measure ("foreach over lines", &each_line, "r");
measure ("fgetslines, 10,000 at a time", &line_batches, "r");
measure ("fread_bytes, 16 at a time", &read_records, "r");
measure ("fwrite, one number", &write_numbers, "w");
measure ("fread, one number", &read_numbers, "r");
measure ("fwrite, large arrays", &write_arrays, "w");
measure ("fread, large arrays", &read_arrays, "r");
measure ("fopen without fclose", &drop_files, "r");
