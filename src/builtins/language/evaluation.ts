/** Running text, files and functions by name. */
import { type Call, type Workspace, builtin, p, setting } from "../../interpreter/declare.js";
import { directoryOf, stemOf } from "../../host/paths.js";
import { Cell, type Value, fail, isNumeric, isText, makeText, notImplemented, realParts } from "../../values/index.js";
import { isVariableName } from "./names.js";
import { SourceUnit } from "../../interpreter/contracts/functions.js";

function evaluateOrCatch(call: Call, code: string, fallback: string | undefined, nargout: number): readonly Value[] {
  const { runtime } = call;
  if (fallback === undefined) return runtime.evaluate(code, nargout);
  let values: readonly Value[] = [];
  const error = runtime.attempt(() => (values = runtime.evaluate(code, nargout)));
  return error === null ? values : runtime.evaluate(fallback, nargout);
}

const CONTEXT = p.paramKind<Workspace>('"caller" or "base"', (value, call) => {
  const { workspace, topLevel } = call.runtime;
  const name = isText(value) ? value.text : "";
  return name === "base" ? topLevel : name === "caller" ? (workspace.caller ?? topLevel) : undefined;
})("CONTEXT");

export const evalText = builtin({
  name: "eval",
  usage: ["eval (TRY)", "eval (TRY, CATCH)", "[...] = eval (...)"],
  help: "Run the text TRY as code. If it fails, run CATCH instead of raising the error.",
  params: [p.text("TRY"), p.optional(p.text("CATCH"))],
  outputs: Infinity,
  run: ([code, fallback], call) => evaluateOrCatch(call, code, fallback, call.nargout),
});

export const evalc = builtin({
  name: "evalc",
  usage: ["TEXT = evalc (TRY)", "[TEXT, ...] = evalc (TRY, CATCH)"],
  help: "Run code as eval does, and return what it printed.",
  params: [p.text("TRY"), p.optional(p.text("CATCH"))],
  outputs: Infinity,
  run([code, fallback], call) {
    let values: readonly Value[] = [];
    const { runtime } = call;
    // The expression around this call may be looking at variables that the code assigns to.
    const evaluate = (): unknown => (values = evaluateOrCatch(call, code, fallback, Math.max(call.nargout - 1, 0)));
    const printed = runtime.output.capture(() => runtime.within(runtime.workspace, evaluate));
    return [makeText(printed), ...values];
  },
});

export const evalin = builtin({
  name: "evalin",
  usage: ["evalin (CONTEXT, TRY)", "evalin (CONTEXT, TRY, CATCH)"],
  help: 'Run code as eval does, among the variables of the "caller" or of the "base" level.',
  params: [CONTEXT, p.text("TRY"), p.optional(p.text("CATCH"))],
  outputs: Infinity,
  run: ([workspace, code, fallback], call) =>
    call.runtime.within(workspace, () => evaluateOrCatch(call, code, fallback, call.nargout)),
});

export const assignin = builtin({
  name: "assignin",
  usage: ["assignin (CONTEXT, VARNAME, VALUE)"],
  help: 'Set a variable of the "caller" or of the "base" level.',
  params: [CONTEXT, p.text("VARNAME"), p.anyValue("VALUE")],
  outputs: 0,
  run([workspace, name, value], call) {
    if (!isVariableName(name)) throw call.error(`invalid variable name '${name}'`);
    workspace.set(name, value);
  },
});

export const feval = builtin({
  name: "feval",
  usage: ["[...] = feval (FCN, ...)"],
  help: "Call a function, given by its name or a handle, with the remaining arguments.",
  params: [p.callable("first argument", "a string, inline function, or a function handle"), p.rest(p.anyValue("ARG"))],
  outputs: Infinity,
  // The function learns how its arguments were written, which `inputname` reports.
  run: ([, args], { runtime, args: [fn], written, nargout }) =>
    runtime.directCall(fn)(args, nargout, { written: written?.slice(1) ?? null, ignored: null }),
});

export const callBuiltinOnly = builtin({
  name: "builtin",
  usage: ["[...] = builtin (NAME, ...)"],
  help: "Call the built-in function NAME, even where a user's function hides it.",
  params: [p.text("NAME"), p.rest(p.anyValue("ARG"))],
  outputs: Infinity,
  run([name, args], call) {
    const { runtime } = call;
    const target = runtime.functions.builtin(name) ?? runtime.findFunction(name);
    if (target === undefined) throw call.error(`lookup for symbol '${name}' failed`);
    return runtime.dispatch.call(target, args, call.nargout, null);
  },
});

export const nthargout = builtin({
  name: "nthargout",
  usage: ["ARG = nthargout (N, FCN, ...)", "ARG = nthargout (N, NTOT, FCN, ...)"],
  help: "Call FCN for NTOT outputs and return output N, or a cell array of them if N is a vector.",
  params: [p.numeric("N"), p.anyValue("FCN"), p.rest(p.anyValue("ARG"))],
  run([which, second, others], call) {
    const wanted = Array.from(realParts(which), (n) => p.positiveInteger("N", "a valid index").check(n, call));
    const hasTotal = isNumeric(second) && others.length > 0;
    const most = wanted.reduce((a, b) => Math.max(a, b), 0);
    const total = hasTotal ? p.positiveInteger("NTOT").check(second, call) : most;
    if (total < most) throw call.error("N and NTOT must be valid indices");
    const values = p.callable("FCN").check(hasTotal ? others[0] : second, call)(
      hasTotal ? others.slice(1) : others,
      total,
    );
    if (values.length < total) throw call.error(`Too many outputs: ${total}`);
    return wanted.length === 1
      ? values[wanted[0] - 1]
      : new Cell(
          which.dims,
          wanted.map((n) => values[n - 1]),
        );
  },
});

/** Unlike a call by name, this runs a function file as a script, which defines its functions. */
function sourceFile(call: Call, file: string, workspace: Workspace): void {
  const { runtime } = call;
  const { functions } = runtime;
  const script = functions.makeScript(new SourceUnit(file, functions.readSource(file)), stemOf(file));
  runtime.within(workspace, () => script.call([], 0, null));
}

export const source = builtin({
  name: "source",
  usage: ["source (FILE)", "source (FILE, CONTEXT)"],
  help: "Run the commands in a file, whose name need not end in .m.",
  params: [p.text("FILE"), p.optional(CONTEXT)],
  outputs: 0,
  run([name, workspace], call) {
    const file = call.runtime.findFile(name) ?? fail(`source: error sourcing file '${call.runtime.resolvePath(name)}'`);
    sourceFile(call, file, workspace ?? call.runtime.workspace);
  },
});

export const run = builtin({
  name: "run",
  usage: ["run SCRIPT", "run (SCRIPT)"],
  help: "Run a script from within its own folder, and then return to the current one.",
  params: [p.text("SCRIPT")],
  outputs: 0,
  run([name], call) {
    const { runtime } = call;
    const file = runtime.findFile(name) ?? runtime.findFile(`${name}.m`);
    if (file === null) throw call.error("file SCRIPT must exist and be a valid Octave scriptfile");
    const start = runtime.directory;
    const inside = name.includes("/") ? directoryOf(file) : start;
    runtime.directory = inside;
    try {
      sourceFile(call, file, runtime.workspace);
    } finally {
      if (runtime.directory === inside) runtime.directory = start;
    }
  },
});

export const maxRecursionDepth = setting({
  name: "max_recursion_depth",
  help: "Query or set how deeply calls may be nested.",
  param: p.nonNegativeInteger("DEPTH"),
  get: (runtime) => runtime.maxDepth,
  set: (runtime, depth) => void (runtime.maxDepth = depth),
});

export const silentFunctions = setting({
  name: "silent_functions",
  help: "Query or set whether statements within functions show nothing, even without a semicolon.",
  param: p.flag("FLAG"),
  get: (runtime) => runtime.silentFunctions,
  set: (runtime, silent) => void (runtime.silentFunctions = silent),
});

export const stringFillChar = setting({
  name: "string_fill_char",
  help: "Query or set the character that pads the shorter rows of text in brackets.",
  param: p.text("CHARACTER"),
  get: (runtime) => runtime.fillCharacter,
  set(runtime, character, call) {
    if (character.length > 1) throw call.error("argument must be a single character");
    runtime.fillCharacter = character || "\0";
  },
});

export const optimizations = ["range", "diagonal_matrix", "permutation_matrix"].map((kind) =>
  setting({
    name: `optimize_${kind}`,
    help: `Query whether a ${kind.replace("_", " ")} keeps its kind, which in octavo it always does.`,
    param: p.flag("FLAG"),
    get: () => true,
    set: (_, keeps) => (keeps ? undefined : notImplemented(`turning optimize_${kind} off`)),
  }),
);
