// The two widgets that are a label to press: buttons and check boxes.

import type { TerminalEvent } from "../input/events.js";
import type { Region } from "../screen/region.js";
import { required } from "./checks.js";
import { clickIn, type Interactive, type Outcome, WidgetKeys } from "./interaction.js";
import { atMost, rowOf } from "./layout.js";
import { drawLine, padded, type Span, type StyledText, spansOf, widthOf } from "./styled-text.js";
import { defaultTheme, type Theme } from "./theme.js";

export interface Button extends Interactive<"press"> {
  label: StyledText;
}

export interface CheckBox extends Button {
  checked: boolean;
}

const buttonKeys = new WidgetKeys({ enter: "press", space: "press" });

export const buttonFace = (label: StyledText): Span[] => [{ text: "[" }, ...padded(label), { text: "]" }];

/** Only the face itself is highlighted and answers to the mouse. */
function drawFace(region: Region, button: Button, face: StyledText, theme: Theme): void {
  const row = rowOf(region, 0);
  const faceArea = atMost(row, { cols: widthOf(face) });
  button.area = faceArea.bounds;
  row.clear(theme.text);
  drawLine(faceArea, face, theme, { highlight: button.focused === false ? undefined : theme.selected });
}

const labelOf = ({ label }: Button) => required(label, "A label", "text");

export function drawButton(region: Region, button: Button, theme: Theme = defaultTheme): void {
  drawFace(region, button, buttonFace(labelOf(button)), theme);
}

export function handleButton(button: Button, event: TerminalEvent): Outcome {
  const action = buttonKeys.actionFor(button, event);
  if (action === "prefix") return "handled";
  return action || clickIn(button.area, event) ? "activated" : undefined;
}

export function drawCheckBox(region: Region, box: CheckBox, theme: Theme = defaultTheme): void {
  const { checked, unchecked } = theme.symbols;
  drawFace(region, box, [`${box.checked ? checked : unchecked} `, ...spansOf(labelOf(box))], theme);
}

export function handleCheckBox(box: CheckBox, event: TerminalEvent): Outcome {
  const outcome = handleButton(box, event);
  if (outcome !== "activated") return outcome;
  box.checked = !box.checked;
  return "changed";
}
