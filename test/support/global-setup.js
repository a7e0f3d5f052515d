// Tests import src/, which needs the one module that the build generates.
import { buildEngine } from "../../scripts/build-engine.mjs";

export const setup = () => buildEngine();
