// Checks screens in the emulator against a model of the scene that shares no code with the library.
import { eastAsianWidth } from "get-east-asian-width";
import { playScript } from "./script.mjs";

/** A player that only keeps cells. `onFrame` is given a function that compares them with an emulator's. */
function modelPlayer({ rows, cols }, onFrame) {
  const texts = new Array(rows * cols).fill(" ");
  const objects = new Array(rows * cols).fill(0);
  const colors = [[-1, -1]];
  let [row, col, color] = [0, 0, 0];
  const put = (text) => {
    if (col >= cols) return;
    texts[row * cols + col] = text;
    objects[row * cols + col++] = color;
  };
  const firstDifference = (emulator) => {
    for (let index = 0; index < texts.length; index++) {
      const at = { row: Math.floor(index / cols), col: index % cols };
      const { text, style } = emulator.cell(at);
      const [fg, bg] = colors[objects[index]];
      const isRight = text === texts[index] && (style.bg ?? -1) === bg && (text === " " || (style.fg ?? -1) === fg);
      if (!isRight) return `row ${at.row}, column ${at.col} shows "${text}" in ${JSON.stringify(style)}`;
    }
    return undefined;
  };
  return {
    defineColor(object, fg, bg) {
      colors[object] = [fg, bg];
    },
    goTo(toRow, toCol) {
      [row, col] = [toRow, toCol];
    },
    useColor(object) {
      color = object;
    },
    write(text) {
      for (const character of text) {
        put(character);
        if (character > "~" && eastAsianWidth(character.codePointAt(0)) === 2) put("");
      }
    },
    eraseRest() {
      texts.fill(" ", row * cols + col, (row + 1) * cols);
      objects.fill(color, row * cols + col, (row + 1) * cols);
    },
    refresh: () => onFrame(firstDifference),
  };
}

/**
 * Gives the emulator one item of `frames` for each refresh, and compares the screens after every `interval`th and the
 * last. Returns what is wrong with the first that differs.
 */
export function checkFrames(script, emulator, frames, interval = 1) {
  let frame = 0;
  let problem;
  const onFrame = (firstDifference) => {
    emulator.write(frames[frame++]);
    if (problem || (frame % interval !== 0 && frame < frames.length)) return;
    const difference = firstDifference(emulator);
    if (difference) problem = `frame ${frame}: ${difference}`;
  };
  playScript(script, modelPlayer(script, onFrame));
  return problem;
}

/** For a player whose frames cannot be told apart in its output. */
export function checkLastFrame(script, emulator, bytes) {
  const frameCount = script.kinds.filter((kind) => kind === 0x52).length;
  return checkFrames(script, emulator, [bytes, ...new Array(frameCount - 1).fill("")], frameCount);
}
