% Reading an unset local throws, except as the last value returned and as a plain operand.
variable body, e;
foreach body (["x;", "y = x;", "return x;", "return 1, x;", "return x, 1;", "x == NULL;", "NULL == x;", "x + 1;",
               "y + x;", "x + y;", "x.a;", "x = x;", "x += 1;", "x++;"])
{
   try (e) { eval ("define f () { variable x, y = 1; $body } f ();"$); message ("$body => no error"$); }
   catch AnyError: message ("$body => "$ + e.descr);
   _pop_n (_stkdepth ());
}
