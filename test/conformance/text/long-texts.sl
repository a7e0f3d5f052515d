% Text functions work a stretch at a time, and change their method with the length. No seam may show.
require ("chksum");

define show (label, text)
{
   () = printf (" %s %d %s", label, bstrlen (text), substr (md5sum (text), 1, 6));
}

variable pieces = ["aab", " ", "é", "  Ω", "a", "ȺK", ",", "x\u{301}", "aaa", "€"], count, text, replacement;
foreach count ([3, 9, 700, 1900, 7000, 16000])
{
   text = strjoin (pieces[([1:count] * [1:count] / 7) mod 10], "");
   () = printf ("%d pieces: %d %d %d\n", count, strlen (text), strcharlen (text), is_substr (text + "#", "#"));
   show ("up", strup (text));
   show ("low", strlow (text));
   show ("trans", strtrans (text, "aé,", "€e;"));
   show ("delete", str_delete_chars (text, "aΩ"));
   show ("compress", strcompress (text, " é"));
   message ("");
   show ("tok", strjoin (strtok (text, " Ω"), "|"));
   show ("chop", strjoin (strchop (text, 0xE9, 0), "|"));
   show ("codes", wchars_to_string (string_to_wchars (text) mod 95 + 32));
   show ("bytes", array_to_bstring (bstring_to_array (text[[::-1]])));
   show ("format", sprintf ("<%s>%d%.300s", text, count, text));
   message ("");
   foreach replacement (["", "b", "<a long replacement of 32 bytes>"])
     show ("replace", strreplace (text, "aa", replacement) + strreplace (text, "a", replacement));
   variable replaced;
   (, replaced) = strreplace (text, "a", "", 1000000);
   vmessage (" %d", replaced);

   variable format = ">h${count}<i${count}>d${count}"$, numbers = [1:count] * 3;
   variable record = pack (format, numbers, 5, numbers, numbers), columns = {unpack (format, record)};
   show ("pack", record);
   vmessage (" %S %S %S", sum (columns[0]), sum (columns[1]), sum (columns[2]));
}

variable keys = Assoc_Type[Int_Type, 0], i;
_for i (0, 2999, 1)
{
   variable key = substrbytes (text, 1 + i mod 7, i mod 40);
   keys[key]++;
   if (i mod 3 == 0) assoc_delete_key (keys, key);
}
vmessage ("%d %S", length (keys), sum (assoc_get_values (keys)));
