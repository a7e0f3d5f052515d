% Hot loops that make structs with destructors: exact while few are alive, and complete by the next statement after.
typedef struct { id, link } Item_Type;
variable Alive = 0, Peak = 0;
define gone (item) { Alive--; }
__add_destroy (Item_Type, &gone);
define make (id) { variable item = @Item_Type; item.id = id; Alive++; if (Alive > Peak) Peak = Alive; return item; }

define one_at_a_time ()
{
   variable i, item;
   _for i (1, 30000, 1) item = make (i);
}
one_at_a_time ();
vmessage ("%d %d", Alive, Peak);

define in_a_ring ()
{
   variable i, ring = Struct_Type[500];
   _for i (0, 29999, 1) { ring[i mod 500] = make (i); ring[i mod 500].link = make (-i); }
   vmessage ("%d", Alive);
}
in_a_ring ();
vmessage ("%d", Alive);
