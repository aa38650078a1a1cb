import { expect, test } from "vitest";
import { Recall } from "../../src/node/recall.js";
import { ViKeys, ViMemory } from "../../src/node/vi-keys.js";

/** Starts in command mode at the first character. `<` stands for Escape. */
function typed(line, keys) {
  const vi = new ViKeys(new ViMemory(), new Recall(["first", "second"]));
  let state = vi.escape({ line, cursor: 0 });
  for (const key of keys) {
    const { line: text, cursor } = state;
    if (key === "<") state = vi.escape(state);
    else if (vi.isInserting) state = { line: text.slice(0, cursor) + key + text.slice(cursor), cursor: cursor + 1 };
    else state = vi.press(key, state);
  }
  return state.line;
}

test.each([
  ["dw", "= sin(b) + c"],
  ["2dw", "sin(b) + c"],
  ["d2W", "sin(b) + c"],
  ["cwz<", "z = sin(b) + c"],
  ["wwcecos<", "a = cos(b) + c"],
  ["f(lct)xy<", "a = sin(xy) + c"],
  ["f ;D", "a ="],
  ["$bd0", "+ c"],
  ["$F(dT=", "a =(b) + c"],
  ["10lx", "a = sin(b)+ c"],
  ["xp", " a= sin(b) + c"],
  ["yw$p", "a = sin(b) + ca "],
  ["x..u", "= sin(b) + c"],
  ["A;<.", "a = sin(b) + c;;"],
  ["~", "A = sin(b) + c"],
  ["ddix<", "x"],
  ["kkj", "second"],
  ["kj", "a = sin(b) + c"],
  ["/fi\r", "first"],
  ["dfzq", "a = sin(b) + c"],
])("%s", (keys, expected) => expect(typed("a = sin(b) + c", keys)).toBe(expected));
