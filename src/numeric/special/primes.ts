/** Primes and factors, exact for all 64-bit integers. */
import type { Poll } from "../linear/matrix.js";

/** Eratosthenes' sieve. Entry k of `composite`, which starts as zeros, stands for 2k + 1. */
export function sieve(composite: Uint8Array, poll: Poll): void {
  composite[0] = 1;
  for (let prime = 3; prime * prime < 2 * composite.length; prime += 2) {
    if (composite[prime >> 1]) continue;
    poll();
    for (let k = (prime * prime - 1) / 2; k < composite.length; k += prime) composite[k] = 1;
  }
}

/** With these witnesses the test of Miller and Rabin makes no mistake below 3e23. */
const WITNESSES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n];
const TRIAL_LIMIT = 2 ** 31 - 1;

function smallestFactor(n: number): number {
  if (n % 2 === 0) return 2;
  if (n % 3 === 0) return 3;
  for (let d = 5; d * d <= n; d += 6) {
    if (n % d === 0) return d;
    if (n % (d + 2) === 0) return d + 2;
  }
  return n;
}

function power(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n;
  for (let square = base, rest = exponent; rest > 0n; rest >>= 1n, square = (square * square) % modulus) {
    if (rest & 1n) result = (result * square) % modulus;
  }
  return result;
}

export function isPrime(whole: number | bigint): boolean {
  if (whole <= TRIAL_LIMIT) return whole >= 2 && smallestFactor(Number(whole) | 0) === Number(whole);
  const n = BigInt(whole);
  if (WITNESSES.some((prime) => n % prime === 0n)) return false;
  let [odd, twos] = [n - 1n, 0];
  for (; odd % 2n === 0n; twos++) odd /= 2n;
  return WITNESSES.every((witness) => {
    let x = power(witness, odd, n);
    if (x === 1n) return true;
    for (let k = 1; k < twos && x !== n - 1n; k++) x = (x * x) % n;
    return x === n - 1n;
  });
}

function bigGcd(a: bigint, b: bigint): bigint {
  return b === 0n ? a : bigGcd(b, a % b);
}

/** A proper divisor of a composite number, by Pollard's rho method. */
function divisorOf(n: bigint): bigint {
  if (n <= TRIAL_LIMIT) return BigInt(smallestFactor(Number(n)));
  if (n % 2n === 0n) return 2n;
  for (let offset = 1n; ; offset++) {
    const next = (x: bigint): bigint => (x * x + offset) % n;
    let [slow, fast, divisor] = [2n, 2n, 1n];
    while (divisor === 1n) {
      [slow, fast] = [next(slow), next(next(fast))];
      divisor = bigGcd(n, slow > fast ? slow - fast : fast - slow);
    }
    if (divisor !== n) return divisor;
  }
}

/** In increasing order, with repeats. Below 2, the number itself. */
export function primeFactors(n: bigint): bigint[] {
  if (n < 2n || isPrime(n)) return [n];
  const divisor = divisorOf(n);
  return [...primeFactors(divisor), ...primeFactors(n / divisor)].sort((a, b) => Number(a - b));
}
