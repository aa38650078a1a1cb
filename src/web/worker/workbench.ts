/** One interpreter and its files, as the page uses them. */
import { DEFAULT_DISPLAY, type DisplaySettings } from "../../display/index.js";
import { complete } from "../../repl/completion.js";
import type { Host } from "../../host/host.js";
import { createMemoryHost } from "../../host/memory-host.js";
import { joinPath } from "../../host/paths.js";
import { PROMPT } from "../../repl/prompt.js";
import { SourceUnit } from "../../interpreter/contracts/functions.js";
import { Interpreter } from "../../interpreter/interpreter.js";
import { ParseError, withUnixLines } from "../../interpreter/source.js";
import { Exit, Interrupt, OctaveError, fromUnicode, makeText, toUnicode } from "../../values/index.js";
import type { Adjustment, Outcome, Problem, Service } from "../protocol.js";
import { PageConsole } from "./console.js";
import { FileWatcher, listVariables } from "./inventory.js";
import { LineToPage } from "./line.js";
import type { Outbox } from "./outbox.js";
import { PrintedValues } from "./printed.js";
import { BUILTINS } from "../../builtins/table.js";

/** The name under which the editor's text runs. It is no file, so that it cannot replace one. */
const SCRIPT_NAME = "editor";
/** A gigabyte of doubles. A browser ends the whole tab when it runs out of memory. */
const MOST_ELEMENTS = 2 ** 27;

function problemOf(error: OctaveError): Problem | null {
  if (error instanceof ParseError && error.file === SCRIPT_NAME)
    return { message: toUnicode(error.hint ?? error.message), line: error.line, column: error.column };
  const call = error.calls?.find(({ file, line }) => file === SCRIPT_NAME && line > 0);
  // A statement's column is that of its operator, which is seldom the cause.
  return call ? { message: toUnicode(error.message), line: call.line, column: 1 } : null;
}

export class Workbench implements Service {
  private host!: Host;
  private console!: PageConsole;
  private watcher!: FileWatcher;
  private interpreter!: Interpreter;
  private readonly printed = new PrintedValues();
  /** What the controls have chosen. Each script starts from it, whatever the last one left behind. */
  private chosen = DEFAULT_DISPLAY;
  private hasPlotted = false;

  constructor(
    private readonly outbox: Outbox,
    private readonly site: Pick<Host, "loadPart" | "manual">,
  ) {}

  start(channel: string | null, files: ReadonlyMap<string, Uint8Array>, adjustments: readonly Adjustment[]): Outcome {
    this.console = new PageConsole(this.outbox, new LineToPage(channel), (text) => this.printed.idOf(text));
    const services = this.console.hostServices();
    this.host = createMemoryHost({
      ...this.site,
      ...services,
      files: Object.fromEntries(files),
      showFigure: (number, svg) => {
        this.hasPlotted = true;
        services.showFigure?.(number, svg);
      },
    });
    this.watcher = new FileWatcher(this.host.files, this.host.startDirectory);
    this.renew();
    for (const adjustment of adjustments) this.adjust(adjustment);
    return this.outcome();
  }

  runScript(code: string): Outcome {
    const { interpreter } = this;
    this.printed.clear();
    interpreter.display = this.chosen;
    return this.command(() => {
      // The last script's `hold on` or subplots would spoil this one's figures.
      if (this.hasPlotted) interpreter.functions.builtin("close")?.invoke(interpreter, [makeText("all")], 0);
      const unit = new SourceUnit(SCRIPT_NAME, withUnixLines(fromUnicode(code)));
      interpreter.functions.makeScript(unit, SCRIPT_NAME).call([], 0, null);
    });
  }

  runCommand(code: string): Outcome {
    const text = fromUnicode(code);
    this.interpreter.state(PROMPT).history.push(text);
    return { ...this.command(() => this.interpreter.execute(text)), problem: null };
  }

  adjust(adjustment: Adjustment): ReturnType<Service["adjust"]> {
    const change = (settings: DisplaySettings): DisplaySettings => this.adjusted(settings, adjustment);
    this.chosen = change(this.chosen);
    this.interpreter.display = change(this.interpreter.display);
    return { texts: this.printed.redraw(change), ...this.outcome() };
  }

  explain(id: number): string | null {
    return this.printed.explain(id);
  }

  complete(line: string): [candidates: string[], word: string] {
    const [candidates, word] = complete(this.interpreter, fromUnicode(line));
    return [candidates.map(toUnicode), toUnicode(word)];
  }

  putFile(name: string, bytes: Uint8Array | null): Outcome {
    const { files, startDirectory } = this.host;
    const path = joinPath(startDirectory, fromUnicode(name));
    if (bytes === null) files.removeFile(path);
    else files.replaceFile(path, bytes);
    this.interpreter.filesChanged();
    return this.outcome();
  }

  private renew(): void {
    this.interpreter = new Interpreter(this.host, BUILTINS);
    this.interpreter.displayListeners.add((event) => this.printed.expect(event, this.interpreter.display));
    this.interpreter.display = this.chosen;
    this.hasPlotted = false;
  }

  /** The settings as the control's function would leave them. */
  private adjusted(settings: DisplaySettings, [name, value]: Adjustment): DisplaySettings {
    const { interpreter } = this;
    const { display } = interpreter;
    const args = typeof value === "string" ? value.split(" ").map((word) => makeText(word)) : [value];
    try {
      interpreter.display = settings;
      interpreter.functions.builtin(name)?.invoke(interpreter, args, 0);
      return interpreter.display;
    } catch (error) {
      // Not every version of the display has every format.
      if (error instanceof OctaveError) return settings;
      throw error;
    } finally {
      interpreter.display = display;
    }
  }

  private command(work: () => void): Outcome {
    this.console.beginCommand();
    this.interpreter.filesChanged();
    const problem = this.attempt(work);
    this.attempt(() => this.interpreter.beforeWaiting());
    return this.outcome(problem);
  }

  private attempt(work: () => void): Problem | null {
    const { interpreter } = this;
    try {
      interpreter.arrayLimit = MOST_ELEMENTS;
      interpreter.guarded(work);
    } catch (error) {
      if (error instanceof OctaveError) {
        interpreter.report(error);
        return problemOf(error);
      }
      if (error instanceof Interrupt) this.console.note("Stopped. The variables are as the script left them.");
      else if (error instanceof Exit) {
        interpreter.close();
        this.renew();
        this.console.note("octavo has exited and started again, without its variables.");
      } else throw error;
    }
    return null;
  }

  private outcome(problem: Problem | null = null): Outcome {
    const { formatName, precision, scaleFactor, version } = this.interpreter.display;
    return {
      variables: listVariables(this.interpreter),
      controls: {
        format: formatName.replace(/^(short|long)(?=.)/, "$1 "),
        output_precision: precision,
        fixed_point_format: scaleFactor,
        display_version: version,
      },
      files: this.watcher.changes(),
      problem,
    };
  }
}
