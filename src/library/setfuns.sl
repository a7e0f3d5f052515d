% Arrays and lists as sets. Sets that can be sorted are, and their results come in the order of the values. The
% elements of other sets are compared in pairs, with _eqs, and keep their places.

private define to_set (value)
{
   if (typeof (value) == List_Type) return value;
   value = [value];
   return length (array_shape (value)) == 1 ? value : value[[:]];
}

% The indices that sort a set, or NULL if its elements have no order.
private define order_of (set)
{
   try
     {
        if (typeof (set) != List_Type) return array_sort (set);
        % Sorting a single item compares nothing, so it would not show whether the item has an order.
        if (length (set) == 1) () = list_sort (set[[0, 0]]);
        return list_sort (set);
     }
   catch TypeMismatchError, NotImplementedError, VariableUninitializedError:
     return NULL;
}

private define contains (set, value)
{
   variable member;
   foreach member (set)
     {
        if (_eqs (member, value)) return 1;
     }
   return 0;
}

private define unique_unsorted (set)
{
   variable i, kept = {}, indices = {};
   _for i (0, length (set) - 1, 1)
     {
        if (contains (kept, set[i])) continue;
        list_append (kept, set[i]);
        list_append (indices, i);
     }
   return list_to_array (indices, Int_Type);
}

%! Array_Type unique (set)
%  The index of the first occurrence of each different value in an array or a list.
define unique ()
{
   if (_NARGS != 1) usage ("indices = unique (set);");
   variable set = ();
   set = to_set (set);
   if (length (set) == 0) return Int_Type[0];
   variable order = order_of (set);
   if (order == NULL) return unique_unsorted (set);

   variable i, sorted = set[order], is_new = Char_Type[length (set)];
   is_new[0] = 1;
   if (typeof (set) == Array_Type)
     is_new[[1:]] = sorted[[1:]] != sorted[[0:length (set) - 2]];
   else
     _for i (1, length (set) - 1, 1) is_new[i] = sorted[i] != sorted[i - 1];
   return order[where (is_new)];
}

% The sets as one array, or NULL if there is a list among them or no type holds them all.
private define join_arrays (sets)
{
   variable set;
   foreach set (sets)
     {
        if (typeof (set) == List_Type) return NULL;
     }
   try
     return [__push_list (sets)];
   catch TypeMismatchError:
     return NULL;
}

private define join_as_list (sets)
{
   variable set, member, joined = {};
   foreach set (sets)
     {
        foreach member (to_set (set)) list_append (joined, member);
     }
   return joined;
}

%! union (sets...)
%  The different values of all the sets: an array if they are arrays that one type can hold, otherwise a list.
define union ()
{
   if (_NARGS == 0) usage ("values = union (set, ...);");
   variable sets = __pop_list (_NARGS), joined = join_arrays (sets);
   if (joined == NULL) joined = join_as_list (sets);
   return joined[unique (joined)];
}

% Walks two sorted sets in step, and flags the elements of the first that the second has.
private define match_sorted (set, other)
{
   variable i = 0, j = 0, size = length (set), other_size = length (other), is_member = Char_Type[size];
   while (i < size && j < other_size)
     {
        if (set[i] < other[j]) i++;
        else if (set[i] == other[j])
          {
             is_member[i] = 1;
             i++;
          }
        else j++;
     }
   return is_member;
}

% The indices of the elements of `set` that are in `other`, or, if `wanted` is 0, that are not.
private define select_members (set, other, wanted)
{
   variable i, size = length (set);
   if (size == 0 || length (other) == 0) return wanted ? Int_Type[0] : [0:size-1];
   variable order = order_of (set), other_order = order_of (other);
   if (order != NULL && other_order != NULL)
     return order[where (match_sorted (set[order], other[other_order]) == wanted)];

   variable is_member = Char_Type[size];
   _for i (0, size - 1, 1) is_member[i] = contains (other, set[i]);
   return where (is_member == wanted);
}

%! Array_Type complement (set, other)
%  The indices of the elements of `set` that are not in `other`.
define complement ()
{
   if (_NARGS != 2) usage ("indices = complement (set, other);");
   variable set, other;
   (set, other) = ();
   return select_members (to_set (set), to_set (other), 0);
}

%! Array_Type intersection (set, others...)
%  The indices of the elements of `set` that are in all of the others.
define intersection ()
{
   if (_NARGS < 2) usage ("indices = intersection (set, other, ...);");
   variable other, others = __pop_list (_NARGS), set = to_set (list_pop (others)), indices = [0:length (set) - 1];
   foreach other (others)
     {
        variable kept = select_members (set[indices], to_set (other), 1);
        % As in S-Lang 2.3.3, the indices are put in the order of the values only when some are left out.
        if (length (kept) < length (indices)) indices = indices[kept];
     }
   return indices;
}

%! ismember (values, set)
%  1 if a value is in the set, otherwise 0. For an array or a list of values, an array of such answers.
define ismember ()
{
   if (_NARGS != 2) usage ("flags = ismember (values, set);");
   variable values, set;
   (values, set) = ();
   variable is_member = Char_Type[length (to_set (values))];
   is_member[select_members (to_set (values), to_set (set), 1)] = 1;
   return (typeof (values) == Array_Type || typeof (values) == List_Type) ? is_member : is_member[0];
}

provide ("setfuns");
