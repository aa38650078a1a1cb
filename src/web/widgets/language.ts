/** Highlighting and indentation. It reads unfinished text line by line, which the real lexer cannot. */
import { StreamLanguage, type StringStream } from "@codemirror/language";
import { KEYWORDS } from "../../../grammar/tokens.js";

const OPENS = /^(if|switch|while|do|for|parfor|try|unwind_protect|function)$/;
const CLOSES = /^(end(if|switch|while|for|parfor|function|_try_catch|_unwind_protect)?|until)$/;
const DIVIDES = /^(else|elseif|case|otherwise|catch|unwind_protect_cleanup)$/;
const CONSTANTS = /^(true|false|pi|Inf|inf|NaN|nan|NA|eps)$/;
const NUMBER = /^(0[xX][\da-fA-F_]+|0[bB][01_]+|(\d[\d_]*(\.(?![*/\\^'.])[\d_]*)?|\.\d[\d_]*)([eEdD][-+]?\d+)?[ijIJ]?)/;

interface State {
  blocks: number;
  blockComments: number;
  /** The open brackets, innermost last. */
  brackets: string;
  /** What came before, which decides what a quote or a keyword is. */
  after: "start" | "first name" | "value" | "dot" | "other";
}

function blockComment(stream: StringStream, state: State): boolean {
  if (stream.match(/^\s*[%#]\{\s*$/)) state.blockComments++;
  else if (state.blockComments === 0) return false;
  else if (stream.match(/^\s*[%#]\}\s*$/)) state.blockComments--;
  stream.skipToEnd();
  return true;
}

function wordStyle(word: string, stream: StringStream, state: State): string | null {
  const { after } = state;
  state.after = after === "start" ? "first name" : "value";
  if (after === "dot") return null;
  if (!KEYWORDS.has(word)) {
    if (CONSTANTS.test(word)) return "atom";
    return stream.match(/^\(/, false) ? "variableName.function" : null;
  }
  if (state.brackets !== "") return "keyword";
  state.after = "other";
  if (OPENS.test(word)) state.blocks++;
  if (CLOSES.test(word)) state.blocks = Math.max(state.blocks - 1, 0);
  return "keyword";
}

function token(stream: StringStream, state: State): string | null {
  if (stream.sol()) {
    if (blockComment(stream, state)) return "comment";
    state.after = state.brackets === "" ? "start" : "other";
  }
  if (stream.eatSpace()) {
    // A blank separates the elements of a matrix, and a command from its words.
    if (/[[{]$/.test(state.brackets) || state.after === "first name") state.after = "other";
    return null;
  }
  if (stream.match(/^([%#]|\.\.\.).*/)) return "comment";
  const word = stream.match(/^[A-Za-z_]\w*/) as RegExpMatchArray | null;
  if (word) return wordStyle(word[0], stream, state);
  const followsValue = state.after === "value" || state.after === "first name";
  state.after = "value";
  if (stream.match(NUMBER)) return "number";
  if (stream.match(followsValue ? /^\.?'/ : /^\.'/)) return "operator";
  if (stream.match(/^("([^"\\]|\\.?|"")*"?|'([^']|'')*'?)/)) return "string";
  const mark = stream.next() ?? "";
  if (")]}".includes(mark)) {
    state.brackets = state.brackets.slice(0, -1);
    return null;
  }
  if ("([{".includes(mark)) state.brackets += mark;
  state.after = mark === "." ? "dot" : ",;".includes(mark) && state.brackets === "" ? "start" : "other";
  return /[-+*/\\^<>=~!&|:@]/.test(mark) ? "operator" : null;
}

export const octave = StreamLanguage.define<State>({
  name: "octave",
  startState: () => ({ blocks: 0, blockComments: 0, brackets: "", after: "start" }),
  token,
  indent({ blocks, brackets }, textAfter, { unit }) {
    const word = /^\w*/.exec(textAfter)?.[0] ?? "";
    const stepsOut = CLOSES.test(word) || DIVIDES.test(word) || /^[)\]}]/.test(textAfter);
    return Math.max(blocks + brackets.length - Number(stepsOut), 0) * unit;
  },
  languageData: {
    commentTokens: { line: "%" },
    indentOnInput: /^\s*(end|until|else|case|otherwise|catch|unwind_protect_cleanup)\w*$/,
  },
});
