import { WidgetKeys } from "../interaction.js";

/** For each action, its keys in less. */
const KEYS = {
  lineDown: ["j", "down", "enter", "e", "ctrl+e", "ctrl+n", "ctrl+j"],
  lineUp: ["k", "up", "y", "ctrl+y", "ctrl+p", "ctrl+k"],
  lineDownPastEnd: ["J"],
  pageDown: ["space", "f", "pagedown", "ctrl+f", "ctrl+v"],
  pageUp: ["b", "pageup", "ctrl+b", "alt+v"],
  windowDown: ["z"],
  windowUp: ["w"],
  halfPageDown: ["d", "ctrl+d"],
  halfPageUp: ["u", "ctrl+u"],
  left: ["left"],
  right: ["right"],
  lineStart: ["ctrl+left"],
  start: ["g", "<", "home", "alt+<"],
  end: ["G", ">", "end", "alt+>"],
  percent: ["p", "%"],
  follow: ["F"],
  searchForward: ["/"],
  searchBackward: ["?"],
  nextMatch: ["n"],
  previousMatch: ["N"],
  toggleHighlight: ["alt+u"],
  setMark: ["m"],
  goToMark: ["'"],
  toggleWrap: ["- S"],
  toggleLineNumbers: ["- N"],
  toggleIgnoreCase: ["- i"],
  showPosition: ["=", "ctrl+g"],
  quit: ["q", "Q", "Z Z"],
} as const;

export type PagerAction = keyof typeof KEYS;

export const pagerKeys = new WidgetKeys<PagerAction>(
  Object.fromEntries(Object.entries(KEYS).flatMap(([action, keys]) => keys.map((key) => [key, action as PagerAction]))),
);
