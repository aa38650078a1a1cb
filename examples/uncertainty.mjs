// A plugin that adds a data type: a measured value with its standard uncertainty.
//   octavo --plugin examples/uncertainty.mjs --eval 'g = uncertain (9.81234, 0.0234), 2 * g'
// Uncertainties propagate to first order. A value remembers how much it depends on each measurement, so g - g is exact.

/** @type {import("octavo").Plugin} */
export default function uncertainty({ builtin, params, HostObject, utf8 }) {
  const CLASS = "uncertain";

  class Uncertain extends HostObject {
    className = CLASS;

    /** `shares` maps each measurement to the part of the uncertainty that comes from it. */
    constructor(value, shares) {
      super();
      this.value = value;
      this.shares = shares;
    }

    get sigma() {
      return Math.hypot(...this.shares.values());
    }

    /** One digit of the uncertainty means something, or two where it starts with 1. The value stops at the same place. */
    show() {
      const { value, sigma } = this;
      if (!(sigma > 0 && sigma < Infinity)) return utf8(`${value} ± ${sigma}\n`);
      const [digits, exponent] = sigma.toExponential(1).split("e");
      const last = Number(exponent) - (digits.startsWith("1") ? 1 : 0);
      const written = (x) =>
        last < 0 ? x.toFixed(Math.min(-last, 100)) : String(Math.round(x / 10 ** last) * 10 ** last);
      return utf8(`${written(value)} ± ${written(sigma)}\n`);
    }

    showNamed(name) {
      return `${name} = ${this.show()}`;
    }

    index(step, nargout) {
      if (step.kind === "field" && (step.name === "value" || step.name === "sigma")) return [this[step.name]];
      return super.index(step, nargout);
    }
  }

  const operand = params.paramKind("a real scalar or an uncertain value", (value) => {
    if (value instanceof Uncertain) return value;
    return typeof value === "number" ? new Uncertain(value, new Map()) : undefined;
  });

  /** `rule` takes the operands' values, and returns the result followed by its derivative by each operand. */
  const method = (name, aliases, names, rule) =>
    builtin({
      name,
      aliases,
      methodOf: CLASS,
      usage: [`Z = ${name} (${names.join(", ")})`],
      help: `Apply ${name}, and propagate the uncertainty.`,
      params: names.map((each) => operand(each)),
      run(operands) {
        const [result, ...slopes] = rule(...operands.map(({ value }) => value));
        const shares = new Map();
        operands.forEach((each, i) =>
          each.shares.forEach((share, source) => shares.set(source, (shares.get(source) ?? 0) + slopes[i] * share)),
        );
        return new Uncertain(result, shares);
      },
    });

  return [
    builtin({
      name: CLASS,
      usage: ["X = uncertain (VALUE, SIGMA)"],
      help: "Make a measurement with a standard uncertainty. X.value and X.sigma give the two back.",
      params: [params.realScalar("VALUE"), params.realScalar("SIGMA")],
      run([value, sigma], call) {
        if (!(sigma >= 0)) throw call.error("SIGMA must not be negative");
        return new Uncertain(value, new Map([[Symbol(), sigma]]));
      },
    }),
    method("plus", [], ["X", "Y"], (x, y) => [x + y, 1, 1]),
    method("minus", [], ["X", "Y"], (x, y) => [x - y, 1, -1]),
    method("mtimes", ["times"], ["X", "Y"], (x, y) => [x * y, y, x]),
    method("mrdivide", ["rdivide"], ["X", "Y"], (x, y) => [x / y, 1 / y, -x / y ** 2]),
    method("mpower", ["power"], ["X", "Y"], (x, y) => [x ** y, y * x ** (y - 1), x ** y * Math.log(x)]),
    method("uminus", [], ["X"], (x) => [-x, -1]),
    method("sqrt", [], ["X"], (x) => [Math.sqrt(x), 0.5 / Math.sqrt(x)]),
    method("exp", [], ["X"], (x) => [Math.exp(x), Math.exp(x)]),
    method("log", [], ["X"], (x) => [Math.log(x), 1 / x]),
    method("sin", [], ["X"], (x) => [Math.sin(x), Math.cos(x)]),
    method("cos", [], ["X"], (x) => [Math.cos(x), -Math.sin(x)]),
  ];
}
