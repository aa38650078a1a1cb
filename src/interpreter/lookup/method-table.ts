/** Finds the method of a class. All kinds of class differ only in where their methods are written. */
import { HostObject, type Value } from "../../values/index.js";
import { methodKey } from "../contracts/builtin.js";
import type { Methods, Target } from "../contracts/functions.js";
import type { BuiltinSet } from "./builtin-set.js";

export class MethodTable implements Methods {
  private readonly known = new Map<string, Map<string, Target | null>>();

  constructor(private readonly builtins: BuiltinSet) {}

  forget(): void {
    this.known.clear();
  }

  find(className: string, name: string): Target | undefined {
    let ofClass = this.known.get(className);
    if (ofClass === undefined) this.known.set(className, (ofClass = new Map<string, Target | null>()));
    let method = ofClass.get(name);
    if (method === undefined) ofClass.set(name, (method = this.builtins.get(methodKey(className, name)) ?? null));
    return method ?? undefined;
  }

  namesOf(className: string): string[] {
    const prefix = methodKey(className, "");
    const keys = this.builtins.keys().filter((key) => key.startsWith(prefix));
    return keys.map((key) => key.slice(prefix.length)).sort();
  }

  /** The class whose method `name` a call with these arguments asks for, or "" if none of them is an object. */
  decidingClass(name: string, args: readonly Value[]): string {
    let chosen = "";
    for (let i = 0; i < args.length; i++) {
      const arg = args[i];
      if (!(arg instanceof HostObject) || arg.className === chosen) continue;
      if (chosen === "" || this.find(chosen, name) === undefined) chosen = arg.className;
    }
    return chosen;
  }
}
