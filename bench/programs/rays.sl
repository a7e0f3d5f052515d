% Many small functions on short-lived structs, whose numbers are sometimes Ints: a ray tracer.
define vector (x, y, z) { return struct { x = x, y = y, z = z }; }
define plus (a, b) { return vector (a.x + b.x, a.y + b.y, a.z + b.z); }
define minus (a, b) { return vector (a.x - b.x, a.y - b.y, a.z - b.z); }
define scaled (a, k) { return vector (a.x * k, a.y * k, a.z * k); }
define dot (a, b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
define unit (a) { return scaled (a, 1.0 / sqrt (dot (a, a))); }
define sphere (x, y, z, radius) { return struct { centre = vector (x, y, z), radius = radius }; }
variable Spheres = {sphere (0, 0, 5, 1.0), sphere (2, 0.5, 6, 1.5), sphere (-2.0, -0.5, 4.0, 0.7), sphere (0, -1001, 5, 1000)};

define hits (ball, origin, direction, distance_ref)
{
   variable offset = minus (origin, ball.centre), along = dot (offset, direction);
   variable room = along * along - dot (offset, offset) + ball.radius ^ 2;
   if (room < 0) return 0;
   @distance_ref = -along - sqrt (room);
   return @distance_ref > 1e-4;
}
define brightness (origin, direction)
{
   variable ball, distance, nearest = NULL, least = 1e9;
   foreach ball (Spheres)
     if (hits (ball, origin, direction, &distance) && distance < least) (nearest, least) = (ball, distance);
   if (nearest == NULL) return 0;
   variable normal = unit (minus (plus (origin, scaled (direction, least)), nearest.centre));
   return _max (0.0, dot (normal, unit (vector (1, 1, -1))));
}
variable x, y, light = 0;
_for y (-200, 199, 1) _for x (-200, 199, 1)
  light += brightness (vector (0, 0, 0), unit (vector (x / 200.0, y / 200.0, 1)));
vmessage ("%.4f", light);
