% Parsing command-line options.

% Options tell the error handler of a bad word, and throw if it returns.
private define reject (parser, name, reason)
{
   variable text = "Option $name: $reason"$;
   if (parser.usage_error != NULL) (@parser.usage_error) (text);
   throw UsageError, text;
}

private define as_text (parser, name, text)
{
   return text;
}

private define as_integer (parser, name, text)
{
   if (__is_datatype_numeric (_slang_guess_type (text)) == 1)
     {
        try return integer (text);
        catch SyntaxError;
     }
   reject (parser, name, "error parsing '$text' as an integer"$);
}

private define as_number (parser, name, text)
{
   if (__is_datatype_numeric (_slang_guess_type (text))) return atof (text);
   reject (parser, name, "error parsing value '$text' as a number"$);
}

private define converter_for (type)
{
   switch (type)
     { case NULL: return NULL; }
     { case "str" or case "string": return &as_text; }
     { case "int": return &as_integer; }
     { case "float" or case "double": return &as_number; }
   throw InvalidParmError, "type=$type is not supported"$;
}

%! cmdopt_add (parser, String_Type names, Ref_Type target, arguments... [; qualifiers])
%  Add an option named as in "v|verbose". `target` is a variable to set, or a function to call with the option's
%  value, if it has one, and `arguments`. `type="str"|"int"|"float"` makes it take a value, which `optional=fallback`
%  lets the user leave out, and `append` collects the values in a list. An option with no type stores `default`
%  (or 1), counts with `inc`, or changes bits with `band=mask` and `bor=bits`.
define cmdopt_add ()
{
   if (_NARGS < 3) throw InvalidParmError, "cmdopt_add needs a parser, the option's names and a reference";
   variable parser, names, target, extra_arguments = __pop_list (_NARGS - 3);
   (parser, names, target) = ();
   variable convert = converter_for (qualifier ("type")), is_optional = qualifier_exists ("optional");
   if (is_optional && convert == NULL) throw InvalidParmError, "option $names requires the 'type' qualifier"$;

   variable option = struct
     {
        names = strchop (names, '|', 0), target = target, extra_arguments = extra_arguments,
        convert = convert, is_optional = is_optional,
        default_value = qualifier ("default", is_optional ? qualifier ("optional") : 1),
        increments = qualifier_exists ("inc"), appends = qualifier_exists ("append"),
        band = qualifier ("band"), bor = qualifier ("bor")
     };
   list_append (parser.opt_list, option);
}

private define find_option (parser, name)
{
   variable option;
   foreach option (parser.opt_list)
     {
        if (any (option.names == name)) return option;
     }
   reject (parser, name, "not supported/unknown");
}

private define store (option, value)
{
   variable target = option.target;
   ifnot (option.appends)
     {
        @target = value;
        return;
     }
   if (not __is_initialized (target) || @target == NULL) @target = {};
   else if (typeof (@target) != List_Type) @target = {@target};
   list_append (@target, value);
}

private define apply_flag (option)
{
   variable target = option.target;
   if (__is_callable (target)) (@target) (__push_list (option.extra_arguments));
   else if (option.increments) @target = @target + 1;
   else if (option.band == NULL && option.bor == NULL) store (option, option.default_value);
   else
     {
        if (option.band != NULL) @target = @target & option.band;
        if (option.bor != NULL) @target = @target | option.bor;
     }
}

% `text` is what was joined to the option, or NULL. Without it, a required value is the next word.
private define apply_value (parser, option, name, text, words)
{
   if (text == NULL && not option.is_optional)
     {
        if (words.next >= length (words.argv)) reject (parser, name, "value expected");
        text = words.argv[words.next];
        words.next++;
     }
   variable value = text == NULL ? option.default_value : (@option.convert) (parser, name, text);
   if (__is_callable (option.target)) (@option.target) (value, __push_list (option.extra_arguments));
   else store (option, value);
}

% --name or --name=value
private define parse_long (parser, word, words)
{
   variable equals = is_substrbytes (word, "=");
   variable name = substrbytes (word, 3, equals ? equals - 3 : -1);
   variable text = equals ? substrbytes (word, equals + 1, -1) : NULL;
   variable option = find_option (parser, name);
   if (option.convert != NULL) apply_value (parser, option, name, text, words);
   else if (text == NULL) apply_flag (option);
   else reject (parser, name, "value not supported");
}

% -abc, where the first letter that takes a value takes the rest of the word.
private define parse_letters (parser, word, words)
{
   variable i;
   _for i (2, strcharlen (word), 1)
     {
        variable name = substr (word, i, 1), option = find_option (parser, name);
        if (option.convert == NULL)
          {
             apply_flag (option);
             continue;
          }
        variable text = substr (word, i + 1, -1);
        return apply_value (parser, option, name, text == "" ? NULL : text, words);
     }
}

%! Integer_Type cmdopt_process (parser, Array_Type argv, Integer_Type start)
%  Act on the options from `argv[start]` on, up to the first other word or `--`. Returns the index of what follows.
define cmdopt_process (parser, argv, start)
{
   variable words = struct { argv = argv, next = start };
   while (words.next < length (argv))
     {
        variable word = argv[words.next];
        if (word[0] != '-' || word == "-") break;
        words.next++;
        if (word == "--") break;
        if (word[1] == '-') parse_long (parser, word, words);
        else parse_letters (parser, word, words);
     }
   return words.next;
}

%! Struct_Type cmdopt_new ([Ref_Type onError])
%  A parser of options, with the methods `add` and `process`. A bad option is described to `onError (text)`, and is a
%  UsageError if that returns.
define cmdopt_new ()
{
   variable on_error = NULL;
   if (_NARGS == 1) on_error = ();
   return struct { usage_error = on_error, opt_list = {}, add = &cmdopt_add, process = &cmdopt_process };
}

provide ("cmdopt");
