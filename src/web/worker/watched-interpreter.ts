/** An interpreter that tells which value each printed text stands for. */
import { disp, display } from "../../builtins/formatting/printing.js";
import { exactArguments } from "../../builtins/formatting/long-literals.js";
import { BUILTINS } from "../../builtins/table.js";
import { type Builtin, type BuiltinTable, type Result, builtin } from "../../interpreter/contracts/builtin.js";
import type { Host } from "../../host/host.js";
import { Interpreter } from "../../interpreter/interpreter.js";
import { anyValue, rest } from "../../interpreter/contracts/params.js";
import { HostObject, isChar } from "../../values/index.js";
import type { Printed } from "./printed.js";

function watched(original: Builtin): Builtin {
  const { name, usage, help, outputs } = original;
  return builtin({
    name,
    usage,
    help,
    outputs,
    params: [rest(anyValue("X"))],
    run(_, call) {
      const { runtime, args, nargout, written } = call;
      const print = (): Result => original.invoke(runtime, args, nargout, written);
      // Text that goes through `disp` is a message rather than a value.
      if (args.length !== 1 || nargout > 0 || isChar(args[0])) return print();
      const variable = call.argumentName(0);
      const [value] = original === disp ? exactArguments(call) : args;
      const showsName = original === display && variable !== "";
      return (runtime as WatchedInterpreter).watch({ value, name: variable, showsName }, print);
    },
  });
}

function watchedTable(): BuiltinTable {
  const replaced = new Map([disp, display].map((original) => [original.name, watched(original)]));
  return { ...BUILTINS, get: (key) => replaced.get(key) ?? BUILTINS.get(key) };
}

export class WatchedInterpreter extends Interpreter {
  /** The value whose text the host is receiving. A host that is a terminal receives each write at once. */
  printing: Printed | null = null;

  constructor(host: Host) {
    super(host, watchedTable());
  }

  override show(name: string, value: Printed["value"]): void {
    // Under auto_explain the text is more than the value's.
    if (this.showHook !== null) super.show(name, value);
    else this.watch({ value, name, showsName: true }, () => super.show(name, value));
  }

  watch(printed: Omit<Printed, "settings">, print: () => Result): Result {
    // An object may change after it is printed.
    if (!(printed.value instanceof HostObject)) this.printing = { ...printed, settings: this.display };
    try {
      return print();
    } finally {
      this.printing = null;
    }
  }
}
