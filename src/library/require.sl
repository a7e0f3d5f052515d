% Features: a record of what has been loaded into which namespace.

private variable Features = Assoc_Type[Int_Type, 0];

private define key_of (feature, ns)
{
   if (ns == NULL) ns = current_namespace ();
   return (ns == "" ? "Global" : ns) + "->" + feature;
}

%! Integer_Type _featurep (String_Type feature [, String_Type namespace])
%  1 if the feature has been provided or required in the namespace (by default the current one), otherwise 0.
public define _featurep ()
{
   variable ns = _NARGS == 2 ? () : NULL;
   variable feature = ();
   return Features[key_of (feature, ns)];
}

%! provide (String_Type feature [, String_Type namespace])
%  Record that the feature is present in the namespace, so that `require` does not load it.
public define provide ()
{
   variable ns = _NARGS == 2 ? () : NULL;
   variable feature = ();
   Features[key_of (feature, ns)] = 1;
}

%! require (String_Type feature [, String_Type namespace [, String_Type file]])
%  Load a file or module into the namespace, unless it is already there. The file is named after the feature by default.
public define require ()
{
   ifnot (1 <= _NARGS <= 3) usage ("require (feature [,namespace [,file]])");
   variable file = _NARGS == 3 ? () : NULL;
   variable ns = _NARGS >= 2 ? () : NULL;
   variable feature = ();
   variable key = key_of (feature, ns);
   if (Features[key]) return;

   if (file == NULL) file = feature;
   if (ns == NULL) ns = current_namespace ();
   () = evalfile (file, ns == "" ? "Global" : ns);
   if (file == feature) Features[key] = 1;
   % The warning is the wrong way round, as it is in S-Lang 2.3.3.
   else if (Features[key]) vmessage ("***Warning: feature %s not provided by %s", feature, file);
}
