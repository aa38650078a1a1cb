/** The worker's end of the relay, which brings the page's news while code runs: Stop, answers, files and moves. */
import type { Click } from "../../graphics/scene.js";
import { fromWire } from "../../host/wire.js";
import { type Letter, type News, type Notice, type Poll, type Question, RELAY_PATH, type Start } from "../protocol.js";

/** Milliseconds between two polls. Slow answers make them rarer, so that they cost little. */
const POLL_INTERVAL = 100;
const LONGEST_POLL_INTERVAL = 300;
const WORK_PER_POLL = 30;
const LONGEST_WAIT = 5000;
/** A shorter sleep than this is over before the page could answer. */
const SHORTEST_WAIT = 10;
/** The browser may restart the relay under a request, so one failure does not mean that it is gone. */
const MOST_FAILURES = 3;

export class LineToPage {
  /** The number of the last letter that was read. */
  received: number;
  private failures = 0;
  private nextPoll = 0;
  private questions = 0;
  private answer: string | Click | null | undefined;
  private isStopAsked = false;

  constructor(
    private readonly start: Start,
    private readonly post: (notice: Notice) => void,
    private readonly onNews: (news: News) => void,
  ) {
    this.received = start.firstId;
  }

  get isOpen(): boolean {
    return this.start.channel !== null && this.failures < MOST_FAILURES;
  }

  /** A Stop that came too late for the last request is not meant for this one. */
  beginRequest(): void {
    this.isStopAsked = false;
    this.failures = 0;
    this.nextPoll = performance.now() + POLL_INTERVAL;
  }

  read({ number, news }: Letter): void {
    if (number <= this.received) return;
    this.received = number;
    if (news.kind === "stop") this.isStopAsked = true;
    else if (news.kind !== "answer") this.onNews(news);
    else if (news.question === this.questions) this.answer = news.answer;
  }

  /** True once for each Stop, so that cleanup code can run. */
  takeInterrupt(): boolean {
    const now = performance.now();
    if (!this.isStopAsked && now >= this.nextPoll) {
      this.poll(0);
      this.nextPoll += Math.min(WORK_PER_POLL * (performance.now() - now), LONGEST_POLL_INTERVAL - POLL_INTERVAL);
    }
    const { isStopAsked } = this;
    this.isStopAsked = false;
    return isStopAsked;
  }

  sleep(milliseconds: number): void {
    const end = performance.now() + milliseconds;
    for (let left = milliseconds; left > 0 && !this.isStopAsked; left = end - performance.now())
      if (left > SHORTEST_WAIT) this.poll(Math.min(left - SHORTEST_WAIT, LONGEST_WAIT));
  }

  /** Null after Stop, and where there is no relay. */
  ask(question: Question & { readonly kind: "click" }): Click | null;
  ask(question: Question): string | null;
  ask(question: Question): string | Click | null {
    if (!this.isOpen) return null;
    this.answer = undefined;
    this.post({ kind: "question", number: ++this.questions, question });
    while (this.answer === undefined && this.isOpen && !this.isStopAsked) this.poll(LONGEST_WAIT);
    return this.answer ?? null;
  }

  private poll(wait: number): void {
    const { channel, site } = this.start;
    if (channel === null || !this.isOpen) return;
    let letters: Letter[] = [];
    try {
      const request = new XMLHttpRequest();
      const poll: Poll = { channel, received: this.received, wait };
      request.open("GET", `${site}${RELAY_PATH}?${new URLSearchParams({ poll: JSON.stringify(poll) })}`, false);
      request.send();
      letters = fromWire(request.responseText) as Letter[];
      this.failures = 0;
    } catch {
      this.failures++;
    }
    this.nextPoll = performance.now() + POLL_INTERVAL;
    for (const letter of letters) this.read(letter);
  }
}
