/** The test matrices of `gallery` that hold repeatable random data, or random data with a given structure. */
import { type Call, p } from "../../interpreter/declare.js";
import { type Value, charRow, isText, realParts, rowVector, toNumber } from "../../values/index.js";

/** Draws from a stream that all the numeric arguments select, and leaves the script's own stream where it was. */
function repeatable(generator: string, drawer: string, leading: number): (args: Value[], call: Call) => Value {
  return (args, call) => {
    const { runtime } = call;
    const rest = args.slice(leading);
    const cls = isText(rest.at(-1)) ? rest.splice(-1) : [];
    if (rest.length < 2) throw call.error("the data need a size and a number J that selects them");
    const seed = [...args.slice(0, leading), ...rest].flatMap((arg) => [
      ...realParts(p.realArray("each parameter").check(arg, call)),
    ]);
    const setState = (state: Value): unknown => runtime.callable(generator)([charRow("state"), state], 0);
    const before = runtime.call(generator, charRow("state"));
    try {
      setState(rowVector(seed));
      return runtime.call(drawer, ...args.slice(0, leading), ...rest.slice(0, -1), ...cls);
    } finally {
      setState(before);
    }
  };
}

/** A matrix with random singular vectors, whose singular values fall from 1 to 1 / KAPPA in the way that MODE says. */
function randsvd(args: Value[], call: Call): Value {
  const { runtime } = call;
  if (args.length === 0 || args.length > 3)
    throw call.error("randsvd takes a size, KAPPA and MODE, and no bandwidths here");
  const sizes = [...realParts(p.realArray("N").check(args[0], call))].map((size) =>
    p.positiveInteger("N").check(size, call),
  );
  if (sizes.length < 1 || sizes.length > 2) throw call.error("N must be a 1 or 2 element integer");
  const kappa = p.realScalar("KAPPA").check(args[1] ?? 2 ** 26, call);
  const mode = p.integer("MODE").check(args[2] ?? 3, call);
  if (!(kappa >= 1)) throw call.error("KAPPA must be at least 1");
  const profiles: ((share: number) => number)[] = [
    (share) => (share === 0 ? 1 : 1 / kappa),
    (share) => (share < 1 ? 1 : 1 / kappa),
    (share) => kappa ** -share,
    (share) => 1 - share * (1 - 1 / kappa),
    () => kappa ** -toNumber(runtime.call("rand")),
  ];
  const profile = profiles[Math.abs(mode) - 1];
  if (profile === undefined) throw call.error(`unknown MODE '${mode}'`);
  const count = Math.min(...sizes);
  const [left, right] = [sizes[0], sizes[sizes.length - 1]].map(
    (size) => runtime.callable("qr")([runtime.call("randn", size, count), 0], 2)[0],
  );
  const values = rowVector(Array.from({ length: count }, (_, k) => profile(k / (count - 1 || 1))));
  return runtime.call("mtimes", runtime.call("times", left, values), runtime.call("transpose", right));
}

export const RANDOM: Readonly<Record<string, (args: Value[], call: Call) => Value>> = {
  uniformdata: repeatable("rand", "rand", 0),
  normaldata: repeatable("randn", "randn", 0),
  integerdata: repeatable("rand", "randi", 1),
  randsvd,
};
