% Filtering and combining structs.

%! Integer_Type struct_field_exists (Struct_Type record, String_Type name)
%  1 if the struct has a field of that name, otherwise 0.
define struct_field_exists (record, name)
{
   variable field, fields = get_struct_field_names (record);
   if (typeof (name) != String_Type) return length (where (name == fields));
   foreach field (fields) if (field == name) return 1;
   return 0;
}

% An array without that dimension stays as it is.
private define filter_along (array, index, dimension)
{
   variable axis, rank = length (array_shape (array)), indices = {};
   if (dimension < 0) dimension += rank;
   if (dimension < 0 || dimension >= rank) return array;
   _for axis (0, rank - 1, 1) list_append (indices, axis == dimension ? index : [:]);
   return array[__push_list (indices)];
}

%! struct_filter (Struct_Type record, index [; dim=n, copy])
%  Replace each field that is an array with `field[index]`. With `dim`, the index applies to that dimension alone.
%  With `copy`, the struct is left as it is and a filtered one is returned.
define struct_filter (record, index)
{
   variable name, dimension = qualifier ("dim"), makes_copy = qualifier_exists ("copy");
   if (makes_copy) record = @record;
   foreach name (get_struct_field_names (record))
     {
        variable value = get_struct_field (record, name);
        if (typeof (value) != Array_Type) continue;
        set_struct_field (record, name, dimension == NULL ? value[index] : filter_along (value, index, dimension));
     }
   if (makes_copy) return record;
}

%! Struct_Type struct_combine (parts...)
%  A struct with the fields of all the parts, the later value winning. A string, or an array of them, names fields.
define struct_combine ()
{
   variable part, name, parts = __pop_list (_NARGS);
   % A field takes the place at which it is last named.
   variable places = Assoc_Type[Int_Type], next_place = 0;
   foreach part (parts)
     {
        if (part == NULL) continue;
        foreach name (is_struct_type (part) ? get_struct_field_names (part) : [part])
          {
             places[name] = next_place;
             next_place++;
          }
     }
   if (length (places) == 0) return NULL;

   variable combined = @Struct_Type (assoc_get_keys (places)[array_sort (assoc_get_values (places))]);
   foreach part (parts)
     {
        ifnot (is_struct_type (part)) continue;
        foreach name (get_struct_field_names (part)) set_struct_field (combined, name, get_struct_field (part, name));
     }
   return combined;
}

provide ("structfuns");
