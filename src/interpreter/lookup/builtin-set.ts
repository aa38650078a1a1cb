import { type Builtin, type BuiltinTable, keysOf } from "../contracts/builtin.js";

/** The builtins of one interpreter: octavo's own, and those that plugins have added. */
export class BuiltinSet {
  private readonly added = new Map<string, Builtin>();

  constructor(readonly table: BuiltinTable) {}

  add(builtin: Builtin): void {
    for (const key of keysOf(builtin)) this.added.set(key, builtin);
  }

  get(key: string): Builtin | undefined {
    return this.added.get(key) ?? this.table.get(key);
  }

  keys(): string[] {
    return [...this.added.keys(), ...this.table.keys()];
  }

  fromPlugins(): Builtin[] {
    return [...new Set(this.added.values())];
  }
}
