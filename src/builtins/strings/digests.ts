/** Fingerprints of text. */
import type * as Digests from "../../numeric/digests.part.js";
import { builtin, p } from "../../interpreter/declare.js";
import { md2, md4 } from "../../numeric/old-digests.js";
import { type Value, fail, makeText, textToBytes } from "../../values/index.js";

const BYTES_BETWEEN_POLLS = 1 << 20;

const inHexadecimal = (digest: Uint8Array): Value =>
  makeText(Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join(""));

export const hash = builtin({
  name: "hash",
  usage: ["DIGEST = hash (METHOD, TEXT)"],
  help: 'Return the digest of text in hexadecimal, by "md2", "md4", "md5", "sha1", "sha224", "sha256", "sha384" or "sha512".',
  params: [p.text("HFUN"), p.text("STR")],
  run([method, text], { runtime }) {
    const name = method.toLowerCase();
    if (name === "md2" || name === "md4")
      return inHexadecimal({ md2, md4 }[name](textToBytes(text), () => runtime.poll()));
    const digests = new Map(Object.entries(runtime.host.loadPart("digests") as typeof Digests));
    const state = (digests.get(name) ?? fail(`hash function '${method}' not supported`)).create();
    for (let at = 0; at < text.length; at += BYTES_BETWEEN_POLLS) {
      runtime.poll();
      state.update(textToBytes(text.slice(at, at + BYTES_BETWEEN_POLLS)));
    }
    return inHexadecimal(state.digest());
  },
});
