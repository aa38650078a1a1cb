// Small random changes to valid samples. Text and bytes are both strings of one character per byte.
import type { Dice } from "../conformance/dice.js";

const NUMBERS = ["0", "-1", "1", "2", "255", "65536", "2147483647", "4294967296", "1e15", "1e308", "0.5", "NaN", "Inf"];
const WORDS = [
  "\0\0\0\0",
  "\xff\xff\xff\xff",
  "\xff\xff\xff\x7f",
  "\0\0\0\x80",
  "\x01\0\0\0",
  "\0\0\x01\0",
  "\0\0\0\x10",
];

function changed(dice: Dice, text: string, pieces: readonly string[], donor: string): string {
  const at = dice.int(0, text.length);
  const end = Math.min(text.length, at + dice.pick(1, 1, 2, 4, 8, 40));
  const from = dice.int(0, donor.length);
  const replaced = (start, stop, piece) => text.slice(0, start) + piece + text.slice(stop);
  const replacedMatch = (pattern, piece) => {
    const match = dice.pick(...[...text.matchAll(pattern)].slice(0, 2000));
    return match ? replaced(match.index, match.index + match[0].length, piece) : text;
  };
  return dice.pick(
    () => replaced(at, end, ""),
    () => replaced(at, at, dice.pick(...pieces)),
    () => replaced(at, end, dice.pick(...pieces)),
    () => replaced(at, at, donor.slice(from, from + dice.int(1, 30))),
    () => replaced(at, at + 1, String.fromCharCode(dice.int(0, 255))),
    () => replaced(at, at, text.slice(at, end).repeat(dice.pick(1, 2, 300))),
    () => replacedMatch(/\d+/g, dice.pick(...NUMBERS)),
    () => replacedMatch(/[a-z_]\w*/gi, dice.pick(...(donor.match(/[a-z_]\w*/gi) ?? [""]).slice(0, 2000))),
    () => (text.includes("\0") ? replaced(at & ~3, (at & ~3) + 4, dice.pick(...WORDS)) : text),
    () => (dice.chance(0.3) ? text.slice(0, at) : text),
  )();
}

/** `pieces` are the words of the language that the samples are in. */
export function mutated(dice: Dice, samples: readonly string[], pieces: readonly string[]): string {
  let text = dice.pick(...samples);
  for (let left = dice.pick(1, 1, 2, 3, 6); left > 0; left--) text = changed(dice, text, pieces, dice.pick(...samples));
  return text;
}
