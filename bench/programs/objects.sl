% Objects: typedefs, methods of several kinds at one call, an overloaded operator, qualifiers.
typedef struct { x, y } Point_Type;
define point (x, y)
{
   variable p = @Point_Type;
   p.x = x;
   p.y = y;
   return p;
}
private define add_points (a, b) { return point (a.x + b.x, a.y + b.y); }
__add_binary ("+", Point_Type, &add_points, Point_Type, Point_Type);

private define move (self, offset) { self.centre = self.centre + offset; }
private define circle_area (self) { return PI * self.radius ^ 2 * qualifier ("scale", 1.0); }
private define box_area (self) { return self.width * self.height * qualifier ("scale", 1.0); }
define shape (i)
{
   variable base = struct { centre = point (0.0, 0.0), move = &move };
   if (i mod 2) return struct { @base, radius = 0.5 * i, area = &circle_area };
   return struct { @base, width = 1.0 * i, height = 2.0, area = &box_area };
}
define run (rounds)
{
   variable shapes = {}, i, s, total = 0.0, step = point (0.5, -0.25);
   _for i (1, 100, 1) list_append (shapes, shape (i));
   loop (rounds)
     foreach s (shapes)
       {
          s.move (step);
          total += s.area () - s.area (; scale = 0.5);
       }
   vmessage ("%.6e %.2f", total, shapes[7].centre.y);
}
run (8000);
