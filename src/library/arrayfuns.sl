% Moving the elements of arrays and lists about.

%! Array_Type reverse (Array_Type array)
%  A copy with the elements in reverse order.
define reverse (array)
{
   array = @array;
   array_reverse (array);
   return array;
}

%! Array_Type shift (Array_Type array, Integer_Type count)
%  A copy rotated towards the front by `count` places, or towards the back if that is negative.
define shift (array, count)
{
   variable size = length (array);
   if (size == 0) return array;
   % A negative index counts from the end, so the sign of the remainder does not matter.
   return array[([0:size-1] + count) mod size];
}

private define is_permutation (indices)
{
   variable size = length (indices);
   if (any (indices < 0 or indices >= size)) return 0;
   variable seen = Char_Type[size];
   seen[indices] = 1;
   return all (seen);
}

%! rearrange (items, Array_Type indices)
%  Reorder an array or a list in place, so that item i is the one that was at `indices[i]`.
define rearrange (items, indices)
{
   if (__is_same (items, indices))
     throw InvalidParmError, "The array to be rearranged must not be the same as the permutation.";
   variable i, size = length (indices);
   if (size == 0) return;
   if (typeof (indices) == List_Type) indices = list_to_array (indices);
   ifnot (is_permutation (indices)) throw InvalidParmError, "Invalid permutation.";

   variable rearranged = items[indices];
   if (typeof (items) == Array_Type && __is_numeric (items) && length (array_shape (items)) == 1)
     items[[0:size-1]] = rearranged;
   else
     _for i (0, size - 1, 1) items[i] = rearranged[i];
}

provide ("arrayfuns");
