/* Reads one call a line, with tabs between its words, and prints what libslang makes of it. */
#include <slang.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define IS(name) (strcmp (call, name) == 0)
#define UNARY(name) else if (IS (#name)) print_complex (SLcomplex_##name (result, z))
#define BINARY(name) else if (IS (#name)) print_complex (SLcomplex_##name (result, z, z + 2))

static void ignore (char *message) { (void) message; }
static void print_complex (double *z) { printf ("%.6f %.6f", z[0] + 0.0, z[1] + 0.0); }
static int says_yes (SLprep_Type *prep, char *condition) { (void) prep; return strstr (condition, "yes") != NULL; }

static int print_arguments (int argc, SLcmd_Cmd_Table_Type *table)
{
   for (int i = 1; i < argc; i++)
     {
        if (table->arg_type[i] == SLANG_INT_TYPE) printf ("i%d ", table->int_args[i]);
        else if (table->arg_type[i] == SLANG_DOUBLE_TYPE) printf ("f%.3f ", table->double_args[i]);
        else printf ("s%s ", table->string_args[i]);
     }
   return argc;
}

static void run_command (char *types, char *line)
{
   SLcmd_Cmd_Type commands[] = {{print_arguments, "go", types}, {NULL, "", NULL}};
   SLcmd_Cmd_Table_Type table = {commands};
   printf ("%d", SLcmd_execute_string (line, &table));
}

/* A line of "~" stands for a blank one. */
static void preprocess (int options, char *lines)
{
   SLprep_Type *prep = SLprep_new ();
   SLprep_set_flags (prep, options & 3);
   if (options & 4) SLprep_set_exists_hook (prep, says_yes), SLprep_set_eval_hook (prep, says_yes);
   if (options & 8) SLprep_set_prefix (prep, "@@"), SLprep_set_comment (prep, "//", "");
   for (char *line; (line = strsep (&lines, "|"));) printf ("%d", SLprep_line_ok (*line == '~' ? "\n" : line, prep));
}

static void match (char *pattern, char *text, int flags)
{
   SLRegexp_Type *regexp = SLregexp_compile (pattern, flags);
   SLstrlen_Type offset, length;
   if (regexp == NULL) printf ("faulty");
   else if (SLregexp_match (regexp, text, strlen (text)))
     for (int n = 0; SLregexp_nth_match (regexp, n, &offset, &length) == 0; n++) printf ("%d+%d ", (int) offset, (int) length);
}

int main (void)
{
   char line[4096], buffer[4096];
   SLang_Error_Hook = ignore;
   SLdefine_for_ifdef ("ON");
   while (fgets (line, sizeof line, stdin))
     {
        char *rest = strtok (line, "\n"), *call = strsep (&rest, "\t"), *word[4];
        double z[4], result[2];
        for (int i = 0; i < 4; i++) z[i] = (word[i] = strsep (&rest, "\t")) ? atof (word[i]) : 0;

        if (IS ("cmd")) run_command (word[0], word[1]);
        else if (IS ("prep")) preprocess (atoi (word[0]), word[1]);
        else if (IS ("match")) match (word[0], word[1], atoi (word[2]));
        else if (IS ("quote")) printf ("%s", SLregexp_quote_string (word[0], buffer, sizeof buffer));
        else if (IS ("number")) printf ("%d %d", SLang_guess_type (word[0]), SLatoi ((unsigned char *) word[0]));
        else if (IS ("element"))
          printf ("%s", SLextract_list_element (word[0], atoi (word[1]), ',', buffer, sizeof buffer) ? "null" : buffer);
        else if (IS ("expand"))
          printf ("%s", SLexpand_escaped_string (buffer, word[0], strchr (word[0], 0), 0) ? "null" : buffer);
        else if (IS ("lut"))
          {
             SLmake_lut ((unsigned char *) buffer, (unsigned char *) word[0], atoi (word[1]));
             for (int i = 0; i < 256; i++) printf ("%d", buffer[i]);
          }
        else if (IS ("system")) printf ("%d", SLsystem (word[0]));
        else if (IS ("abs")) printf ("%.6f %.6f", SLcomplex_abs (z), SLmath_hypot (z[2], z[3]));
        BINARY (times); BINARY (divide); BINARY (pow);
        UNARY (sqrt); UNARY (exp); UNARY (log); UNARY (log10);
        UNARY (sin); UNARY (cos); UNARY (tan); UNARY (asin); UNARY (acos); UNARY (atan);
        UNARY (sinh); UNARY (cosh); UNARY (tanh); UNARY (asinh); UNARY (acosh); UNARY (atanh);
        putchar ('\n');
        SLang_restart (1);
        SLang_set_error (0);
     }
   return 0;
}
