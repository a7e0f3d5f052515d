/** The size of a terminal, or of a part of one, in character cells. */
export interface Size {
  readonly rows: number;
  readonly cols: number;
}

/** Environment variables, such as TERM, COLORTERM and LANG, that describe a terminal. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** The half of a terminal that a screen draws on. */
export interface OutputDevice {
  size(): Size;
  /** Sends all of `bytes`, in order. The caller reuses the buffer, so a device that keeps them must copy. */
  write(bytes: Uint8Array): void;
  /**
   * Lets a screen skip frames on a slow link. A device that is backed up returns true, and calls `resume` once it has
   * drained; otherwise it returns false.
   */
  whenDrained?(resume: () => void): boolean;
}
