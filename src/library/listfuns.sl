% Sorting lists, and heaps kept in lists.

require ("arrayfuns");

private define natural_order (a, b)
{
   if (a > b) return 1;
   if (a == b) return 0;
   return -1;
}

private define compare_items (job, i, j)
{
   return (@job.cmp) (job.list[i], job.list[j]);
}

% Items of one type that array_sort can order by itself, which is much quicker than calling back.
private define are_plain (list)
{
   if (typeof (list) != List_Type || length (list) == 0) return 0;
   variable item, type = typeof (list[0]);
   ifnot (type == String_Type || 0 < __is_datatype_numeric (type) < 3) return 0;
   foreach item (list)
     {
        if (typeof (item) != type || item != item) return 0;
     }
   return 1;
}

private define order_of (list, cmp, dir)
{
   if (cmp == NULL && are_plain (list)) return array_sort (list_to_array (list); dir = dir);
   variable job = struct { list = list, cmp = cmp == NULL ? &natural_order : cmp };
   return array_sort (job, &compare_items, length (list); dir = dir);
}

%! Array_Type list_sort (List_Type list [; cmp=&compare, dir=1|-1, inplace])
%  The indices that put a list in order, ties keeping theirs. `compare (a, b)` returns an integer with the sign of
%  a - b. With `inplace`, the list itself is sorted and nothing is returned.
define list_sort (list)
{
   variable order = order_of (list, qualifier ("cmp"), qualifier ("dir", 1));
   if (not qualifier_exists ("inplace") || qualifier ("inplace") == 0) return order;
   rearrange (list, order);
}

% In a heap, item i has the children 2i+1 and 2i+2, and neither of them precedes it.

private define precedes (heap, a, b)
{
   variable order = heap.cmp == NULL ? natural_order (a, b) : (@heap.cmp) (a, b);
   return heap.dir < 0 ? order > 0 : order < 0;
}

private define count_items (heap)
{
   return length (heap.list);
}

private define peek_top (heap)
{
   return heap.list[0];
}

private define add_item (heap, item)
{
   variable list = heap.list, hole = length (list);
   list_append (list, item);
   while (hole > 0)
     {
        variable parent = (hole - 1) / 2;
        ifnot (precedes (heap, item, list[parent])) break;
        list[hole] = list[parent];
        hole = parent;
     }
   list[hole] = item;
}

private define remove_top (heap)
{
   variable list = heap.list, top = list[0], item = list_pop (list, -1);
   variable size = length (list), hole = 0, child = 1;
   if (size == 0) return top;
   while (child < size)
     {
        if (child + 1 < size && precedes (heap, list[child + 1], list[child])) child++;
        ifnot (precedes (heap, list[child], item)) break;
        list[hole] = list[child];
        hole = child;
        child = 2 * hole + 1;
     }
   list[hole] = item;
   return top;
}

%! Struct_Type heap_new (List_Type list [; cmp=&compare, dir=1|-1])
%  A priority queue kept in the list, with the methods `add (item)`, `remove ()`, `peek ()` and `length ()`.
%  The greatest item comes out first, or the least with `dir=1`.
define heap_new ()
{
   if (_NARGS == 0) usage ("heap = heap_new (list [; cmp=&compare, dir=1|-1]);");
   variable list = (), cmp = qualifier ("cmp"), dir = qualifier ("dir", -1);
   % A sorted list is a heap.
   list_sort (list; cmp = cmp, dir = dir, inplace);
   return struct
     {
        list = list, cmp = cmp, dir = dir,
        length = &count_items, add = &add_item, remove = &remove_top, peek = &peek_top
     };
}

provide ("listfuns");
