/** Packing and unpacking zip, tar and gzip files. */
import type { FileSystem } from "../../host/host.js";
import { baseName, directoryOf, isAbsolutePath, joinPath, stemOf } from "../../host/paths.js";
import {
  type Builtin,
  type Call,
  FileError,
  type Result,
  type Runtime,
  builtin,
  p,
} from "../../interpreter/declare.js";
import type { Entry } from "../../storage/archives/entry.js";
import { writeTar } from "../../storage/archives/tar.js";
import { readArchive, unpackInto } from "../../storage/archives/unpack.js";
import { writeZip } from "../../storage/archives/zip.js";
import { gunzip as gunzipped, gzip as gzipped, isGzip } from "../../storage/compression.js";
import { FormatError, type Services, corrupt } from "../../storage/format.js";
import { notImplemented, textCellColumn, textCellRow } from "../../values/index.js";
import { isFolder, makeDirectories, matchingNames, namesFor, pathOf, servicesOf } from "./access.js";
import { currentFiles } from "./streams.js";

/** Words the failures of files and codecs as the function's own. */
function withFiles<T>(name: string, call: Call, work: (files: FileSystem) => T): T {
  try {
    return work(currentFiles(call.runtime));
  } catch (error) {
    if (error instanceof FileError || error instanceof FormatError) throw call.error(`${name}: ${error.message}`);
    throw error;
  } finally {
    call.runtime.filesChanged();
  }
}

function madeFolder(name: string, files: FileSystem, runtime: Runtime): string {
  const path = runtime.resolvePath(name || ".");
  if (files.stat(path)?.kind !== "directory") makeDirectories(path, files);
  return path;
}

function matching(pattern: string, call: Call): string[] {
  const names = namesFor(pattern, call.runtime);
  if (names.length === 0) throw call.error(`FILE "${pattern}" not found`);
  return names;
}

/** A file, or a folder and all within it. `above` has the real paths of the folders on the way, which links may repeat. */
function entriesAt(path: string, name: string, files: FileSystem, call: Call, above: readonly string[] = []): Entry[] {
  call.runtime.poll();
  const info = files.stat(path);
  if (info === null || info.kind === "other") throw new FileError(`${name} is not a regular file`, "EINVAL");
  const { kind, modified, mode } = info;
  if (kind === "file") return [{ name, kind, bytes: files.readFile(path), modified, mode }];
  const real = files.realPath(path);
  if (above.includes(real)) throw new FileError(`${name} holds a link to itself`, "ELOOP");
  const within = files
    .list(path)
    .sort()
    .flatMap((each) => entriesAt(joinPath(path, each), joinPath(name, each), files, call, [...above, real]));
  return [{ name: joinPath(name, ""), kind, bytes: new Uint8Array(0), modified, mode }, ...within];
}

function packer(
  name: string,
  write: (entries: Entry[], services: Services) => Uint8Array,
  list: typeof textCellRow,
): Builtin {
  return builtin({
    name,
    usage: [`FILELIST = ${name} (ARCHIVE, FILES)`, `FILELIST = ${name} (ARCHIVE, FILES, ROOTDIR)`],
    help: `Pack the files and folders that match FILES into a new ${name} archive. Their names count from ROOTDIR.`,
    params: [p.text("ARCHIVE"), p.texts("FILES"), p.optional(p.text("ROOTDIR"), ".")],
    run([given, patterns, rootName], call) {
      const { runtime } = call;
      const archive = name === "zip" && !baseName(given).includes(".") ? `${given}.zip` : given;
      const root = joinPath(runtime.resolvePath(rootName), "");
      const entries = withFiles(archive, call, (files) => {
        const target = pathOf(archive, runtime);
        const packed = patterns
          .flatMap((pattern) => matching(isAbsolutePath(pattern) ? pattern : root + pattern, call))
          .flatMap((path) => {
            // What leads upwards is dropped from a name, so that the archive can be unpacked anywhere.
            const inArchive = (path.startsWith(root) ? path.slice(root.length) : path).replace(
              /^(.*\/)?\.\.(\/|$)|^\/+/,
              "",
            );
            return entriesAt(runtime.resolvePath(path), inArchive || ".", files, call);
          })
          .filter((entry) => runtime.resolvePath(root + entry.name) !== target);
        files.replaceFile(target, write(packed, servicesOf(runtime)));
        return packed;
      });
      return call.nargout > 0 ? list(entries.map((entry) => entry.name)) : undefined;
    },
  });
}

export const packers = [packer("tar", writeTar, textCellColumn), packer("zip", writeZip, textCellRow)];

export const gzip = builtin({
  name: "gzip",
  usage: ["FILELIST = gzip (FILES)", "FILELIST = gzip (FILES, DIR)"],
  help: "Compress each file that matches FILES, or lies in such a folder, to a copy whose name ends in .gz. DIR is where the copies go.",
  params: [p.texts("FILES"), p.optional(p.text("DIR"))],
  run([patterns, folder], call) {
    const { runtime } = call;
    const written = patterns
      .flatMap((pattern) => matching(pattern, call))
      .flatMap((source) =>
        withFiles(source, call, (files) => {
          if (folder !== undefined) madeFolder(folder, files, runtime);
          const entries = entriesAt(runtime.resolvePath(source), source, files, call).filter(
            ({ kind }) => kind === "file",
          );
          return entries.map(({ name, bytes }) => {
            const target = `${folder === undefined ? name : joinPath(folder, baseName(name))}.gz`;
            files.replaceFile(runtime.resolvePath(target), gzipped(bytes, servicesOf(runtime)));
            return target;
          });
        }),
      );
    return call.nargout > 0 ? textCellColumn(written) : undefined;
  },
});

const TYPES = ["zip", "tar", "tgz", "tar.gz", "gz"] as const;
type ArchiveType = (typeof TYPES)[number];

function typeOf(name: string, call: Call): ArchiveType {
  const type = TYPES.find((ending) => name.toLowerCase().endsWith(`.${ending}`));
  if (type === undefined && /\.(t?bz2?|z)$/i.test(name)) notImplemented(`unpacking ${baseName(name)}`);
  if (type === undefined) throw call.error(`unrecognized FILE type, ${name}`);
  return type;
}

/** Unpacks one archive, and returns the names of what it held. */
function unpacked(name: string, type: ArchiveType, folder: string | undefined, call: Call): string[] {
  const { runtime } = call;
  const services = servicesOf(runtime);
  return withFiles(name, call, (files) => {
    const bytes = files.readFile(pathOf(name, runtime));
    if (type !== "gz") {
      const entries = readArchive(bytes, services);
      return unpackInto(madeFolder(folder ?? ".", files, runtime), entries, files, runtime).map((entry) => entry.name);
    }
    if (!isGzip(bytes) || !/.\.gz$/i.test(baseName(name)))
      corrupt("it is not a gzip file with a name that ends in .gz");
    const contents = gunzipped(bytes, services);
    const target = joinPath(madeFolder(folder ?? directoryOf(pathOf(name, runtime)), files, runtime), stemOf(name));
    files.replaceFile(target, contents);
    return [target];
  });
}

function unpackAll(patterns: string[], folder: string | undefined, type: ArchiveType | undefined, call: Call): Result {
  const inFolder = (name: string): string[] =>
    isFolder(name, call.runtime) ? matchingNames(joinPath(name, "*.gz"), call.runtime) : [name];
  const archives = patterns.flatMap((pattern) => matching(pattern, call)).flatMap(inFolder);
  const types = archives.map((name) =>
    type === undefined || (type === "gz" && /\.(tar\.gz|tgz)$/i.test(name)) ? typeOf(name, call) : type,
  );
  const names = archives.flatMap((name, i) => unpacked(name, types[i], folder || undefined, call));
  return call.nargout === 0 ? undefined : (types[0] === "zip" ? textCellRow : textCellColumn)(names);
}

const SAFETY_HELP = "No member is written outside that folder, and links are left out.";

export const unpackers = (
  [
    ["unzip", "zip", `Unpack a zip archive into DIR, by default the working directory. ${SAFETY_HELP}`],
    ["untar", "tar", `Unpack a tar archive into DIR, by default the working directory. ${SAFETY_HELP}`],
    [
      "gunzip",
      "gz",
      "Expand a .gz file, or those of a folder, beside itself or into DIR. A .tar.gz file is unpacked as by untar.",
    ],
  ] as const
).map(([name, type, help]) =>
  builtin({
    name,
    usage: [`FILELIST = ${name} (FILE)`, `FILELIST = ${name} (FILE, DIR)`],
    help,
    params: [p.text("FILE"), p.optional(p.text("DIR"))],
    run: ([file, folder], call) => unpackAll([file], folder, type, call),
  }),
);

export const unpack = builtin({
  name: "unpack",
  usage: ["FILELIST = unpack (FILE)", "FILELIST = unpack (FILE, DIR)", "FILELIST = unpack (FILE, DIR, FILETYPE)"],
  help: `Unpack an archive of the type that its name or FILETYPE gives (${TYPES.join(", ")}) into DIR. ${SAFETY_HELP}`,
  params: [p.texts("FILE"), p.optionalOrEmpty(p.text("DIR")), p.optional(p.text("FILETYPE"))],
  run: ([patterns, folder, type], call) =>
    unpackAll(patterns, folder, type === undefined ? type : typeOf(`.${type}`, call), call),
});
