% A calculator shell on slsh_readline, with completion, a history and a key of its own.
% What is typed is parsed here, and never run as S-Lang.

private variable HELP = `Type a sum such as 2 * (3 + 4) ^ 2, sqrt 2 or r = 1.5. The last result is ans.
Tab completes names, and Alt+= replaces the line with its value.
vars lists the variables, and Ctrl+D or quit leaves.`;

private variable Variables = Assoc_Type[Double_Type];
Variables["pi"] = PI; Variables["π"] = PI; Variables["e"] = E; Variables["ans"] = 0;

private variable Functions = struct {
   sqrt = &sqrt, exp = &exp, ln = &log, log = &log10, abs = &abs, round = &round, floor = &floor, ceil = &ceil,
   sin = &sin, cos = &cos, tan = &tan, asin = &asin, acos = &acos, atan = &atan,
};

private variable NAME_BYTES = "a-zA-Z0-9_\x80-\xFF";

% --- Tokens. Token is the one that the parser is looking at, and "" at the end.

private variable Text, Position, Token;

private define next_token ()
{
   variable start = strskipbytes (Text, " \t", Position), end = strskipbytes (Text, "0-9.", start);
   if (end == start) end = strskipbytes (Text, NAME_BYTES, start);
   else if (end < strbytelen (Text) && (Text[end] == 'e' || Text[end] == 'E'))
     end = strskipbytes (Text, "0-9", strskipbytes (Text, "+-", end + 1));
   if (end == start && end < strbytelen (Text)) end++;
   Token = substrbytes (Text, start + 1, end - start);
   Position = end;
}

private define accept (token)
{
   if (Token != token) return 0;
   next_token ();
   return 1;
}

private define fail (problem) { throw SyntaxError, problem; }

private define unexpected ()
{
   fail (Token == "" ? "the sum is unfinished" : "unexpected " + (Token[0] < ' ' ? make_printable_string (Token) : Token));
}

private define is_name (token) { return token != "" && (token[0] > 127 || token[0] == '_' || isalpha (token[0])); }

% --- The grammar: a function for each level of precedence, which returns the value of what it has read.

private define terms ();
private define signed ();
private define operand ();

private define operand ()
{
   variable token = Token, value;
   if (accept ("("))
     {
        value = terms ();
        ifnot (accept (")")) unexpected ();
        return value;
     }
   ifnot (is_name (token) || string_match (token, "^[0-9]*\\.?[0-9]*[eE]?[-+]?[0-9]*$") && string_match (token, "[0-9]\\.?$"))
     unexpected ();
   next_token ();
   ifnot (is_name (token)) return atof (token);
   if (assoc_key_exists (Variables, token)) return Variables[token];
   ifnot (struct_field_exists (Functions, token)) fail (token + " is unknown");
   return (@get_struct_field (Functions, token)) (Token == "(" ? operand () : signed ());
}

private define signed ()
{
   if (accept ("-")) return -signed ();
   () = accept ("+");
   variable base = operand ();
   return accept ("^") ? base ^ signed () : base;
}

private define factors ()
{
   variable value = signed ();
   forever
     if (accept ("*")) value *= signed ();
     else if (accept ("/")) value /= signed ();
     else if (accept ("%")) value = value mod signed ();
     else return value;
}

private define terms ()
{
   variable value = factors ();
   forever
     if (accept ("+")) value += factors ();
     else if (accept ("-")) value -= factors ();
     else return value;
}

private define evaluate (text)
{
   (Text, Position) = (text, 0);
   next_token ();
   variable value = terms ();
   if (Token != "") unexpected ();
   return value;
}

% --- The shell

private define colored (code, text) { return isatty (stdout) ? "\e[${code}m$text\e[m"$ : text; }
private define format (value) { return sprintf ("%.15g", value); }

private define list_variables ()
{
   variable name, names = assoc_get_keys (Variables);
   foreach name (names[array_sort (names)]) vmessage ("%s = %s", name, colored (33, format (Variables[name])));
}

private define calculate (line)
{
   variable equals = is_substrbytes (line, "="), name = equals ? strtrim (substrbytes (line, 1, equals - 1)) : "ans";
   ifnot (is_name (name) && strskipbytes (name, NAME_BYTES) == strbytelen (name)) fail ("only a name can stand before =");
   Variables["ans"] = evaluate (substrbytes (line, equals + 1, -1));
   Variables[name] = Variables["ans"];
   vmessage ("= %s", colored ("1;33", format (Variables[name])));
}

private define obey (line)
{
   variable problem;
   try (problem)
     {
        switch (strtrim (line))
          { case "": }
          { case "help": message (HELP); }
          { case "vars": list_variables (); }
          { case "quit": exit (0); }
          { calculate (line); }
     }
   catch SyntaxError, StackOverflowError: message (colored (31, problem.message));
}

% Returns the candidates, and the offset of the text that one of them would replace.
private define complete (line, point)
{
   variable start = point;
   while (start > 0 && strskipbytes (line, NAME_BYTES, start - 1) >= start) start--;
   variable names = [assoc_get_keys (Variables), get_struct_field_names (Functions)];
   if (start == 0) names = [names, "help", "vars", "quit"];
   names = names[wherenot (strnbytecmp (names, substrbytes (line, start + 1, -1), point - start))];
   return names[array_sort (names)], start;
}

slsh_readline_init ("calculator");

private define replace_with_value ()
{
   try rline_set_line (format (evaluate (rline_get_line ())));
   catch SyntaxError, StackOverflowError: rline_call ("beep");
}

define slsh_main ()
{
   variable reader = slsh_readline_new ("calculator"), entry, line;
   rline_set_completion_callback (&complete);
   rline_setkey (&replace_with_value, "\e=");
   message (HELP);
   forever
     {
        try entry = slsh_readline (reader, colored ("1;36", "calc>") + " ");
        catch UserBreakError: continue;
        if (entry == NULL) break;
        % A paste may bring several lines at once.
        foreach line (strchop (entry, '\n', 0)) obey (line);
     }
}
