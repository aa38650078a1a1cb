/** What `save` and `load` ask of the classes in `@` folders. */
import type { Runtime } from "../../interpreter/declare.js";
import { StructObject } from "../../operations/index.js";
import type { Classes } from "../../storage/format.js";
import { Struct, type Value, fail } from "../../values/index.js";

export function classesOf(runtime: Runtime): Classes {
  const { functions } = runtime;
  const through = (method: string, object: StructObject): Value =>
    functions.methods.find(object.className, method) === undefined ? object : runtime.call(method, object);
  return {
    has: (className) => /^\w+$/.test(className) && functions.fileOf(`@${className}/${className}`) !== null,
    saved(object) {
      const stored = through("saveobj", object);
      if (stored instanceof StructObject) return stored.properties();
      return stored instanceof Struct ? stored : fail("save: saveobj must return an object or a struct");
    },
    loaded(object) {
      functions.methods.register(object.className, object.parents);
      return through("loadobj", object);
    },
  };
}
