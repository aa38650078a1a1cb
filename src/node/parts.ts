/** Loads a heavy part from `home`, the folder of the built package. */
export function loadBuiltPart(home: string, name: string): unknown {
  return process.getBuiltinModule("node:module").createRequire(`${home}/`)(`./parts/${name}.cjs`);
}
