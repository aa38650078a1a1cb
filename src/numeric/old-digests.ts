/** The message digests MD2 (RFC 1319) and MD4 (RFC 1320), which are too old for the usual libraries. */
import type { Poll } from "./linear/matrix.js";

/** The first decimal digits of pi, by Machin's formula. */
function digitsOfPi(count: number): number[] {
  const arccot = (x: bigint): bigint => {
    let sum = 0n;
    for (let power = 10n ** BigInt(count + 10) / x, n = 1n; power !== 0n; power /= -x * x, n += 2n) sum += power / n;
    return sum;
  };
  return Array.from(String(16n * arccot(5n) - 4n * arccot(239n)).slice(0, count), Number);
}

/** MD2's table is a shuffle of the bytes whose random numbers are the digits of pi. */
function md2Table(): Uint8Array {
  const digits = digitsOfPi(800).reverse();
  const below = (n: number): number => {
    let [x, range] = [0, 1];
    for (; range < n; range *= 10) x = 10 * x + (digits.pop() ?? 0);
    return x < range - (range % n) ? x % n : below(n);
  };
  const table = new Uint8Array(256).map((_, i) => i);
  for (let i = 1; i < 256; i++) {
    const j = below(i + 1);
    [table[i], table[j]] = [table[j], table[i]];
  }
  return table;
}

export function md2(message: Uint8Array, poll: Poll): Uint8Array {
  const [table, padding] = [md2Table(), 16 - (message.length % 16)];
  const end = message.length + padding;
  const padded = new Uint8Array(end + 16).fill(padding, 0, end);
  padded.set(message);
  for (let i = 0, last = 0; i < end; i++) last = padded[end + (i % 16)] ^= table[padded[i] ^ last];
  const state = new Uint8Array(48);
  for (let at = 0; at < padded.length; at += 16) {
    if (at % 4096 === 0) poll();
    for (let j = 0; j < 16; j++) state[32 + j] = (state[16 + j] = padded[at + j]) ^ state[j];
    for (let round = 0, last = 0; round < 18; last = (last + round++) % 256) {
      for (let j = 0; j < 48; j++) last = state[j] ^= table[last];
    }
  }
  return state.slice(0, 16);
}

const MD4_ROUNDS = [
  {
    mix: (x: number, y: number, z: number) => (x & y) | (~x & z),
    constant: 0,
    shifts: [3, 7, 11, 19],
    words: "0123456789abcdef",
  },
  {
    mix: (x: number, y: number, z: number) => (x & y) | (x & z) | (y & z),
    constant: 0x5a827999,
    shifts: [3, 5, 9, 13],
    words: "048c159d26ae37bf",
  },
  {
    mix: (x: number, y: number, z: number) => x ^ y ^ z,
    constant: 0x6ed9eba1,
    shifts: [3, 9, 11, 15],
    words: "084c2a6e195d3b7f",
  },
];

export function md4(message: Uint8Array, poll: Poll): Uint8Array {
  const padded = new Uint8Array(64 * Math.ceil((message.length + 9) / 64));
  padded.set(message);
  padded[message.length] = 0x80;
  const view = new DataView(padded.buffer);
  view.setBigUint64(padded.length - 8, 8n * BigInt(message.length), true);
  let state = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];
  for (let at = 0; at < padded.length; at += 64) {
    if (at % 65536 === 0) poll();
    let [a, b, c, d] = state;
    for (const { mix, constant, shifts, words } of MD4_ROUNDS) {
      for (let i = 0; i < 16; i++) {
        const sum = (a + mix(b, c, d) + view.getInt32(at + 4 * parseInt(words[i], 16), true) + constant) | 0;
        [a, b, c, d] = [d, (sum << shifts[i % 4]) | (sum >>> (32 - shifts[i % 4])), b, c];
      }
    }
    state = [a, b, c, d].map((word, k) => (word + state[k]) | 0);
  }
  return new Uint8Array(16).map((_, i) => state[i >> 2] >>> (8 * (i % 4)));
}
