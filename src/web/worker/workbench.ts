/** The interpreters and their files, as the page uses them. */
import { BUILTINS } from "../../builtins/table.js";
import { DEFAULT_DISPLAY, type DisplaySettings } from "../../display/index.js";
import type { Host } from "../../host/host.js";
import { createMemoryHost } from "../../host/memory-host.js";
import { directoryOf } from "../../host/paths.js";
import { Interpreter } from "../../interpreter/interpreter.js";
import { ParseError, withUnixLines } from "../../interpreter/source.js";
import { complete } from "../../repl/completion.js";
import { PROMPT, remember } from "../../repl/prompt.js";
import { Exit, Interrupt, OctaveError, fail, fromUnicode, makeText, toUnicode } from "../../values/index.js";
import type { Adjustment, News, Notice, Outcome, Place, Question, Script, Service, Start } from "../protocol.js";
import { PageConsole, placesOf } from "./console.js";
import { adjusted } from "./controls.js";
import { Home } from "./home.js";
import { librarySession } from "./library.js";
import { LineToPage } from "./line.js";
import { Margin } from "./margin.js";
import { Outbox } from "./outbox.js";
import { Pictures } from "./pictures.js";
import { PrintedValues } from "./printed.js";
import { forgetDeleted, runText } from "./scripts.js";
import { listVariables } from "./variables.js";

/** A gigabyte of doubles. A browser ends the whole tab when it runs out of memory. */
const MOST_ELEMENTS = 2 ** 27;
const TERMINAL = { columns: DEFAULT_DISPLAY.width, rows: 24, colour: false };
const NO_RELAY =
  "Input needs a service worker, which browsers allow only on https and localhost, and only from the page's own site.";

export class Workbench implements Service {
  readonly line: LineToPage;
  private readonly outbox = new Outbox((batch) => this.post({ kind: "output", batch }));
  private readonly printed: PrintedValues;
  private readonly console = new PageConsole(this.outbox, (text) => this.printed.idOf(text));
  private readonly pictures: Pictures;
  private readonly margin = new Margin();
  private readonly home: Home;
  private readonly host: Host;
  /** The reader's interpreter, and that of the last script that ran apart. */
  private readonly interpreters: { own: Interpreter; apart?: Interpreter };
  private space: "own" | "apart" = "own";
  private library: Service["use"] | undefined;
  /** The folder of the last file that was run. A typed `cd` holds until a file of another folder runs. */
  private runFolder: string | null = null;
  /** The files that the page has changed since the last command. */
  private readonly edited = new Set<string>();
  /** While a script runs apart: the settings that come back when it ends. */
  private displayAfter: DisplaySettings | null = null;
  private isAtInnerPrompt = false;

  constructor(
    private readonly start: Start,
    site: Pick<Host, "loadPart" | "manual">,
    private readonly post: (notice: Notice) => void,
  ) {
    const { outbox } = this;
    const line = (this.line = new LineToPage(start, post, (news) => this.hear(news)));
    const pictures = (this.pictures = new Pictures(outbox, start.firstId, (picture) =>
      line.isOpen ? (this.waiting(() => line.ask({ kind: "click", picture })) ?? "ended") : "unseen",
    ));
    this.printed = new PrintedValues(start.firstId);
    const memory = createMemoryHost(site);
    this.home = new Home(memory);
    this.home.put(start.files);
    this.host = {
      ...memory,
      files: this.home.files,
      stdout: (bytes) => this.console.write("text", bytes),
      stderr: (bytes) => this.console.write("error", bytes),
      terminal: () => TERMINAL,
      readLine: (prompt, assistance) => this.readLine(toUnicode(prompt), assistance !== undefined),
      readKey: () => {
        this.console.note("This page does not wait for a key.");
        pictures.freeze();
        return null;
      },
      sleep(milliseconds) {
        outbox.flushIfDue();
        line.sleep(milliseconds);
      },
      takeInterrupt() {
        if (line.takeInterrupt()) return true;
        outbox.flushIfDue();
        return false;
      },
      screen: pictures,
      editFile: start.settings.isPlayground ? (path) => this.edit(path) : undefined,
    };
    this.interpreters = { own: this.newInterpreter(start.display ?? DEFAULT_DISPLAY) };
    this.tellState();
  }

  private get interpreter(): Interpreter {
    return this.interpreters[this.space] as Interpreter;
  }

  runScript({ path, text, isApart }: Script): Outcome {
    const [file, source] = [this.home.pathOf(path), withUnixLines(fromUnicode(text))];
    this.choose(isApart);
    // The last script's `hold on` or subplots would spoil this one's figures.
    this.closeFigures();
    if (this.start.settings.isPlayground) this.printed.clear();
    if (isApart) {
      this.displayAfter = this.interpreter.display;
      this.renew();
    } else if (!path.startsWith("/") && this.runFolder !== directoryOf(file))
      this.interpreter.directory = this.runFolder = directoryOf(file);
    return this.command(() => runText(this.interpreter, file, source), [file, source]);
  }

  runCommand(code: string): Outcome {
    const text = fromUnicode(code);
    remember(this.interpreter.state(PROMPT), text);
    return this.command(() => this.interpreter.execute(text));
  }

  choose(isApart: boolean): void {
    const space = isApart ? "apart" : "own";
    if (space === this.space) return;
    const { display } = this.interpreter;
    this.closeFigures();
    (this.interpreters[space] ??= this.newInterpreter(display)).display = display;
    this.space = space;
    this.tellState();
  }

  explain(id: number): string | null {
    return this.printed.explain(id);
  }

  complete(line: string): [candidates: string[], word: string] {
    const [candidates, word] = complete(this.interpreter, fromUnicode(line));
    return [candidates.map(toUnicode), toUnicode(word)];
  }

  use(...[method, args]: Parameters<Service["use"]>): ReturnType<Service["use"]> {
    const readLine = (prompt: string): string | null => {
      const typed = this.line.ask({ kind: "line", prompt: toUnicode(prompt) });
      return typed && fromUnicode(typed);
    };
    const { settings } = this.start;
    const arrayLimit = settings.arrayLimit ?? MOST_ELEMENTS;
    this.library ??= librarySession({ ...this.host, readLine }, { ...settings, arrayLimit }, this.post);
    const result = this.library(method, args);
    this.tellState();
    return result;
  }

  private hear(news: News): void {
    const { home, interpreter } = this;
    if (news.kind === "view") return this.pictures.move(news.picture, news.change);
    if (news.kind === "marks") return this.margin.mark(home.pathOf(news.path), news.lines);
    if (news.kind === "files") {
      home.put(news.changes);
      for (const [name] of news.changes) this.edited.add(home.pathOf(name));
      interpreter.filesChanged();
      // Each keystroke in the editor comes this way, and changes nothing that the page does not know.
      if (this.host.files.stat(interpreter.directory) !== null) return;
      this.enter(this.host.startDirectory);
    } else if (news.kind === "folder") this.enter(home.pathOf(news.path));
    else if (news.kind === "adjust") this.adjust(news.adjustment);
    this.tellState();
  }

  private enter(folder: string): void {
    if (this.host.files.stat(folder)?.kind === "directory") this.interpreter.directory = folder;
    this.runFolder = null;
  }

  private adjust(adjustment: Adjustment): void {
    const { interpreter } = this;
    const change = (settings: DisplaySettings): DisplaySettings => adjusted(interpreter, settings, adjustment);
    interpreter.display = change(interpreter.display);
    this.displayAfter &&= change(this.displayAfter);
    this.outbox.flush();
    this.post({ kind: "redraw", texts: this.printed.redraw(change) });
  }

  private newInterpreter(display: DisplaySettings): Interpreter {
    const interpreter = new Interpreter(this.host, BUILTINS);
    interpreter.displayListeners.add((event) => this.printed.expect(event, interpreter.display));
    interpreter.display = display;
    interpreter.arrayLimit = MOST_ELEMENTS;
    interpreter.interactive = this.start.settings.isPlayground ?? false;
    return interpreter;
  }

  private edit(path: string): void {
    const { files } = this.host;
    if (this.home.nameOf(path).startsWith("/")) fail(`edit: ${path} is outside the playground's files`);
    if (files.stat(directoryOf(path))?.kind !== "directory") fail(`edit: there is no folder ${directoryOf(path)}`);
    if (files.stat(path) === null) files.replaceFile(path, new Uint8Array(0));
    this.interpreter.filesChanged();
    this.tellState();
    this.post({ kind: "edit", path: this.home.nameOf(path) });
  }

  private renew(): void {
    const { display } = this.interpreter;
    this.interpreter.close();
    this.pictures.freeze();
    this.interpreters[this.space] = this.newInterpreter(display);
    if (this.space === "own") this.runFolder = null;
  }

  private closeFigures(): void {
    const { interpreter, pictures } = this;
    if (!pictures.wereDrawn) return;
    pictures.isMuted = true;
    this.attempt(() => interpreter.functions.builtin("close")?.invoke(interpreter, [makeText("all")], 0));
    pictures.isMuted = false;
  }

  private takeEdits(): void {
    this.home.applyEdits();
    if (this.edited.size > 0) forgetDeleted(this.interpreters.own, this.edited);
    this.edited.clear();
    this.interpreter.filesChanged();
  }

  private command(work: () => void, script?: readonly [file: string, text: string]): Outcome {
    this.console.beginCommand();
    this.pictures.beginCommand();
    this.takeEdits();
    this.margin.beginCommand(this.interpreter, script);
    this.home.used.clear();
    const problem = this.attempt(work);
    this.attempt(() => this.interpreter.beforeWaiting());
    this.interpreter.display = this.displayAfter ?? this.interpreter.display;
    this.displayAfter = null;
    this.tellState();
    this.margin.endCommand();
    return { problem, used: [...this.home.used] };
  }

  private attempt(work: () => void): Outcome["problem"] {
    try {
      this.interpreter.guarded(work);
    } catch (error) {
      if (error instanceof OctaveError) return this.report(error);
      if (error instanceof Interrupt) this.console.note("Stopped. The variables are as the script left them.");
      else if (error instanceof Exit) {
        this.renew();
        this.console.note("octavo has exited and started again, without its variables.");
      } else throw error;
    }
    return null;
  }

  private report(error: OctaveError): Outcome["problem"] {
    const places = placesOf(error).map((call) => ({ ...call, path: this.home.nameOf(call.file) }));
    this.console.writeReport(() => this.interpreter.report(error), places);
    if (places.length === 0) return null;
    const [{ path, line, column }] = places;
    // A statement's column is that of its operator, which is seldom the cause.
    return error instanceof ParseError && error.file !== ""
      ? { message: toUnicode(error.hint ?? error.message), path, line, column }
      : { message: toUnicode(error.message), path, line, column: 1 };
  }

  private readLine(prompt: string, isCommand: boolean): string | null {
    const question: Question = isCommand ? { kind: "command", prompt, place: this.place() } : { kind: "line", prompt };
    this.isAtInnerPrompt = isCommand;
    const typed = this.waiting(() => this.line.ask(question));
    this.isAtInnerPrompt = false;
    this.outbox.write("text", `${prompt}${typed ?? ""}\n`);
    if (!this.line.isOpen) this.console.note(NO_RELAY);
    // An interrupt would only bring the debugger's prompt back.
    if (isCommand && typed === null && this.line.takeInterrupt()) return "dbquit all";
    return typed && fromUnicode(typed);
  }

  private place(): Place | null {
    const call = this.interpreter.callStack().find(({ file, line }) => file !== "" && line > 0);
    return call === undefined ? null : { path: this.home.nameOf(call.file), line: call.line };
  }

  private waiting<T>(ask: () => T): T {
    this.tellState();
    const answer = ask();
    this.takeEdits();
    return answer;
  }

  private tellState(): void {
    const { interpreter, home } = this;
    this.outbox.flush();
    for (const [file, lines] of this.margin.changes()) this.post({ kind: "marks", path: home.nameOf(file), lines });
    this.post({
      kind: "state",
      state: {
        variables: listVariables(interpreter, this.isAtInnerPrompt ? interpreter.workspace : interpreter.topLevel),
        display: interpreter.display,
        directory: home.nameOf(interpreter.directory),
        files: home.changes(),
        received: this.line.received,
      },
    });
  }
}
