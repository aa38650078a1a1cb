/** The worker's end of the relay: Stop, sleep and input, all synchronous. */
import { type Answer, type Question, RELAY_PATH } from "../protocol.js";

/** Milliseconds between two questions whether to stop. Slow answers make them rarer, so that they cost little. */
const POLL_INTERVAL = 200;
const LONGEST_POLL_INTERVAL = 1000;
const WORK_PER_POLL = 30;
const LONGEST_WAIT = 5000;
/** A shorter sleep than this is over before the page could answer. */
const SHORTEST_WAIT = 10;
const LONGEST_PROMPT = 200;
/** The browser may restart the relay under a request, so one failure does not mean that it is gone. */
const MOST_FAILURES = 3;

export class LineToPage {
  private failures = 0;
  private nextPoll = 0;
  private inputs = 0;
  private stop: "no" | "asked" | "taken" = "no";

  constructor(private readonly channel: string | null) {}

  get isOpen(): boolean {
    return this.channel !== null && this.failures < MOST_FAILURES;
  }

  beginCommand(): void {
    this.stop = "no";
    this.failures = 0;
    this.nextPoll = performance.now() + POLL_INTERVAL;
  }

  /** True once for each Stop, so that cleanup code can run. */
  takeInterrupt(): boolean {
    const now = performance.now();
    if (this.stop === "no" && now >= this.nextPoll) {
      this.ask({ wait: 0 });
      this.nextPoll += Math.min(WORK_PER_POLL * (performance.now() - now), LONGEST_POLL_INTERVAL - POLL_INTERVAL);
    }
    if (this.stop !== "asked") return false;
    this.stop = "taken";
    return true;
  }

  sleep(milliseconds: number): void {
    const end = performance.now() + milliseconds;
    for (let left = milliseconds; left > 0 && this.stop !== "asked"; left = end - performance.now())
      if (left > SHORTEST_WAIT) this.ask({ wait: Math.min(left - SHORTEST_WAIT, LONGEST_WAIT) });
  }

  /** Null after Stop, and where there is no relay. */
  readLine(prompt: string): string | null {
    const input = { number: ++this.inputs, prompt: prompt.slice(-LONGEST_PROMPT) };
    while (this.isOpen && this.stop === "no") {
      const { line } = this.ask({ wait: LONGEST_WAIT, input });
      if (line !== undefined) return line;
    }
    return null;
  }

  private ask(question: Omit<Question, "channel">): Answer {
    if (!this.isOpen) return {};
    try {
      const request = new XMLHttpRequest();
      const query = new URLSearchParams({ question: JSON.stringify({ ...question, channel: this.channel }) });
      request.open("GET", `${RELAY_PATH}?${query}`, false);
      request.send();
      const answer = JSON.parse(request.responseText) as Answer;
      this.failures = 0;
      if (answer.stop && this.stop === "no") this.stop = "asked";
      return answer;
    } catch {
      this.failures++;
      return {};
    } finally {
      this.nextPoll = performance.now() + POLL_INTERVAL;
    }
  }
}
