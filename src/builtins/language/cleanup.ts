/** Actions that run when a variable goes. */
import { builtin, p } from "../../interpreter/declare.js";
import { type FunctionHandle, HostObject, OctaveError, type Value } from "../../values/index.js";
import { handleText } from "./handles.js";

class Cleanup extends HostObject {
  readonly className = "onCleanup";

  constructor(private readonly action: FunctionHandle) {
    super();
  }

  override heldValues(): Value[] {
    return [this.action];
  }

  show(): string {
    return `onCleanup (${typeof this.action.definition === "string" ? "@" : ""}${handleText(this.action)})\n`;
  }
}

export const onCleanup = builtin({
  name: "onCleanup",
  usage: ["GUARD = onCleanup (ACTION)"],
  help: "Call ACTION when GUARD is cleared or overwritten, or its function ends, even by an error.",
  params: [p.handle("ACTION")],
  run([action], call) {
    const { runtime } = call;
    const guard = new Cleanup(action);
    runtime.onUnreachable(guard, () => {
      try {
        runtime.callable(action)([], 0);
      } catch (error) {
        if (!(error instanceof OctaveError)) throw error;
        runtime.warn("", `onCleanup: error caught while executing handler function:\n${error.message}\n`);
      }
    });
    return guard;
  },
});
