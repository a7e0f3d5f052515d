% An assoc stays whole through many insertions and deletions, some of them during a walk.
variable a = Assoc_Type[Int_Type], i, key, value, total = 0;
_for i (1, 20000, 1)
  {
     key = string ((i * i) mod 701);
     if (assoc_key_exists (a, key) && i mod 3) assoc_delete_key (a, key); else a[key] = i;
     if (i mod 5000 == 0) vmessage ("%d %.0f", length (a), sum (assoc_get_values (a)));
  }
a[""] = 5;
foreach key, value (a) using ("keys", "values") { total += value; if (key != "") assoc_delete_key (a, key); }
vmessage ("%d %d %d", total, length (a), a[""]);
