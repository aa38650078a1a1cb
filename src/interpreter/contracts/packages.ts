/** The packages on this machine. Each is a folder `NAME-VERSION` with a `packinfo` in it, as Octave lays them out. */
import { FileError, type Host } from "../../host/host.js";
import { joinPath, resolvedPath } from "../../host/paths.js";
import { bytesToText } from "../../values/index.js";

export interface Package {
  readonly name: string;
  readonly folder: string;
  /** The entries of its DESCRIPTION file, with their keys in lower case. */
  readonly description: ReadonlyMap<string, string>;
  /** It belongs to the user, and not to the whole system. */
  readonly isLocal: boolean;
}

/** A few functions that people often call without their package. */
const WELL_KNOWN: Readonly<Record<string, RegExp>> = {
  statistics:
    /^((beta|bino|chi2|exp|f|gam|geo|hyge|logn|mvn|nbin|norm|poiss|t|unid|unif|wbl)(cdf|fit|inv|pdf|rnd|stat)|anova[12n]|boxplot|kmeans|kstest2?|linkage|nan(max|mean|median|min|std|sum|var)|pca|pdist2?|princomp|randsample|regress|squareform|tabulate|ttest2?|ztest)$/,
  signal:
    /^(butter|buttord|cheby[12]|chirp|dct|decimate|downsample|ellip|filtfilt|findpeaks|fir[12]|freqs|hann|hilbert|idct|impz|kaiser|medfilt1|pwelch|resample|sawtooth|sgolayfilt|specgram|square|tf2zp|upsample|xcorr|zplane)$/,
  control: /^(bode|c2d|ctrb|feedback|impulse|lqr|lsim|lyap|margin|nyquist|obsv|pid|place|pzmap|rlocus|ss|step|tf|zpk)$/,
  image:
    /^(bwlabel|edge|fspecial|histeq|im2bw|imadjust|imcrop|imdilate|imerode|imfilter|imhist|imnoise|imresize|imrotate|medfilt2|padarray|regionprops)$/,
  symbolic: /^(dsolve|laplace|solve|sym|syms|taylor|vpa)$/,
  optim: /^(fmincon|leasqr|linprog|lsqcurvefit|lsqlin|lsqnonlin|nlinfit|quadprog)$/,
  io: /^(cell2csv|csv2cell|odsread|xlsread|xlswrite|xmlread)$/,
  splines: /^(csape|csapi|csaps|fnder|fnval|tpaps)$/,
};

/** The names in a folder, or none if it cannot be read. */
export function namesIn(folder: string, host: Host): string[] {
  try {
    return host.files.list(folder).sort();
  } catch (error) {
    if (error instanceof FileError) return [];
    throw error;
  }
}

/** The text of a file, or null if there is none. */
export function textIn(file: string, host: Host): string | null {
  return host.files.stat(file)?.kind === "file" ? bytesToText(host.files.readFile(file)) : null;
}

/** Lines of `Key: value`. A line that starts with a space continues the one before. */
export function parseDescription(text: string): Map<string, string> {
  const entries = new Map<string, string>();
  let key = "";
  for (const line of text.split(/\r?\n/)) {
    const [, newKey, value] = /^([^\s#:][^:]*):(.*)/.exec(line) ?? [];
    if (newKey !== undefined) entries.set((key = newKey.trim().toLowerCase()), value.trim());
    else if (/^\s+\S/.test(line) && key !== "") entries.set(key, `${entries.get(key)} ${line.trimEnd()}`);
  }
  const name = entries.get("name");
  return name === undefined ? entries : entries.set("name", name.toLowerCase());
}

function dataFolder(host: Host): string {
  return resolvedPath(host, "/", host.environment.get("XDG_DATA_HOME") || "~/.local/share");
}

/** Where `pkg install` puts packages, unless `pkg prefix` names another folder. */
export function ownPrefix(host: Host): string {
  return joinPath(dataFolder(host), "octavo/packages");
}

/** The folders under which an Octave may be installed. */
export function octaveHomes(host: Host): string[] {
  const home = host.environment.get("OCTAVE_HOME");
  return home ? [resolvedPath(host, "/", home)] : ["/usr/local", "/opt/homebrew", "/usr"];
}

/** Sorted by name. Of two with one name, that under `prefix` counts, then octavo's own, then the user's. */
export function installedPackages(host: Host, prefix = ownPrefix(host)): Package[] {
  const userOctave = joinPath(dataFolder(host), "octave");
  const local = [
    prefix,
    ownPrefix(host),
    ...namesIn(userOctave, host).map((api) => joinPath(userOctave, `${api}/packages`)),
    resolvedPath(host, "/", "~/octave"),
  ];
  const found = new Map<string, Package>();
  for (const root of new Set([...local, ...octaveHomes(host).map((home) => joinPath(home, "share/octave/packages"))])) {
    for (const entry of namesIn(root, host).filter((name) => !name.startsWith("."))) {
      const folder = joinPath(root, entry);
      const description = parseDescription(textIn(joinPath(folder, "packinfo/DESCRIPTION"), host) ?? "");
      const name = description.get("name");
      if (name !== undefined && !found.has(name))
        found.set(name, { name, folder, description, isLocal: local.includes(root) });
    }
  }
  return [...found.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** The functions of a package by category. In its INDEX file, the lines of functions are indented. */
export function providedBy({ folder }: Package, host: Host): { category: string; functions: string[] }[] {
  const groups: { category: string; functions: string[] }[] = [];
  for (const line of (textIn(joinPath(folder, "packinfo/INDEX"), host) ?? "").split(/\r?\n/)) {
    if (/^\s*(#|$)|>>|=/.test(line)) continue;
    if (/^\S/.test(line)) groups.push({ category: line.trim(), functions: [] });
    else groups.at(-1)?.functions.push(...line.trim().split(/\s+/));
  }
  return groups.filter(({ functions }) => functions.length > 0);
}

/** Advice for a name that is undefined, if some package is known to have it. */
export function packageHint(name: string, host: Host): string | null {
  const owner = installedPackages(host).find(
    (each) =>
      providedBy(each, host).some(({ functions }) => functions.includes(name)) ||
      [`${name}.m`, `@${name}`].some((entry) => host.files.stat(joinPath(each.folder, entry)) !== null),
  );
  if (owner !== undefined) return `'${name}' belongs to the ${owner.name} package; run: pkg load ${owner.name}`;
  const known = Object.keys(WELL_KNOWN).find((each) => WELL_KNOWN[each].test(name));
  return known === undefined ? null : `'${name}' belongs to the ${known} package; see help pkg for how to install it`;
}
