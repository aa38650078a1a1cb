/**
 * A service worker that lets the busy interpreter hear from the page. A worker that computes receives no messages, and
 * shared memory needs headers that most hosts do not send. But it can make a synchronous request, which is passed on to
 * the page here and never reaches the network. Nothing is cached, and all other requests are left alone.
 */
import { type Poll, RELAY_PATH } from "./protocol.js";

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

/** The page answers with its letters, as text. */
async function relay(poll: Poll): Promise<Response> {
  const channel = new BroadcastChannel(poll.channel);
  const letters = await new Promise<string>((resolve) => {
    channel.onmessage = ({ data }: MessageEvent<string>) => resolve(data);
    setTimeout(() => resolve("[]"), poll.wait + PATIENCE);
    channel.postMessage(poll);
  });
  channel.close();
  return new Response(letters, { headers: { "content-type": "application/json" } });
}

self.addEventListener("install", () => void self.skipWaiting());
self.addEventListener("activate", () => void self.clients.claim());
self.addEventListener("fetch", (event) => {
  const { pathname, searchParams } = new URL(event.request.url);
  if (pathname === new URL(RELAY_PATH, self.location.href).pathname)
    event.respondWith(relay(JSON.parse(searchParams.get("poll") ?? "") as Poll));
});
