/** Runs code on an engine, with its output, its questions and Stop. The playground has one, and so has each snippet. */
import type { Click } from "../../graphics/scene.js";
import type { Notice, Outcome, Place, Question, Script } from "../protocol.js";
import { Abandoned } from "../session/connection.js";
import type { Engine } from "../session/engine.js";
import { element } from "./dom.js";
import type { Completer } from "./editor.js";
import { Prompt } from "./prompt.js";
import { Transcript } from "./transcript.js";

/** Milliseconds that code gets to stop by itself, after which Stop may restart the worker. */
const STOP_PATIENCE = 2000;
const RESTARTED = "Stopped by restarting octavo. The variables are gone; files from before this run are kept.";

/** Runners that share an engine take turns. This is the end of each one's queue. */
const TURNS = new WeakMap<Engine, Promise<unknown>>();

export interface RunnerEvents {
  run(): void;
  announce(text: string): void;
  open(place: Place): void;
  /** Told of all that the worker says, after the runner has done its part. */
  notice?(notice: Notice): void;
  /** The worker has been ended, with all its variables. */
  restarted?(): void;
  /** Told of each question, and with null of its end. True keeps the keyboard from going to the prompt. */
  asking?(question: Question | null): boolean;
  ended?(): void;
}

export class Runner {
  readonly transcript: Transcript;
  readonly prompt: Prompt;
  readonly runButton = element("button", { id: "run", className: "primary", title: "Ctrl-Enter or Cmd-Enter" }, "Run");
  readonly stopButton = element("button", { id: "stop", title: "Ctrl-. or Cmd-." }, "Stop");
  private phase: "idle" | "queued" | "running" | "stuck" = "idle";
  private stopTimer: number | null = null;
  private leaveQueue = (): void => undefined;
  private open: { readonly number: number; readonly question: Question } | null = null;

  /** Busy code cannot answer, and the prompt should not seem to hang on it. */
  readonly complete: Completer = async (line) =>
    this.isRunning ? null : this.engine.request("complete", line).catch(() => null);

  constructor(
    private readonly engine: Engine,
    private readonly events: RunnerEvents,
  ) {
    this.transcript = new Transcript({
      explain: (value) => engine.request("explain", value).catch(() => null),
      moved: (picture, change) => engine.tell({ kind: "view", picture, change }),
      open: events.open,
    });
    this.prompt = new Prompt({
      command: (code) => this.runCommand(code),
      complete: this.complete,
      list: (names) => this.transcript.say("note", names),
    });
    this.runButton.ariaKeyShortcuts = "Control+Enter Meta+Enter";
    this.stopButton.ariaKeyShortcuts = "Control+. Meta+. Control+C";
    this.runButton.onclick = () => events.run();
    this.stopButton.onclick = () => this.stop();
    this.transcript.node.addEventListener("keydown", ({ key }) => key === "Escape" && this.prompt.focus());
    this.enter("idle");
  }

  get isRunning(): boolean {
    return this.phase !== "idle";
  }

  /** From now on, what the worker says comes here. */
  listen(): void {
    this.engine.onNotice = (notice) => {
      if (notice.kind === "output") this.transcript.take(notice.batch);
      else if (notice.kind === "redraw") this.transcript.redraw(notice.texts);
      else if (notice.kind === "question") this.ask(notice.number, notice.question);
      this.events.notice?.(notice);
    };
  }

  /** Ctrl-C stops only where it has nothing to copy. */
  takeShortcut(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey } = event;
    const field = event.composedPath()[0] as Partial<HTMLTextAreaElement>;
    const copies = (): boolean => field.selectionStart !== field.selectionEnd || String(getSelection() ?? "") !== "";
    if (!ctrlKey && !metaKey) return;
    if (key === "Enter") this.events.run();
    else if (key === "." || (key === "c" && ctrlKey && this.isRunning && !copies())) this.stop();
    else return;
    event.preventDefault();
  }

  /** Null if it did not run to an end. */
  async runScript(script: Script): Promise<Outcome | null> {
    if (this.refuses()) return null;
    this.transcript.clear();
    const outcome = await this.perform(() => this.engine.request("runScript", script));
    const problem = outcome?.problem;
    if (outcome !== null) this.events.announce(problem ? `Error in line ${problem.line}.` : "Ended.");
    return outcome;
  }

  /** False if it cannot run now. While the debugger waits, the command goes there. */
  runCommand(code: string): boolean {
    if (this.open?.question.kind === "command") this.answer(code);
    else if (this.refuses()) return false;
    else {
      this.transcript.say("command", code);
      void this.perform(() => this.engine.request("runCommand", code));
    }
    return true;
  }

  /** Forgets the variables, the settings and the output, and ends whatever is running. */
  reset(): void {
    this.enter("idle");
    this.engine.reset();
    this.transcript.clear();
    this.events.announce("");
    this.events.restarted?.();
  }

  private stop(): void {
    if (this.phase === "queued") this.leaveQueue();
    else if (this.phase === "stuck") this.engine.restart();
    else if (this.phase === "running") {
      this.endQuestion();
      this.events.announce("Stopping…");
      void this.engine.stop();
      this.stopTimer ??= window.setTimeout(() => {
        this.phase = "stuck";
        this.events.announce("It has not stopped yet. Stop again restarts octavo, without its variables.");
      }, STOP_PATIENCE);
    }
  }

  private refuses(): boolean {
    if (this.isRunning) this.events.announce("Still running. Wait, or press Stop.");
    return this.isRunning;
  }

  private async perform(request: () => Promise<Outcome>): Promise<Outcome | null> {
    const before = TURNS.get(this.engine);
    const left = new Promise<"left">((resolve) => (this.leaveQueue = () => resolve("left")));
    this.enter("queued");
    this.events.announce("Running…");
    const outcome = Promise.race([before, left]).then(async (turn) => {
      try {
        if (turn === "left") return null;
        this.enter("running");
        this.listen();
        return await request();
      } catch (error) {
        if (!(error instanceof Abandoned)) this.transcript.say("error", `${(error as Error).message}\n`);
        else if (this.isRunning) {
          this.transcript.say("note", RESTARTED);
          this.events.restarted?.();
        }
        return null;
      } finally {
        this.enter("idle");
        this.events.announce("");
        this.events.ended?.();
      }
    });
    TURNS.set(
      this.engine,
      Promise.all([before, outcome]).then(() => undefined),
    );
    return outcome;
  }

  private enter(phase: typeof this.phase): void {
    this.phase = phase;
    // A disabled button would lose the keyboard's focus.
    this.runButton.ariaDisabled = this.transcript.log.ariaBusy = String(this.isRunning);
    this.stopButton.ariaDisabled = String(!this.isRunning);
    this.forgetStop();
    this.endQuestion();
  }

  private forgetStop(): void {
    if (this.stopTimer !== null) clearTimeout(this.stopTimer);
    this.stopTimer = null;
  }

  private ask(number: number, question: Question): void {
    // Code that can ask is not stuck, and a reader who must answer has to hear the question.
    this.enter("running");
    this.transcript.log.ariaBusy = "false";
    this.open = { number, question };
    this.events.announce(`Waiting for your ${question.kind === "line" ? "answer" : question.kind}.`);
    const keepsFocus = this.events.asking?.(question);
    if (question.kind !== "click") {
      this.prompt.ask(question.prompt, question.kind === "command", (line) => this.answer(line));
      return keepsFocus ? undefined : this.prompt.focus();
    }
    const picture = this.transcript.picture(question.picture);
    if (picture === undefined) this.answer(null);
    else picture.pick((click) => this.answer(click));
  }

  private answer(answer: string | Click | null): void {
    if (this.open === null) return;
    this.engine.tell({ kind: "answer", question: this.open.number, answer });
    this.enter("running");
    this.events.announce("Running…");
  }

  private endQuestion(): void {
    const question = this.open?.question;
    if (question === undefined) return;
    this.open = null;
    if (question.kind === "click") this.transcript.picture(question.picture)?.pick(null);
    else this.prompt.endQuestion();
    this.events.asking?.(null);
  }
}
