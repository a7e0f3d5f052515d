/** The modifier keys that were held. */
export interface Modifiers {
  readonly ctrl: boolean;
  readonly alt: boolean;
  readonly shift: boolean;
}

export interface KeyEvent extends Modifiers {
  readonly type: "key";
  /** The key with its modifiers, spelled as in a keymap: "a", "G", "space", "up", "ctrl+x", "ctrl+alt+left". */
  readonly key: string;
  /** The key without its modifiers: "left" for "ctrl+alt+left". */
  readonly name: string;
  /** What the key types, or "" if it types nothing. */
  readonly text: string;
  /** The bytes that the terminal sent, one character each. */
  readonly sequence: string;
  /** Set by a keymap that used the key. Ctrl+C and Ctrl+Z interrupt and suspend the program unless it is set. */
  handled?: boolean;
}

export type MouseButton =
  "left" | "middle" | "right" | "back" | "forward" | "wheelup" | "wheeldown" | "wheelleft" | "wheelright" | "none";

export interface MouseEvent extends Modifiers {
  readonly type: "mouse";
  /** A notch of the wheel is a "wheel". A "drag" is a "move" with a button held. */
  readonly action: "press" | "release" | "drag" | "move" | "wheel";
  readonly button: MouseButton;
  /** Counted from 0, as on a screen. */
  readonly row: number;
  readonly col: number;
}

export interface PasteEvent {
  readonly type: "paste";
  /** Line ends are "\n", however the terminal sent them. */
  readonly text: string;
}

export interface FocusEvent {
  readonly type: "focus";
  readonly focused: boolean;
}

/** The window has a new size, or the program is back from the background: time to draw again. */
export interface ResizeEvent {
  readonly type: "resize";
  readonly rows: number;
  readonly cols: number;
}

export type TerminalEvent = KeyEvent | MouseEvent | PasteEvent | FocusEvent | ResizeEvent;
