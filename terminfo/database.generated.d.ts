/** The standard capabilities in the order of a compiled entry, separated by spaces. */
interface NameTables {
  readonly flags: string;
  readonly numbers: string;
  readonly strings: string;
}

export const terminfoNames: NameTables;
export const termcapNames: NameTables;
/** Compiled entries in base 64, by terminal name. */
export const compiledEntries: Readonly<Record<string, string>>;
export const synchronizedOutput: { readonly begin: string; readonly end: string };
