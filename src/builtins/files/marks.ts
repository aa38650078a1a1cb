/** Text that was read with its byte-order mark, or as UTF-16. */
import { withoutMarks } from "../../storage/text-cursor.js";
import { bytesToText, textToBytes, toUnicode } from "../../values/index.js";

/** Only text that starts with a byte-order mark, or is UTF-16, takes the detour. */
export function unmarked(text: string): string {
  return /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff|[^]?\0)/.test(text) ? bytesToText(withoutMarks(textToBytes(text))) : text;
}

/** The bytes that a part of `unmarked (raw)` took in `raw`. */
export function unmarkedLength(part: string, raw: string): number {
  return raw.startsWith("\xef") ? part.length : 2 * toUnicode(part).length;
}
