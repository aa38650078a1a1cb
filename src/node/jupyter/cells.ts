/** The Jupyter kernel's worker, which runs the cells. */
import type * as Threads from "node:worker_threads";
import type { Host } from "../../host/host.js";
import type { Interpreter } from "../../interpreter/interpreter.js";
import { Exit, Interrupt, OctaveError, fail, fromUnicode, toUnicode } from "../../values/index.js";
import { decoding } from "../../text/encoding.js";
import { nextMessage } from "../bell.js";
import type { Launch } from "../cli.js";
import { createNodeHost } from "../host.js";
import type { Options } from "../options.js";
import { runProgram } from "../program.js";
import { loadPlugins } from "../run.js";
import { runShell } from "../shell.js";
import { Signals } from "../signals.js";
import { completeness, completions, inspection } from "./assistance.js";
import { CellFigures } from "./figures.js";
import type { CellsStart, Content, FromCells, ToCells } from "./messages.js";

class Cells {
  readonly host: Host;
  private readonly port = process.getBuiltinModule("node:worker_threads").parentPort as Threads.MessagePort;
  private readonly figures: CellFigures;
  /** The request to execute that is being answered. */
  private cell: Content = {};
  private count = 0;

  constructor(
    home: string,
    private readonly start: CellsStart,
  ) {
    const host = createNodeHost(home, new Signals(start.signalCells));
    const stream = (name: string): Host["stdout"] => decoding((text) => text && this.publish("stream", { name, text }));
    this.figures = new CellFigures(host, (type, content) => this.publish(type, content));
    this.host = Object.assign<Host, Partial<Host>>(host, {
      stdout: stream("stdout"),
      stderr: stream("stderr"),
      terminal: () => null,
      readLine: (prompt) => this.readLine(prompt),
      showFigure: (number, svg) => this.figures.show(number, svg),
      shell: (request) => runShell(request, host.environment, host),
    });
  }

  /** Answers requests until the kernel is shut down, or a cell calls `exit`. */
  serve(interpreter: Interpreter): void {
    for (let message = this.receive(); message.kind !== "stop"; message = this.receive()) {
      if (message.kind === "input") continue;
      const { kind, content } = message;
      // A function file may have been edited in the meantime.
      interpreter.filesChanged();
      if (kind === "execute_request") this.execute(interpreter, content);
      else
        this.reply(
          this.attempt(interpreter, () => {
            if (kind === "is_complete_request") return completeness(content);
            return (kind === "complete_request" ? completions : inspection)(interpreter, content);
          }),
        );
    }
  }

  private execute(interpreter: Interpreter, cell: Content): void {
    const code = String(cell.code ?? "");
    this.cell = cell;
    if (cell.silent !== true && cell.store_history !== false) this.count++;
    const counted = { execution_count: this.count };
    this.publish("execute_input", { code, ...counted });
    try {
      const ran = this.attempt(interpreter, () => void interpreter.execute(fromUnicode(code)));
      // Figures that were drawn before an error are shown too.
      const drawn = this.attempt(interpreter, () => {
        interpreter.beforeWaiting();
        this.figures.endCell();
      });
      const { status, ...failure } = ran.status === "error" ? ran : drawn;
      if (status === "error") this.publish("error", failure);
      const expressions = status === "ok" ? this.evaluateAll(interpreter, cell.user_expressions) : {};
      this.reply({ status, ...failure, ...counted, payload: [], user_expressions: expressions });
    } catch (error) {
      if (error instanceof Exit)
        this.reply({ ...counted, payload: [{ source: "ask_exit", keepkernel: false }], user_expressions: {} });
      throw error;
    } finally {
      this.cell = {};
    }
  }

  private evaluateAll(interpreter: Interpreter, expressions: unknown): Content {
    const evaluated = (code: string): Content => {
      const text = interpreter.output.capture(() =>
        interpreter.callable("disp")([...interpreter.evaluate(code, 1)], 0),
      );
      return { data: { "text/plain": toUnicode(text) }, metadata: {} };
    };
    return Object.fromEntries(
      Object.entries(expressions ?? {}).map(([name, code]) => [
        name,
        this.attempt(interpreter, () => evaluated(fromUnicode(String(code)))),
      ]),
    );
  }

  /** The content of a reply: what `work` returns, or else how it failed. */
  private attempt(interpreter: Interpreter, work: () => Content | void): Content {
    try {
      return { status: "ok", ...interpreter.guarded(work) };
    } catch (error) {
      if (error instanceof Interrupt)
        return { status: "error", ename: "octavo:interrupt", evalue: error.message, traceback: [error.message] };
      if (!(error instanceof OctaveError)) throw error;
      const [ename, evalue] = [error.identifier || "error", error.message].map(toUnicode);
      return { status: "error", ename, evalue, traceback: this.traceback(interpreter, error) };
    }
  }

  /** The lines that the prompt would print, and the line of the cell where there is no stack to tell it. */
  private traceback(interpreter: Interpreter, error: OctaveError): string[] {
    const { host } = this;
    const { stderr } = host;
    let report = "";
    host.stderr = (text) => void (report += text);
    interpreter.report(error);
    host.stderr = stderr;
    const lines = toUnicode(report || `error: ${error.message}`)
      .trimEnd()
      .split("\n");
    const line = error.showsCalls && error.calls?.length === 0 ? (error.position?.line ?? 0) : 0;
    return line > 0 && !error.message.includes(" near line ") ? [...lines, `    in line ${line} of the cell`] : lines;
  }

  private readLine(prompt: string): string | null {
    if (this.cell.allow_stdin !== true) fail("cannot read input: the Jupyter client allows none here");
    this.post({ kind: "input", prompt: toUnicode(prompt) });
    const answer = this.receive();
    if (answer.kind !== "input") throw new Exit(0);
    return answer.text && fromUnicode(answer.text);
  }

  private publish(type: string, content: Content): void {
    if (this.cell.silent !== true) this.post({ kind: "publish", type, content });
  }

  private reply(content: Content): void {
    this.post({ kind: "reply", content });
  }

  private post(message: FromCells): void {
    this.port.postMessage(message);
  }

  private receive(): ToCells {
    return nextMessage(this.port, this.start.bell) as ToCells;
  }
}

export async function runCells(launch: Launch, options: Options, start: CellsStart): Promise<void> {
  const plugins = await loadPlugins(options.plugins, launch);
  const cells = new Cells(launch.home, start);
  const script = (interpreter: Interpreter): void => cells.serve(interpreter);
  process.exit(runProgram({ options, host: cells.host, plugins, hasPrompt: false, script }));
}
