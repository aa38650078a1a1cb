/** A backtracking matcher with PCRE's rules, for the patterns that JavaScript's engine would read otherwise. */
import { type Diagnostics, LIMITS } from "../../values/index.js";
import type { Instruction, Program } from "./program.js";

const STEPS_PER_POLL = 1 << 16;
/** The numbers that one choice takes in the list of choices. */
const CHOICE = 4;
const FAILED = -1;

type Test = Extract<Instruction, { op: "test" }>;

/** One search of one text. It throws a `RangeError` if it takes too many steps, choices or calls. */
export class Matcher {
  /** -1 where a group is unset. */
  private readonly slots: number[];
  /** Pairs of a slot and its old value, with which backtracking undoes what was stored. */
  private readonly trail: number[] = [];
  /** What is left to try: an address, a position, the lowest position to try there, and the length of the trail. */
  private readonly choices: number[] = [];
  /** The group that the innermost call is running. */
  private called = -1;
  private steps = 0;
  private searchStart = 0;
  /** Where a verb has said that the next attempt must start, or -1. */
  private restart = -1;

  constructor(
    private readonly program: Program,
    private readonly text: string,
    private readonly diagnostics: Diagnostics,
  ) {
    this.slots = new Array<number>(program.slots).fill(-1);
  }

  /** The start and end of the first match from `from` on, then of each group. They hold until the next search. */
  find(from: number): readonly number[] | null {
    const { text, slots } = this;
    this.searchStart = from;
    this.trail.length = 0;
    slots.fill(-1);
    for (let start = from; start <= text.length;) {
      slots[0] = start;
      this.restart = -1;
      this.steps %= STEPS_PER_POLL;
      if ((slots[1] = this.run(0, start)) !== FAILED) return slots;
      start = Math.max(this.restart, start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1));
    }
    return null;
  }

  private store(slot: number, value: number): void {
    this.trail.push(slot, this.slots[slot]);
    this.slots[slot] = value;
  }

  private undoTo(length: number): void {
    const { trail, slots } = this;
    while (trail.length > length) {
      const old = trail.pop() as number;
      slots[trail.pop() as number] = old;
    }
  }

  private before(position: number): number {
    return (this.text.charCodeAt(position - 1) & 0xfc00) === 0xdc00 ? position - 2 : position - 1;
  }

  private checkEffort(): void {
    this.diagnostics.poll();
    if (this.steps > LIMITS.patternSteps || this.choices.length + this.trail.length > LIMITS.containerElements)
      throw new RangeError("the pattern is too complex");
  }

  /** Runs a routine, and returns where its first match ends. Its other choices are dropped, but its groups stay. */
  private run(routine: number, start: number, requiredEnd = -1): number {
    const { text, slots, choices, trail } = this;
    const { code } = this.program;
    const [outerChoices, outerTrail] = [choices.length, trail.length];
    for (let address = routine, at = start; ;) {
      if (++this.steps % STEPS_PER_POLL === 0) this.checkEffort();
      const step = code[address++];
      switch (step.op) {
        case "character":
          at = step.set.after(text, at);
          break;
        case "run": {
          let count = 0;
          let lowest = at;
          for (let next; count < step.most && (next = step.set.after(text, at)) !== FAILED; at = next)
            if (++count === step.least) lowest = next;
          if (count < step.least) at = FAILED;
          else if (at > lowest) choices.push(address, this.before(at), lowest, trail.length);
          break;
        }
        case "assertion":
          step.expression.lastIndex = at;
          if (!step.expression.test(text)) at = FAILED;
          break;
        case "fork":
          choices.push(step.second.address, at, at, trail.length);
          address = step.first.address;
          break;
        case "jump":
          address = step.to.address;
          break;
        case "mark":
          this.store(step.slot, at);
          break;
        case "leaveIfEmpty":
          if (slots[step.slot] === at) address = step.to.address;
          break;
        case "capture":
          this.store(2 * step.number, slots[step.slot]);
          this.store(2 * step.number + 1, at);
          break;
        case "reference":
          at = this.repeated(step.target, step.ignoresCase, at);
          break;
        case "isSet":
          if (step.target.every((number) => slots[2 * number] < 0)) at = FAILED;
          break;
        case "inCall":
          if (this.called < 0 || (step.target.length > 0 && !step.target.includes(this.called))) at = FAILED;
          break;
        case "atomic":
          at = this.run(step.routine.address, at);
          break;
        case "call":
          at = this.call(step.routine.address, step.number, at);
          break;
        case "test":
          address = (this.holds(step, at) ? step.yes : step.no).address;
          break;
        case "searchStart":
          if (at !== this.searchStart) at = FAILED;
          break;
        case "abandon":
          this.restart = step.verb === "COMMIT" ? Infinity : step.verb === "SKIP" ? at : 0;
          at = FAILED;
          break;
        case "fail":
          at = FAILED;
          break;
        case "succeed":
          if (requiredEnd < 0 || at === requiredEnd) {
            choices.length = outerChoices;
            return at;
          }
          at = FAILED;
      }
      if (at !== FAILED) continue;
      const top = choices.length - CHOICE;
      if (top < outerChoices || this.restart >= 0) {
        choices.length = outerChoices;
        this.undoTo(outerTrail);
        return FAILED;
      }
      address = choices[top];
      at = choices[top + 1];
      this.undoTo(choices[top + 3]);
      if (at > choices[top + 2]) choices[top + 1] = this.before(at);
      else for (let i = 0; i < CHOICE; i++) choices.pop();
    }
  }

  /** Matches the text of a group again. An unset group matches nothing. */
  private repeated(groups: readonly number[], ignoresCase: boolean, at: number): number {
    const { text, slots } = this;
    const number = groups.find((each) => slots[2 * each] >= 0);
    if (number === undefined) return FAILED;
    const wanted = text.slice(slots[2 * number], slots[2 * number + 1]);
    const found = text.slice(at, at + wanted.length);
    return found === wanted || (ignoresCase && found.toLowerCase() === wanted.toLowerCase())
      ? at + found.length
      : FAILED;
  }

  /** As in PCRE 1, which Octave 7 uses, a call is atomic. What it captures is forgotten when it returns. */
  private call(routine: number, number: number, at: number): number {
    const [outerCall, outerTrail] = [this.called, this.trail.length];
    this.called = number;
    const end = this.run(routine, at);
    this.called = outerCall;
    this.undoTo(outerTrail);
    return end;
  }

  private holds({ routine, behind }: Test, at: number): boolean {
    if (behind === null) return this.run(routine.address, at) !== FAILED;
    for (let length = 0, start = at; length <= behind[1] && start >= 0; length++, start = this.before(start)) {
      if (length >= behind[0] && this.run(routine.address, start, at) !== FAILED) return true;
    }
    return false;
  }
}
