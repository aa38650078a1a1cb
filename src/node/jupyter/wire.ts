/** Jupyter's connection file, and its signed messages as the frames that ZeroMQ carries. */
import { createHmac, getHashes, randomUUID, timingSafeEqual } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Content } from "./messages.js";

export const PROTOCOL_VERSION = "5.3";
const DELIMITER = "<IDS|MSG>";
const REMEMBERED_SIGNATURES = 1 << 16;

const CHANNELS = ["shell", "control", "stdin", "iopub", "hb"] as const;
export type Channel = (typeof CHANNELS)[number];

export interface Connection {
  readonly addresses: Readonly<Record<Channel, string>>;
  readonly isIpv6: boolean;
  readonly key: string;
  readonly hash: string;
}

export interface Message {
  /** The route back to the client. */
  readonly identities: readonly Buffer[];
  readonly header: Content & { readonly msg_type: string };
  readonly content: Content;
}

const isRecord = (value: unknown): value is Content => typeof value === "object" && value !== null;

/** No address has a default, so that the kernel never listens where it was not told to. */
export function readConnection(file: string): Connection {
  const refuse = (problem: string): never => {
    throw new Error(`cannot use the connection file '${file}': ${problem}`);
  };
  let given: unknown;
  try {
    given = JSON.parse(readFileSync(file, "utf8"));
  } catch (error) {
    // The message of a syntax error quotes the text, which holds the key.
    refuse(error instanceof SyntaxError ? "it is not JSON" : (error as Error).message);
  }
  const fields = isRecord(given) ? given : {};
  const { transport, ip, key, signature_scheme: scheme = "hmac-sha256" } = fields;
  if (transport !== "tcp" && transport !== "ipc") refuse('"transport" must be "tcp" or "ipc"');
  if (typeof ip !== "string" || ip === "") return refuse('"ip" is missing');
  if (typeof key !== "string") return refuse('"key" is missing');
  const hash = /^hmac-(.+)$/.exec(String(scheme))?.[1] ?? "";
  if (key !== "" && !getHashes().includes(hash)) refuse(`the signature scheme '${String(scheme)}' is unknown`);
  const isIpv6 = transport === "tcp" && ip.includes(":");
  const addresses = CHANNELS.map((channel) => {
    const port = fields[`${channel}_port`] as number;
    if (!(Number.isInteger(port) && port > 0 && port < 65536)) refuse(`"${channel}_port" must be from 1 to 65535`);
    return [channel, transport === "ipc" ? `ipc://${ip}-${port}` : `tcp://${isIpv6 ? `[${ip}]` : ip}:${port}`];
  });
  return { addresses: Object.fromEntries(addresses) as Connection["addresses"], isIpv6, key, hash };
}

export class Wire {
  private readonly session = randomUUID();
  private readonly seen = new Set<string>();

  constructor(private readonly connection: Connection) {}

  /** Null for frames that are no message, that have a wrong signature, or that have been received before. */
  decode(frames: readonly Buffer[]): Message | null {
    const start = frames.findIndex((frame) => frame.toString("latin1") === DELIMITER);
    const [signature, ...parts] = frames.slice(start + 1, start + 6);
    if (start < 0 || parts.length < 4 || !this.accepts(signature, parts)) return null;
    try {
      const [header, , , content] = parts.map((part): unknown => JSON.parse(part.toString()));
      if (!isRecord(header) || typeof header.msg_type !== "string" || !isRecord(content)) return null;
      return { identities: frames.slice(0, start), header: header as Message["header"], content };
    } catch {
      return null;
    }
  }

  /** The frames that follow the route or the topic. */
  encode(type: string, content: Content, parent: Message | null): string[] {
    const header = {
      msg_id: randomUUID(),
      session: this.session,
      username: "octavo",
      date: new Date().toISOString(),
      msg_type: type,
      version: PROTOCOL_VERSION,
    };
    const parts = [header, parent?.header ?? {}, {}, content].map((part) => JSON.stringify(part));
    return [DELIMITER, this.sign(parts), ...parts];
  }

  private accepts(signature: Buffer, parts: readonly Buffer[]): boolean {
    // An empty key is how a connection file turns signing off.
    if (this.connection.key === "") return true;
    const right = this.sign(parts);
    if (signature.length !== right.length || !timingSafeEqual(signature, Buffer.from(right))) return false;
    if (this.seen.has(right)) return false;
    if (this.seen.size >= REMEMBERED_SIGNATURES) this.seen.delete(this.seen.values().next().value as string);
    this.seen.add(right);
    return true;
  }

  private sign(parts: readonly (string | Buffer)[]): string {
    const { key, hash } = this.connection;
    return key === "" ? "" : parts.reduce((hmac, part) => hmac.update(part), createHmac(hash, key)).digest("hex");
  }
}
