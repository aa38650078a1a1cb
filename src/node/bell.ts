/** Messages to a worker that never returns to its event loop. The bell counts them, so that the worker can wait for one. */
import type * as Threads from "node:worker_threads";

export function ring(port: Threads.MessagePort | Threads.Worker, bell: Int32Array, message: unknown): void {
  port.postMessage(message);
  Atomics.add(bell, 0, 1);
  Atomics.notify(bell, 0);
}

export function nextMessage(port: Threads.MessagePort, bell: Int32Array): unknown {
  const { receiveMessageOnPort } = process.getBuiltinModule("node:worker_threads");
  for (;;) {
    const rung = Atomics.load(bell, 0);
    const received = receiveMessageOnPort(port);
    if (received !== undefined) return received.message;
    Atomics.wait(bell, 0, rung);
  }
}
