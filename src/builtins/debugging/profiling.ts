/** Switching the profiler, and reporting what it has found. */
import { type CallNode, PROFILER } from "../../interpreter/debug/profiler.js";
import { type Call, type Runtime, builtin, p } from "../../interpreter/declare.js";
import { Struct, type Value, isTrue, makeText, rowVector, scalarStruct, structArray } from "../../values/index.js";

const ascending = (indices: Iterable<number>): number[] => [...indices].sort((a, b) => a - b);

/** One row for each function, summed over all the places that it has in the tree. */
function functionTable(runtime: Runtime): Struct {
  const { root, indices } = runtime.state(PROFILER);
  const rows = Array.from(indices.keys(), (name) => ({
    name,
    time: 0,
    calls: 0,
    isRecursive: false,
    parents: new Set<number>(),
    children: new Set<number>(),
  }));
  const visit = (node: CallNode, callers: readonly number[]): void => {
    const row = rows[node.index - 1];
    row.time += node.selfTime;
    row.calls += node.calls;
    row.isRecursive ||= callers.includes(node.index);
    if (callers.length > 0) row.parents.add(callers[0]);
    for (const child of node.children.values()) {
      row.children.add(child.index);
      visit(child, [node.index, ...callers]);
    }
  };
  for (const node of root.children.values()) visit(node, []);
  const records = rows.map((row) => ({
    FunctionName: makeText(row.name),
    TotalTime: row.time,
    NumCalls: row.calls,
    IsRecursive: row.isRecursive,
    Parents: rowVector(ascending(row.parents)),
    Children: rowVector(ascending(row.children)),
  }));
  const fields = ["FunctionName", "TotalTime", "NumCalls", "IsRecursive", "Parents", "Children"] as const;
  return structArray([records.length, 1], fields, records);
}

/** The callees of a node as a struct array, and the time that they took together. */
function hierarchy(parent: CallNode): [Struct, number] {
  const records = [...parent.children.values()]
    .sort((a, b) => a.index - b.index)
    .map((node) => {
      const [Children, time] = hierarchy(node);
      const { index: Index, selfTime: SelfTime, calls: NumCalls } = node;
      return { Index, SelfTime, TotalTime: SelfTime + time, NumCalls, Children };
    });
  return [
    structArray([records.length, 1], ["Index", "SelfTime", "TotalTime", "NumCalls", "Children"], records),
    records.reduce((sum, { TotalTime }) => sum + TotalTime, 0),
  ];
}

export const profile = builtin({
  name: "profile",
  usage: [
    "profile on",
    "profile off",
    "profile resume",
    "profile clear",
    'S = profile ("status")',
    'T = profile ("info")',
  ],
  help: "Count and time the calls of functions and operators. What is collected adds up until profile clear; info returns it, and profshow prints it.",
  params: [p.text("OPTION")],
  run([option], call) {
    const { runtime } = call;
    const profiler = runtime.state(PROFILER);
    switch (option) {
      case "on":
      case "resume":
      case "off":
        return profiler.switchTo(option !== "off");
      case "clear":
        if (profiler.isOn) throw call.error("can't reset active profiler");
        return profiler.clear();
      case "status":
        return scalarStruct({ ProfilerStatus: makeText(profiler.isOn ? "on" : "off") });
      case "info":
        return scalarStruct({ FunctionTable: functionTable(runtime), Hierarchical: hierarchy(profiler.root)[0] });
      default:
        runtime.warn("", `profile: Unrecognized option '${option}'`);
        throw call.usageError();
    }
  },
});

function column(table: Value | undefined, field: string, call: Call): readonly Value[] {
  const values = table instanceof Struct ? table.fields.get(field) : undefined;
  if (values === undefined) throw call.error('DATA must be a result of profile ("info")');
  return values;
}

export const profshow = builtin({
  name: "profshow",
  usage: ["profshow ()", "profshow (N)", "profshow (DATA)", "profshow (DATA, N)"],
  help: 'Show the 20 functions, or N, that took the most time, not counting their callees. DATA is a result of profile ("info"), and R marks a recursive function.',
  params: [p.optional(p.anyValue("DATA")), p.optional(p.anyValue("N"))],
  outputs: 0,
  run([first, second], call) {
    const hasData = first instanceof Struct || second !== undefined;
    const most = p.positiveInteger("N").check((hasData ? second : first) ?? 20, call);
    const table = hasData ? column(first, "FunctionTable", call)[0] : functionTable(call.runtime);
    const [names, times, counts, recursions] = ["FunctionName", "TotalTime", "NumCalls", "IsRecursive"].map((field) =>
      column(table, field, call),
    );
    const rows = names.map((name, i) => ({
      index: String(i + 1),
      name: p.text("FunctionName").check(name, call),
      time: p.realScalar("TotalTime").check(times[i], call),
      calls: String(p.realScalar("NumCalls").check(counts[i], call)),
      mark: isTrue(recursions[i]) ? "R" : "",
    }));
    const total = rows.reduce((sum, { time }) => sum + time, 0);
    const shown = rows.sort((a, b) => b.time - a.time).slice(0, most);
    const width = Math.max("Function".length, ...shown.map(({ name }) => name.length));
    const widths = [4, width, 4, 12, 10, 12];
    const line = (...cells: string[]): string => `${cells.map((cell, i) => cell.padStart(widths[i])).join(" ")}\n`;
    const head = line("#", "Function", "Attr", "Time (s)", "Time (%)", "Calls");
    const body = shown.map(({ index, name, mark, time, calls }) =>
      line(index, name, mark, time.toFixed(3), ((100 * time) / (total || 1)).toFixed(2), calls),
    );
    call.runtime.output.write(`${head}${"-".repeat(head.length - 1)}\n${body.join("")}`);
  },
});
