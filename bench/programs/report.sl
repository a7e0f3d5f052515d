% A sales report: parse records, group them, sort the groups, and format a table.
private variable Seed = 11U;
private define pick (n) { Seed = Seed * 1664525U + 1013904223U; return int ((Seed shr 8) mod n); }
private variable Regions = ["north", "south", "east", "west"];
define make_record (i)
{
   return sprintf ("%06d; %s ;Customer %c%d;%d;%.2f", i, Regions[pick (4)], 'A' + pick (26), pick (40), 1 + pick (9), pick (100000) / 100.0);
}
define by_total (a, b) { return (a.total < b.total) - (a.total > b.total); }
define report (count)
{
   variable groups = Assoc_Type[Struct_Type], i, key, group, lines = {};
   _for i (1, count, 1)
     {
        variable fields = strtrim (strchop (make_record (i), ';', 0));
        key = strup (fields[1]) + "/" + fields[2];
        ifnot (assoc_key_exists (groups, key)) groups[key] = struct { name = key, orders = 0, total = 0.0 };
        group = groups[key];
        group.orders++;
        group.total += atoi (fields[3]) * atof (fields[4]);
     }
   variable all_groups = assoc_get_values (groups);
   foreach group (all_groups[array_sort (all_groups, &by_total)])
     list_append (lines, sprintf ("%-24s %5d %12.2f %8.3g", group.name, group.orders, group.total, group.total / group.orders));
   return strjoin (list_to_array (lines), "\n");
}
variable size = 0;
loop (12) size += strlen (report (25000));
vmessage ("%d", size);
