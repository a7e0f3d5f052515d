% A closing bracket that comes first in a class is a member, and starts no range.
variable pattern, byte;
foreach pattern (["[]-c]", "[^]-c]", "[]a-c]", "[]-]", "[]--0]"])
  {
     variable members = "";
     foreach byte ("]^_abc-d./") if (string_match (char (byte), pattern, 1)) members += char (byte);
     vmessage ("%s %s", pattern, members);
  }
