/** `profile on`: counts and times the calls of functions, builtins and operators, as a tree. */
import type { Hook } from "../contracts/hooks.js";
import { type Runtime, stateKey } from "../contracts/runtime.js";

/** All the calls of one function that were reached through the same chain of callers. */
export class CallNode {
  calls = 0;
  /** Seconds, without those of its callees. */
  selfTime = 0;
  /** By their `index`. */
  readonly children = new Map<number, CallNode>();

  /** `index` is the function's place in the profiler's names, counted from 1. */
  constructor(
    readonly index: number,
    readonly parent: CallNode | null,
  ) {}
}

class Profiler implements Hook {
  isOn = false;
  /** The index of each function, in the order of first calls. */
  readonly indices = new Map<string, number>();
  root = new CallNode(0, null);
  private current = this.root;
  private lastTime = 0;

  constructor(private readonly runtime: Runtime) {}

  switchTo(isOn: boolean): void {
    if (isOn === this.isOn) return;
    if (isOn) this.lastTime = this.runtime.host.now();
    else this.chargeTime();
    this.current = this.root;
    this.isOn = isOn;
    this.runtime.setHook(this, isOn);
  }

  clear(): void {
    this.indices.clear();
    this.current = this.root = new CallNode(0, null);
  }

  beforeStatement(): void {}

  enter(): void {
    this.descend(this.runtime.workspace.runningName);
  }

  /** A call that began before the profiler did has no node to leave. */
  leave(): void {
    if (!this.isOn) return;
    this.chargeTime();
    this.current = this.current.parent ?? this.root;
  }

  measure<T>(name: string, work: () => T): T {
    this.descend(name);
    try {
      return work();
    } finally {
      this.leave();
    }
  }

  private descend(name: string): void {
    const { indices, current } = this;
    this.chargeTime();
    let index = indices.get(name);
    if (index === undefined) indices.set(name, (index = indices.size + 1));
    let node = current.children.get(index);
    if (node === undefined) current.children.set(index, (node = new CallNode(index, current)));
    node.calls++;
    this.current = node;
  }

  private chargeTime(): void {
    const now = this.runtime.host.now();
    this.current.selfTime += (now - this.lastTime) / 1000;
    this.lastTime = now;
  }
}

export const PROFILER = stateKey((runtime) => new Profiler(runtime));
