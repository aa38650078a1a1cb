/** The package zeromq, which only those who use Jupyter install. These are the few parts of it that the kernel uses. */
import { createRequire } from "node:module";

export interface Socket extends AsyncIterable<Buffer[]> {
  readonly readable: boolean;
  bind(address: string): Promise<void>;
  send(frames: readonly (string | Buffer)[]): Promise<void>;
  receive(): Promise<Buffer[]>;
  close(): void;
}

export type ZeroMq = Record<"Router" | "Publisher" | "Reply", new (options: object) => Socket>;

/** `home` is the package's `dist` folder, from where Node finds a zeromq that was installed beside octavo. */
export function loadZeroMq(home: string): ZeroMq {
  try {
    return createRequire(`${home}/`)("zeromq") as ZeroMq;
  } catch (error) {
    const [reason] = (error as Error).message.split("\n");
    const problem = reason.includes("'zeromq'") ? "is not installed" : `does not load (${reason})`;
    throw new Error(
      `the Jupyter kernel needs the package zeromq, which ${problem}.\n` +
        "Run 'npm install zeromq' where you installed octavo, or 'npm install -g zeromq' if that was with -g.",
    );
  }
}
