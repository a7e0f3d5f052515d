/** What an interpreter needs from the world. All text, paths included, is in byte strings. */
export interface Host {
  /** Whether strings are UTF-8. */
  readonly utf8: boolean;
  /** Shows the text of `message`, which has no newline at its end. */
  message(text: string): void;
  /** Writes traces and warnings, newlines included. */
  writeError(text: string): void;
  /** For `#if$NAME` and "$NAME"$. Without it there is no environment. */
  getenv?(name: string): string | undefined;
  /** Without it, only the embedded library can be loaded. */
  files?: SourceFiles;
  /** Told of a stretch of work that would be over before V8's optimiser had repaid the processors that it takes. */
  pauseOptimiser?(isPaused: boolean): void;
}

export interface SourceFiles {
  /** When a regular file was last changed, in any unit; `undefined` if the path is not one. */
  modifiedAt(path: string): number | undefined;
  isFolder?(path: string): boolean;
  /** The file's bytes. Throws OpenError. */
  read(path: string): Uint8Array;
}
