/** Preferences that outlast a run. They are groups of named values, kept in the file and the format that Octave uses. */
import { directoryOf } from "../../host/paths.js";
import { type Call, type Runtime, builtin, p } from "../../interpreter/declare.js";
import { Cell, EMPTY, Struct, type Value, fail, logicalArray, makeText, scalarStruct } from "../../values/index.js";
import { infoOf } from "../files/access.js";
import { saveVariable } from "../files/own-data.js";

type Group = Map<string, Value>;

const FILE = "~/.octave_prefs";

const fieldsOf = (value: Value | undefined): [string, Value][] =>
  value instanceof Struct ? value.names.map((name) => [name, value.get(name) ?? EMPTY]) : [];

function readGroups(runtime: Runtime): Map<string, Group> {
  if (infoOf(FILE, runtime) === null) return new Map();
  const variables = new Map(fieldsOf(runtime.call("load", makeText(FILE))));
  return new Map(fieldsOf(variables.get("prefs")).map(([name, group]) => [name, new Map(fieldsOf(group))]));
}

const asStruct = (groups: Map<string, Group>): Struct =>
  scalarStruct([...groups].map(([name, group]) => [name, scalarStruct(group)] as const));

/** Reads the groups, lets `change` work on them, and writes them back. */
function changeGroups(runtime: Runtime, change: (groups: Map<string, Group>) => void): void {
  const groups = readGroups(runtime);
  change(groups);
  saveVariable(FILE, "-text", "prefs", asStruct(groups), runtime);
}

/** Pairs one name with its value, or a cell array of names with one of values. */
function namedValues(names: Value, values: Value, call: Call): [string, Value][] {
  const list = p.texts("PREF").check(names, call);
  if (!(names instanceof Cell)) return [[list[0], values]];
  if (!(values instanceof Cell) || values.numel !== names.numel) throw call.error("size mismatch for PREF and VAL");
  return list.map((name, i) => [name, values.items[i]]);
}

function store(group: string, pairs: [string, Value][], replaces: boolean, call: Call): void {
  changeGroups(call.runtime, (groups) => {
    const known = groups.get(group) ?? new Map<string, Value>();
    for (const [name, value] of pairs) {
      if (!replaces && known.has(name)) throw call.error(`preference ${name} already exists in GROUP ${group}`);
      known.set(name, value);
    }
    groups.set(group, known);
  });
}

export const storers = (
  [
    ["addpref", "Add a preference to a group, where it must be new."],
    ["setpref", "Set a preference of a group, which later runs can read with getpref."],
  ] as const
).map(([name, help]) =>
  builtin({
    name,
    usage: [`${name} (GROUP, PREF, VALUE)`, `${name} (GROUP, {PREF, ...}, {VALUE, ...})`],
    help,
    params: [p.text("GROUP"), p.anyValue("PREF"), p.anyValue("VALUE")],
    outputs: 0,
    run: ([group, names, values], call) => store(group, namedValues(names, values, call), name === "setpref", call),
  }),
);

export const getpref = builtin({
  name: "getpref",
  usage: [
    "VALUE = getpref (GROUP, PREF)",
    "VALUE = getpref (GROUP, PREF, DEFAULT)",
    "ALL = getpref (GROUP)",
    "ALL = getpref ()",
  ],
  help: "Return a preference, or a cell array of several. One that does not exist is set to DEFAULT.",
  params: [p.optional(p.text("GROUP")), p.optional(p.anyValue("PREF")), p.optional(p.anyValue("DEFAULT"))],
  run([group, names, defaults], call) {
    const groups = readGroups(call.runtime);
    if (group === undefined) return asStruct(groups);
    const known = groups.get(group);
    if (names === undefined) {
      if (known === undefined) call.runtime.warn("", `getpref: no preferences found for GROUP ${group}`);
      return known ? scalarStruct(known) : EMPTY;
    }
    const added =
      defaults === undefined ? [] : namedValues(names, defaults, call).filter(([name]) => !known?.has(name));
    if (added.length > 0) store(group, added, true, call);
    const all = new Map([...(known ?? []), ...added]);
    const values = p
      .texts("PREF")
      .check(names, call)
      .map((name) => all.get(name) ?? fail(`getpref: preference ${name} does not exist in GROUP ${group}`));
    return names instanceof Cell ? new Cell(names.dims, values) : values[0];
  },
});

export const ispref = builtin({
  name: "ispref",
  usage: ["TF = ispref (GROUP)", "TF = ispref (GROUP, PREF)"],
  help: "Tell whether a group of preferences exists, or which of the names PREF it has.",
  params: [p.text("GROUP"), p.optional(p.texts("PREF"))],
  run([group, names], { runtime, args }) {
    const known = readGroups(runtime).get(group);
    if (names === undefined) return known !== undefined;
    return logicalArray(
      args[1] instanceof Cell ? args[1].dims : [names.length, 1],
      names.map((name) => known?.has(name) ?? false),
    );
  },
});

export const rmpref = builtin({
  name: "rmpref",
  usage: ["rmpref (GROUP)", "rmpref (GROUP, PREF)"],
  help: "Remove a group of preferences, or some of its members.",
  params: [p.text("GROUP"), p.optional(p.texts("PREF"))],
  outputs: 0,
  run: ([group, names], call) =>
    changeGroups(call.runtime, (groups) => {
      const known = groups.get(group);
      if (known === undefined) throw call.error(`GROUP ${group} does not exist`);
      if (names === undefined) groups.delete(group);
      for (const name of names ?? [])
        if (!known.delete(name)) throw call.error(`preference ${name} does not exist in GROUP ${group}`);
    }),
});

export const prefdir = builtin({
  name: "prefdir",
  usage: ["DIR = prefdir ()"],
  help: "Return the folder that holds the file of preferences.",
  params: [p.optional(p.anyValue("CREATE"))],
  run: (_, { runtime }) => makeText(directoryOf(runtime.resolvePath(FILE))),
});
