// Checks that saved data travels between Octave and octavo in both directions, and that MATLAB's own files load.
// A value counts only where Octave can save and load it itself; what comes back there is the right answer.
import fs from "node:fs";
import path from "node:path";
import { Dice } from "./dice.js";
import { randomValue } from "./families.js";
import { type Kind, randomSparse } from "./sparse-family.js";
import { OCTAVE, OCTAVO, inScratch, runBatch } from "./processes.js";

export const FORMATS = ["text", "binary", "float-binary", "v4", "v6", "v7", "hdf5", "float-hdf5", "ascii", "zip"];
const DESCRIBE = `function describe(x)
  fprintf('%s %s %d:', class(x), mat2str(size(x)), issparse(x));
  if iscell(x)
    for k = 1:numel(x), describe(x{k}); end
  elseif isstruct(x)
    names = sort(fieldnames(x));
    for n = 1:numel(names)
      fprintf(' .%s ', names{n});
      for k = 1:numel(x), describe(x(k).(names{n})); end
    end
  elseif isa(x, 'function_handle')
    fprintf(' %s', func2str(x));
  elseif isinteger(x)
    fprintf(' %d', x);
  else
    fprintf(' %.17g', real(double(full(x))), imag(double(full(x))));
  end
  fprintf(';');
end`;

const read = (command, dir, names) =>
  runBatch(
    command,
    dir,
    names.map((name) => `describe(load('${name}'))`),
    { preamble: DESCRIBE },
  );

async function write(command, dir, format, values, prefix) {
  const names = values.map((_, index) => `${prefix}_${index}.dat`);
  await runBatch(
    command,
    dir,
    values.map((value, index) => `x = ${value}; save('-${format}', '${names[index]}', 'x');`),
  );
  return names;
}

function score(options, name, labels, expected, actual) {
  const counted = labels
    .map((_, index) => index)
    .filter((index) => expected[index] !== null && !expected[index].includes("error: "));
  const failures = counted.filter((index) => actual[index] !== expected[index]);
  for (const index of failures.slice(0, Number(options.show))) {
    console.log(
      `--- ${name}\n${labels[index]}\nexpected ${expected[index]}\nbut got  ${actual[index] ?? "a crash or a hang"}`,
    );
  }
  return { name, passed: counted.length - failures.length, total: counted.length };
}

async function bothWays(dir, format, options) {
  const dice = new Dice(Number(options.seed));
  const values = dice.times(Math.ceil(options.count / 5), () =>
    randomValue(dice, ["v4", "ascii"].includes(format) ? 0 : 2),
  );
  // From a MAT-file Octave reads other values than those of the logical sparse matrix that it saved.
  const kinds: Kind[] = ["v6", "v7"].includes(format) ? ["real", "complex"] : ["real", "complex", "logical"];
  values.push(...dice.times(Math.ceil(options.count / 25), () => randomSparse(dice, dice.pick(...kinds))));
  const theirs = await write(OCTAVE, dir, format, values, "octave");
  const ours = await write(OCTAVO, dir, format, values, "octavo");
  const expected = await read(OCTAVE, dir, theirs);
  return [
    score(options, `read-${format}`, values, expected, await read(OCTAVO, dir, theirs)),
    score(options, `write-${format}`, values, expected, await read(OCTAVE, dir, ours)),
  ];
}

async function fromMatlab(dir, options) {
  const names = fs.readdirSync(options.matlab);
  for (const name of names) fs.copyFileSync(path.join(options.matlab, name), path.join(dir, name));
  return [score(options, "read-matlab", names, await read(OCTAVE, dir, names), await read(OCTAVO, dir, names))];
}

export const measureFormat = (format, options) => inScratch((dir) => bothWays(dir, format, options));
export const measureMatlabFiles = (options) => inScratch((dir) => fromMatlab(dir, options));
