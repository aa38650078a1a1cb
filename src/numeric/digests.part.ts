/** Message digests, which few scripts need. */
export { md5, sha1 } from "@noble/hashes/legacy";
export { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2";
