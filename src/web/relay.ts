/**
 * A service worker that lets the busy interpreter hear from the page. A worker that computes receives no messages, and
 * shared memory needs headers that most hosts do not send. But it can make a synchronous request, which is passed on to
 * the page here and never reaches the network. Nothing is cached, and all other requests are left alone.
 */
import { type Answer, type Question, RELAY_PATH } from "./protocol.js";

interface FetchEvent {
  readonly request: Request;
  respondWith(response: Promise<Response>): void;
}

declare const self: {
  readonly location: Location;
  readonly clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: "install" | "activate", listener: () => void): void;
  addEventListener(type: "fetch", listener: (event: FetchEvent) => void): void;
};

/** Milliseconds that a busy page may be late. */
const PATIENCE = 3000;

async function relay(question: Question): Promise<Response> {
  const channel = new BroadcastChannel(question.channel);
  const answer = await new Promise<Answer>((resolve) => {
    channel.onmessage = ({ data }: MessageEvent<Answer>) => resolve(data);
    setTimeout(() => resolve({}), question.wait + PATIENCE);
    channel.postMessage(question);
  });
  channel.close();
  return new Response(JSON.stringify(answer), { headers: { "content-type": "application/json" } });
}

self.addEventListener("install", () => void self.skipWaiting());
self.addEventListener("activate", () => void self.clients.claim());
self.addEventListener("fetch", (event) => {
  const { pathname, searchParams } = new URL(event.request.url);
  if (pathname === new URL(RELAY_PATH, self.location.href).pathname)
    event.respondWith(relay(JSON.parse(searchParams.get("question") ?? "") as Question));
});
