/** Functions that remember their results. */
import { type Runtime, builtin, p, stateKey } from "../../interpreter/declare.js";
import { valuesEqual } from "../../operations/index.js";
import {
  type Cell,
  EMPTY,
  type FunctionHandle,
  HostObject,
  type Step,
  type Struct,
  type Value,
  cellRow,
  fail,
  isTrue,
  rowVector,
  scalarStruct,
  share,
} from "../../values/index.js";

const CLASS = "matlab.lang.MemoizedFunction";

interface Remembered {
  readonly inputs: Cell;
  readonly nargout: number;
  readonly outputs: Cell;
  hits: number;
}

class MemoizedFunction extends HostObject {
  readonly className = CLASS;
  private isEnabled = true;
  private capacity = 10;
  private cache: Remembered[] = [];
  private totals = { hits: 0, misses: 0 };

  constructor(
    readonly fn: FunctionHandle,
    private readonly runtime: Runtime,
  ) {
    super();
  }

  show(): string {
    const lines = [
      "     Function: [1x1 function_handle]",
      `      Enabled: ${Number(this.isEnabled)}`,
      `    CacheSize: ${this.capacity}`,
    ];
    return `  ${CLASS} object with properties:\n\n${lines.map((line) => `  ${line}\n`).join("")}\n`;
  }

  override showNamed(name: string): string {
    return `${name} =\n\n${this.show()}`;
  }

  override properties(): Struct {
    return scalarStruct({ Function: this.fn, Enabled: this.isEnabled, CacheSize: this.capacity });
  }

  override heldValues(): Value[] {
    return [this.fn, ...this.cache.flatMap(({ inputs, outputs }) => [inputs, outputs])];
  }

  override index(step: Step, nargout: number): Value[] {
    if (step.kind === "paren") return this.resultsFor(cellRow(step.args.map(share)), nargout);
    if (step.kind !== "field") return super.index(step, nargout);
    if (step.name === "clearCache") {
      this.clear();
      return [];
    }
    return [
      step.name === "stats"
        ? this.stats()
        : (this.properties().get(step.name) ?? fail(`${CLASS}: unknown property '${step.name}'`)),
    ];
  }

  override assign(step: Step, value: Value): Value {
    const name = step.kind === "field" ? step.name : "";
    if (name === "Enabled") this.isEnabled = isTrue(value);
    else if (name === "CacheSize" && typeof value === "number" && value >= 1) this.capacity = Math.floor(value);
    else fail(`${CLASS}: only Enabled and a positive CacheSize can be set`);
    this.cache = this.cache.slice(-this.capacity);
    return this;
  }

  clear(): void {
    [this.cache, this.totals] = [[], { hits: 0, misses: 0 }];
  }

  stats(): Struct {
    const { cache, totals } = this;
    const best = cache.toSorted((a, b) => b.hits - a.hits).at(0);
    return scalarStruct({
      Cache: scalarStruct({
        Inputs: cellRow(cache.map(({ inputs }) => inputs)),
        Nargout: rowVector(cache.map(({ nargout }) => nargout)),
        Outputs: cellRow(cache.map(({ outputs }) => outputs)),
        HitCount: rowVector(cache.map(({ hits }) => hits)),
        TotalHits: totals.hits,
        TotalMisses: totals.misses,
      }),
      MostHitCachedInput: best ? scalarStruct({ Hits: best.hits, Input: best.inputs }) : EMPTY,
      CacheHitRatePercent: (100 * totals.hits) / Math.max(totals.hits + totals.misses, 1),
      CacheOccupancyPercent: (100 * cache.length) / this.capacity,
    });
  }

  private resultsFor(inputs: Cell, asked: number): Value[] {
    const compute = (): Value[] => [...this.runtime.callable(this.fn)([...inputs.items], asked)].map(share);
    if (!this.isEnabled) return compute();
    const known = this.cache.find((entry) => entry.nargout === asked && valuesEqual(entry.inputs, inputs, true));
    if (known) {
      known.hits++;
      this.totals.hits++;
      return [...known.outputs.items];
    }
    const outputs = compute();
    this.totals.misses++;
    if (this.cache.push({ inputs, nargout: asked, outputs: cellRow([...outputs]), hits: 0 }) > this.capacity)
      this.cache.shift();
    return outputs;
  }
}

const ALL = stateKey((): MemoizedFunction[] => []);

const memoized = p.paramKind("a memoized function", (value) => (value instanceof MemoizedFunction ? value : undefined))(
  "F",
);

export const memoize = builtin({
  name: "memoize",
  usage: ["F = memoize (HANDLE)"],
  help: "Make a version of a function that returns its stored results when it gets the same arguments again. F.CacheSize, at first 10, is how many it stores, and F.Enabled switches that off.",
  params: [p.handle("FCN_HANDLE")],
  run([fn], { runtime }) {
    const all = runtime.state(ALL);
    return all.find((each) => valuesEqual(each.fn, fn)) ?? all[all.push(new MemoizedFunction(fn, runtime)) - 1];
  },
});

export const clearAllMemoizedCaches = builtin({
  name: "clearAllMemoizedCaches",
  usage: ["clearAllMemoizedCaches ()"],
  help: "Make all memoized functions forget their results.",
  params: [],
  outputs: 0,
  run: (_, { runtime }) => runtime.state(ALL).forEach((each) => each.clear()),
});

export const methods = [
  builtin({
    name: "stats",
    methodOf: CLASS,
    usage: ["S = stats (F)"],
    help: "Describe what a memoized function has stored, and how often that served.",
    params: [memoized],
    run: ([fn]) => fn.stats(),
  }),
  builtin({
    name: "clearCache",
    methodOf: CLASS,
    usage: ["clearCache (F)"],
    help: "Make a memoized function forget its results.",
    params: [memoized],
    outputs: 0,
    run: ([fn]) => fn.clear(),
  }),
];
