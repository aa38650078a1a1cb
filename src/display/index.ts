import { type Value, notImplemented } from "../values/index.js";
import type { DisplaySettings } from "./settings.js";

export { DEFAULT_DISPLAY, type DisplaySettings } from "./settings.js";

/** What a statement without a semicolon prints. */
export function namedText(_name: string, _value: Value, _settings: DisplaySettings): string {
  notImplemented("display");
}

/** What `disp` prints. */
export function dispText(_value: Value, _settings: DisplaySettings): string {
  notImplemented("disp");
}
