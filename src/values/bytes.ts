/**
 * Octave's text is bytes, normally UTF-8. Inside octavo it travels as a *byte string*: a JavaScript string with one
 * character (0 to 255) per byte. Only the edges convert to and from Unicode.
 */

// Larger argument lists overflow the stack.
const CHUNK = 8192;

export function bytesToText(bytes: Uint8Array): string {
  let text = "";
  if (bytes.length <= 12) {
    for (let i = 0; i < bytes.length; i++) text += String.fromCharCode(bytes[i]);
    return text;
  }
  for (let start = 0; start < bytes.length; start += CHUNK) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + CHUNK)) as string;
  }
  return text;
}

export function textToBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function isAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}

/** A JavaScript string as a byte string of UTF-8. */
export function fromUnicode(text: string): string {
  return isAscii(text) ? text : bytesToText(new TextEncoder().encode(text));
}

/** A byte string of UTF-8 as a JavaScript string. */
export function toUnicode(text: string): string {
  return isAscii(text) ? text : new TextDecoder("utf-8", { ignoreBOM: true }).decode(textToBytes(text));
}
