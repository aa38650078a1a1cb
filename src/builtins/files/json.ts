/** `jsonencode` and `jsondecode`. The codec is in `storage`. */
import { builtin, p } from "../../interpreter/declare.js";
import { decodeJson } from "../../storage/json-reader.js";
import { encodeJson } from "../../storage/json-writer.js";
import { makeText, toArray } from "../../values/index.js";
import { isVariableName } from "../language/names.js";
import { anyName, optionPairs } from "../options.js";
import { unmarked } from "./marks.js";

const OPTION_NAME = anyName("option argument");

const OPTIONS = p.rest(p.anyValue("OPTION"));

export const jsonencode = builtin({
  name: "jsonencode",
  usage: ["TEXT = jsonencode (VALUE)", 'TEXT = jsonencode (VALUE, "ConvertInfAndNaN", TF, "PrettyPrint", TF)'],
  help: "Write a value as JSON. Structs and maps become objects, and arrays become lists of their rows. Inf and NaN become null, unless ConvertInfAndNaN is false.",
  params: [p.anyValue("VALUE"), OPTIONS],
  borrows: true,
  run([value, args], call) {
    const style = { keepsNonFinite: false, isPretty: false };
    for (const [name, given] of optionPairs(args, OPTION_NAME, call)) {
      const flag = p.flag("option value", "a logical scalar").check(given, call);
      if (name === "convertinfandnan") style.keepsNonFinite = !flag;
      else if (name === "prettyprint") style.isPretty = flag;
      else throw call.error('Valid options are "ConvertInfAndNaN" and "PrettyPrint"');
    }
    return makeText(encodeJson(value, style, call.runtime));
  },
});

export const jsondecode = builtin({
  name: "jsondecode",
  usage: [
    "VALUE = jsondecode (TEXT)",
    'VALUE = jsondecode (TEXT, "ReplacementStyle", STYLE, "Prefix", PREFIX)',
    'VALUE = jsondecode (TEXT, "makeValidName", false)',
  ],
  help: "Read JSON. Objects become structs, lists of like things become arrays, and other lists cell arrays. Keys are made valid names as by matlab.lang.makeValidName.",
  params: [p.text("JSON_TXT", "a character string"), OPTIONS],
  run([text, args], call) {
    const options = new Map(optionPairs(args, OPTION_NAME, call));
    const renames = p.flag("'makeValidName' value", "a bool").check(options.get("makevalidname") ?? true, call);
    options.delete("makevalidname");
    const naming = [...options].flatMap(([name, value]) => [makeText(name), value]);
    const rename = (key: string): string =>
      toArray(call.runtime.call("matlab.lang.makeValidName", makeText(key), ...naming)).text;
    // Bad options are refused whatever the keys are.
    if (naming.length > 0) rename("x");
    return decodeJson(unmarked(text), (key) => (!renames || isVariableName(key) ? key : rename(key)), call.runtime);
  },
});
