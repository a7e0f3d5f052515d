% Doubles that hot code keeps updating in fields, and all the ways to read a field: none may see a later update.
typedef struct { x, y, link } Point_Type;
define advance (p) { p.x += 0.5; p.y = p.y + 1.0; p.link = p.link * 1.0; }
define scaled () { return qualifier ("x", 0); }
define first_of () { return (); }
define snapshots (p, i)
{
   variable either = i & 1 ? p : struct { x = "text" };
   return {p.x, either.x, get_struct_field (p, "x"), (@p).x, struct { @p, extra }.x, @(&p.x), scaled (;; p),
           typecast (p, Struct_Type).x, first_of (__push_args ([typecast (p, Struct_Type)])), _push_struct_field_values (p, ["y"])};
}
variable p = @Point_Type, i, taken, item, copy;
set_struct_fields (p, 0.0, 0, 2.5);
_for i (1, 901, 1)
  {
     advance (p);
     taken = snapshots (p, i);
     copy = @p;
     advance (copy);
     advance (p);
  }
foreach item (taken) vmessage ("%S %S", typeof (item), item);
vmessage ("%S %S %S, %S %S", p.x, p.y, p.link, copy.x, _eqs (p, copy));

% A field that is moved to another, one that stops being a Double, and one that was first read as a link.
define follow (node) { return node.next; }
variable chain = struct { next = struct { next } }, other = struct { x = 1.5, next = 0.25 }, kept;
loop (700) () = follow (chain);
_for i (1, 900, 1)
  {
     other.x = p.x;
     p.x += 1.25;
     other.next += 1.0;
     kept = follow (i < 900 ? chain : other);
     other.next += 1.0;
     if (i == 800) p.x = 7;
     if (i == 850) other.next = 2f;
  }
vmessage ("%S %S %S %S", other.x, p.x, kept, other.next);
