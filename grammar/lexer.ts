/**
 * Text to tokens. All that depends on context is settled here: transpose or quote, a space as a separator within
 * brackets, `end` in a subscript, and command syntax. The parser then needs to look only one token ahead.
 */
import type { IToken, TokenType } from "chevrotain";
import { readCommandWords, startsCommand } from "./command-syntax.js";
import { Cursor } from "./cursor.js";
import { MAX_SOURCE_NESTING, SourceError } from "./syntax-error.js";
import * as T from "./tokens.js";

/** Only in a `list` do spaces and line ends separate. The `body` of an anonymous function suspends that. */
type Context = "group" | "parameters" | "list" | "body";

const NAME = /[A-Za-z_$][\w$]*/y;
const NUMBER =
  /0[xX][\da-fA-F][\da-fA-F_]*(?:[su](?:8|16|32|64))?|0[bB][01][01_]*(?:[su](?:8|16|32|64))?|(?:\d[\d_]*(?:\.(?![*/\\^']|\.\.)(?:\d[\d_]*)?)?|\.\d[\d_]*)(?:[eEdD][-+]?\d[\d_]*)?[ijIJ]?/y;
const OPERATOR = /\+\+|--|\.?(?:\*\*|[-+*/\\^])=?|\.?'|&&|\|\||[<>=!~&|]=?|[:,;]/y;
const FIELD = /\.[ \t]*[A-Za-z_$][\w$]*/y;
const HANDLE = /@[ \t]*[A-Za-z_$][\w$]*(?:\.[A-Za-z_$][\w$]*)*/y;
const SUPERCLASS = /\.?[A-Za-z_]\w*@[A-Za-z_][\w.]*/y;
const METACLASS = /\?[ \t]*[A-Za-z_][\w.]*/y;
// `arguments` opens a block only when it has its line to itself, apart from attributes.
const ARGUMENTS_HEAD = /arguments[ \t]*(?:\([ \t]*(?:Input|Output|Repeating)[\w \t,]*\))?[ \t]*[\n,;%#]/y;
const PLACEHOLDER = /[~!][ \t]*[,)\]]/y;
// After a value and a space within brackets: `[a -b]` has two elements, but `[a - b]` has one.
const ELEMENT_START = /[\w$"'([{@?]|\.\d|[~!](?!=)|(?:\+\+|--)(?=[\w$(])|[-+](?![ \t=]|\.\.\.)/y;

const ENDS_VALUE = new Set([
  T.Name,
  T.NumberText,
  T.Quoted,
  T.HandleName,
  T.SuperclassName,
  T.MetaclassName,
  T.FieldName,
  T.IndexEnd,
  T.Transpose,
  T.RightParen,
  T.RightBracket,
  T.RightBrace,
]);
const PRECEDES_STATEMENT = new Set([
  T.Newline,
  T.Semicolon,
  T.Comma,
  T.Else,
  T.Otherwise,
  T.Try,
  T.Catch,
  T.Do,
  T.UnwindProtect,
  T.UnwindCleanup,
]);
/** Directly within these blocks stand declarations and not statements, so nothing there is a command. */
const DECLARES = new Set([T.Classdef, T.MemberSection, T.MethodSection, T.ArgumentSection]);
const OPENS_BLOCK = new Set([
  T.If,
  T.Switch,
  T.While,
  T.For,
  T.Do,
  T.Try,
  T.UnwindProtect,
  T.FunctionWord,
  ...DECLARES,
]);

export interface Tokens {
  readonly tokens: IToken[];
  /** Blocks that were opened and never closed. */
  readonly openBlocks: number;
  /** The places of the `function` keywords among the tokens. */
  readonly functionStarts: readonly number[];
  readonly endsOpen: boolean;
  /** The text has a `classdef` or an `arguments` block, which need the larger parser. */
  readonly hasDeclarations: boolean;
}

/** Chevrotain's own tokens share a shape with some whose positions are NaN, so V8 would allocate each position. */
function tokenAt(
  tokenType: TokenType,
  image: string,
  startOffset: number,
  endOffset: number,
  startLine: number,
  startColumn: number,
): IToken {
  const tokenTypeIdx = tokenType.tokenTypeIdx as number;
  return { tokenType, tokenTypeIdx, image, startOffset, endOffset, startLine, startColumn };
}

class Lexer {
  private readonly tokens: IToken[] = [];
  private readonly contexts: Context[] = [];
  /** The keywords of the blocks that are open, innermost last. */
  private readonly blocks: TokenType[] = [];
  private readonly functionStarts: number[] = [];
  private hasDeclarations = false;
  private inFunctionHead = false;
  /** The number of tokens before the body of the latest function. */
  private bodyStart = 0;
  private afterValue = false;
  private atStatementStart = true;

  constructor(private readonly cursor: Cursor) {}

  run(): Tokens {
    const { cursor } = this;
    for (let spaced = cursor.skipSpace(); cursor.peek() !== ""; spaced = cursor.skipSpace()) {
      if (spaced && this.afterValue && this.context === "list" && cursor.sees(ELEMENT_START) !== undefined)
        this.emit(T.Comma, "");
      this.readToken();
      if (this.contexts.length + this.blocks.length > MAX_SOURCE_NESTING) {
        throw new SourceError(`brackets and blocks are nested more than ${MAX_SOURCE_NESTING} deep`, cursor.position);
      }
    }
    const { tokens, blocks, functionStarts, hasDeclarations } = this;
    return { tokens, openBlocks: blocks.length, functionStarts, endsOpen: cursor.endsOpen, hasDeclarations };
  }

  private get context(): Context | undefined {
    const { contexts } = this;
    return contexts.length === 0 ? undefined : contexts[contexts.length - 1];
  }

  /** Adds a token for `image`, which starts here, and moves past it. */
  private emit(type: TokenType, image: string): IToken {
    const { offset, line, column } = this.cursor;
    const token = tokenAt(type, image, offset, offset + image.length, line, column);
    this.tokens.push(token);
    this.cursor.offset += image.length;
    this.afterValue = ENDS_VALUE.has(type) || (type === T.Step && this.afterValue);
    this.atStatementStart = this.contexts.length === 0 && PRECEDES_STATEMENT.has(type);
    if (this.inFunctionHead) this.bodyStart = this.tokens.length;
    this.inFunctionHead = type === T.FunctionWord || (this.inFunctionHead && !this.atStatementStart);
    return token;
  }

  private readToken(): void {
    const { cursor } = this;
    const next = cursor.peek();
    if (next === "\n") return this.readLineEnd();
    if (next === '"' || (next === "'" && !this.afterValue)) return this.readString();
    if (next === "(" || next === "[" || next === "{") return this.open(next);
    if (next === ")" || next === "]" || next === "}") return this.close(next);
    const name = next >= "A" || next === "$" ? cursor.sees(NAME) : undefined;
    if (name !== undefined) return this.readName(name);
    const number = next <= "9" && next >= "." ? cursor.sees(NUMBER) : undefined;
    if (number !== undefined) return void this.emit(T.NumberText, number);
    this.readSymbol(next);
  }

  private readSymbol(next: string): void {
    const { cursor } = this;
    if (next === "@") {
      const handle = cursor.sees(HANDLE);
      return void this.emit(handle === undefined ? T.At : T.HandleName, handle ?? next);
    }
    const metaclass = next === "?" ? cursor.sees(METACLASS) : undefined;
    if (metaclass !== undefined) return void this.emit(T.MetaclassName, metaclass);
    if ((next === "~" || next === "!") && cursor.sees(PLACEHOLDER) !== undefined) return void this.emit(T.Tilde, next);
    if (next === "," || next === ";") this.leaveBodies();
    const operator = cursor.sees(OPERATOR);
    if (operator !== undefined) return void this.emit(T.OPERATORS.get(operator) as TokenType, operator);
    if (next !== ".") {
      const shown = next > " " && next <= "~" ? `'${next}'` : `(byte ${next.charCodeAt(0)})`;
      throw new SourceError(
        `invalid character ${shown}`,
        cursor.position,
        "such characters can stand only in strings and comments",
      );
    }
    const field = cursor.sees(FIELD);
    const object = this.tokens.at(-1);
    // `object.method@Parent` is one token, like `method@Parent`.
    const superclass = field !== undefined && cursor.peek(field.length) === "@" ? cursor.sees(SUPERCLASS) : undefined;
    if (superclass !== undefined && object?.tokenType === T.Name) {
      this.tokens.pop();
      cursor.offset = object.startOffset;
      return void this.emit(T.SuperclassName, object.image + superclass);
    }
    this.emit(field === undefined ? T.Dot : T.FieldName, field ?? next);
  }

  private readLineEnd(): void {
    this.leaveBodies();
    if (this.context === undefined) this.emit(T.Newline, "");
    else if (this.context === "list") this.emit(T.Semicolon, "");
    this.cursor.nextLine();
  }

  private readString(): void {
    const token = this.emit(T.Quoted, "");
    token.image = this.cursor.peek();
    token.payload = this.cursor.readString();
  }

  private readName(name: string): void {
    const keyword = this.keywordOf(name);
    if (keyword === undefined) {
      const superclass = this.cursor.peek(name.length) === "@" ? this.cursor.sees(SUPERCLASS) : undefined;
      if (superclass !== undefined) return void this.emit(T.SuperclassName, superclass);
      const mayBeCommand = this.atStatementStart && !DECLARES.has(this.blocks.at(-1) as TokenType);
      this.emit(T.Name, name);
      if (!mayBeCommand || !startsCommand(name, this.cursor)) return;
      for (const word of readCommandWords(this.cursor)) this.emit(T.CommandWord, "").payload = word;
      return;
    }
    if (name === "end" && this.contexts.some((context) => context !== "body")) return void this.emit(T.IndexEnd, name);
    if (keyword !== T.Name) this.leaveBodies();
    if (OPENS_BLOCK.has(keyword)) this.blocks.push(keyword);
    const closed = keyword === T.End || keyword === T.Until ? this.blocks.pop() : undefined;
    if (closed === T.ArgumentSection) this.bodyStart = this.tokens.length + 1;
    if (keyword === T.FunctionWord) this.functionStarts.push(this.tokens.length);
    this.hasDeclarations ||= DECLARES.has(keyword);
    this.emit(keyword, name);
  }

  /** The keyword that a word is at this place, if it is one. */
  private keywordOf(word: string): TokenType | undefined {
    const block = this.blocks.at(-1);
    if (block === T.Classdef && this.contexts.length === 0 && T.SECTION_WORDS.has(word))
      return T.SECTION_WORDS.get(word);
    if (word === "arguments" && block === T.FunctionWord && this.atStatementStart && this.cursor.sees(ARGUMENTS_HEAD))
      return this.followsFunctionHead() ? T.ArgumentSection : undefined;
    // A class can have a method called `end`, as in `function n = end (object, k, count)`.
    const previous = this.tokens.at(-1)?.tokenType;
    const namesFunction =
      previous === T.FunctionWord || (previous === T.Equals && (this.inFunctionHead || block === T.MethodSection));
    return word === "end" && namesFunction && this.contexts.length === 0 ? undefined : T.KEYWORDS.get(word);
  }

  /** Whether no statement stands between here and the head of the function, or its last `arguments` block. */
  private followsFunctionHead(): boolean {
    return this.tokens.slice(this.bodyStart).every(({ tokenType }) => PRECEDES_STATEMENT.has(tokenType));
  }

  private open(bracket: string): void {
    const isList = bracket === "[" || (bracket === "{" && !this.afterValue);
    this.contexts.push(isList ? "list" : this.tokens.at(-1)?.tokenType === T.At ? "parameters" : "group");
    this.emit(bracket === "(" ? T.LeftParen : bracket === "[" ? T.LeftBracket : T.LeftBrace, bracket);
  }

  private close(bracket: string): void {
    this.leaveBodies();
    const closed = this.contexts.pop();
    this.emit(bracket === ")" ? T.RightParen : bracket === "]" ? T.RightBracket : T.RightBrace, bracket);
    if (closed !== "parameters") return;
    this.contexts.push("body");
    this.afterValue = false;
  }

  private leaveBodies(): void {
    while (this.context === "body") this.contexts.pop();
  }
}

export function tokenize(text: string): Tokens {
  return new Lexer(new Cursor(text)).run();
}

/** In a file, functions may all go without `end`: each then stops where the next begins. */
export function withImpliedEnds({ tokens, openBlocks, functionStarts }: Tokens, textLength: number): IToken[] {
  if (openBlocks <= 0 || functionStarts.length === 0) return tokens;
  const endAt = (offset: number, { startLine = 1, startColumn = 1 }: IToken): IToken =>
    tokenAt(T.End, "endfunction", offset, offset, startLine, startColumn);
  const ended = tokens.concat(endAt(textLength, tokens[tokens.length - 1]));
  for (const at of functionStarts.slice(Math.max(0, functionStarts.length - openBlocks) + 1).reverse())
    ended.splice(at, 0, endAt(tokens[at].startOffset, tokens[at]));
  return ended;
}
