// A host that behaves as Windows does: drives, shares, and an environment that spells PATH as Path.
import { expect, test } from "vitest";
import { BUILTINS } from "../../src/builtins/table.js";
import { createMemoryHost } from "../../src/host/memory-host.js";
import { Interpreter } from "../../src/interpreter/interpreter.js";

function run(code) {
  let output = "";
  const plain = createMemoryHost({
    files: {
      "C:/data/a.csv": "1,2\n",
      "C:/data/b.csv": "3\n",
      "C:/data/c.txt": "4\n",
      "//server/share/x/d.csv": "5\n",
    },
  });
  const host = {
    ...plain,
    startDirectory: "C:/",
    environment: new Map([["Path", "C:\\bin"]]),
    system: () => ({ ...plain.system(), platform: "windows" }),
    stdout: (text) => (output += text),
  };
  const interpreter = new Interpreter(host, BUILTINS);
  interpreter.guarded(() => interpreter.execute(code));
  return output;
}

test.each([
  [String.raw`printf('%s ', dir('data\*.csv').name)`, "a.csv b.csv "],
  [String.raw`f = dir('C:\data\a.csv'); printf('%s|%s', f.folder, f.name)`, "C:/data|a.csv"],
  [String.raw`[d, n, e] = fileparts('C:\data\a.csv'); printf('%s|', d, n, e)`, String.raw`C:\data|a|.csv|`],
  [String.raw`printf('%d', cellfun(@is_absolute_filename, {'C:\a', '\\server\share', 'a\b'}))`, "110"],
  [String.raw`printf('%d', load('\\server\share\x\d.csv'))`, "5"],
  [String.raw`cd('\\server\share\x'); printf('%d', load('\x\d.csv')); cd ..; cd ..; printf(pwd)`, "5//server/share/"],
  [String.raw`printf('%s', fullfile('\\server\share\', 'x'))`, "//server/share/x"],
  [String.raw`load data\c.txt; printf('%d', c)`, "4"],
  [String.raw`setenv('PATH', [getenv('PATH') ';D:']); printf('%s', getenv('Path'))`, String.raw`C:\bin;D:`],
])("%s", (code, expected) => expect(run(code)).toBe(expected));
