/** The vocabulary. Labels are what a syntax error calls a token. */
import { type TokenType, createToken } from "chevrotain";

// Which token a character starts depends on its context, so `lexer.ts` does the matching and no token has a pattern.
function token(name: string, label: string, ...categories: TokenType[]): TokenType {
  return createToken({ name, label, categories });
}

export const InfixOperator = token("InfixOperator", "an operator");
export const PrefixOperator = token("PrefixOperator", "an operator");
export const Separator = token("Separator", "the end of the statement");

export const Name = token("Name", "a name");
export const NumberText = token("NumberText", "a number");
export const Quoted = token("Quoted", "a string");
export const CommandWord = token("CommandWord", "a word");
export const HandleName = token("HandleName", "a function handle");
export const SuperclassName = token("SuperclassName", "a method of a superclass");
export const MetaclassName = token("MetaclassName", "a class after '?'");
export const FieldName = token("FieldName", "a field name");
export const IndexEnd = token("IndexEnd", "'end'");

export const Sign = token("Sign", "'+' or '-'", InfixOperator, PrefixOperator);
export const Not = token("Not", "'!'", PrefixOperator);
export const Step = token("Step", "'++' or '--'", PrefixOperator);
export const Operator = token("Operator", "an operator", InfixOperator);
export const Colon = token("Colon", "':'", InfixOperator);
export const Power = token("Power", "'^'");
export const Transpose = token("Transpose", "a transpose");
export const Equals = token("Equals", "'='");
export const OperatorEquals = token("OperatorEquals", "an assignment");
export const Tilde = token("Tilde", "'~'");
export const At = token("At", "'@'");
export const Dot = token("Dot", "'.'");

export const LeftParen = token("LeftParen", "'('");
export const RightParen = token("RightParen", "')'");
export const LeftBracket = token("LeftBracket", "'['");
export const RightBracket = token("RightBracket", "']'");
export const LeftBrace = token("LeftBrace", "'{'");
export const RightBrace = token("RightBrace", "'}'");
export const Comma = token("Comma", "','", Separator);
export const Semicolon = token("Semicolon", "';'", Separator);
export const Newline = token("Newline", "the end of the line", Separator);

export const If = token("If", "'if'");
export const ElseIf = token("ElseIf", "'elseif'");
export const Else = token("Else", "'else'");
export const Switch = token("Switch", "'switch'");
export const Case = token("Case", "'case'");
export const Otherwise = token("Otherwise", "'otherwise'");
export const While = token("While", "'while'");
export const Do = token("Do", "'do'");
export const Until = token("Until", "'until'");
export const For = token("For", "'for'");
export const Jump = token("Jump", "'break', 'continue' or 'return'");
export const Try = token("Try", "'try'");
export const Catch = token("Catch", "'catch'");
export const UnwindProtect = token("UnwindProtect", "'unwind_protect'");
export const UnwindCleanup = token("UnwindCleanup", "'unwind_protect_cleanup'");
export const Declare = token("Declare", "'global' or 'persistent'");
export const FunctionWord = token("FunctionWord", "'function'");
export const Classdef = token("Classdef", "'classdef'");
export const MemberSection = token("MemberSection", "'properties', 'events' or 'enumeration'");
export const MethodSection = token("MethodSection", "'methods'");
export const ArgumentSection = token("ArgumentSection", "'arguments'");
export const End = token("End", "'end'");
export const Reserved = token("Reserved", "a reserved word");

export const TOKEN_TYPES: TokenType[] = [
  InfixOperator,
  PrefixOperator,
  Separator,
  Name,
  NumberText,
  Quoted,
  CommandWord,
  HandleName,
  SuperclassName,
  MetaclassName,
  FieldName,
  IndexEnd,
  Sign,
  Not,
  Step,
  Operator,
  Colon,
  Power,
  Transpose,
  Equals,
  OperatorEquals,
  Tilde,
  At,
  Dot,
  LeftParen,
  RightParen,
  LeftBracket,
  RightBracket,
  LeftBrace,
  RightBrace,
  Comma,
  Semicolon,
  Newline,
  If,
  ElseIf,
  Else,
  Switch,
  Case,
  Otherwise,
  While,
  Do,
  Until,
  For,
  Jump,
  Try,
  Catch,
  UnwindProtect,
  UnwindCleanup,
  Declare,
  FunctionWord,
  Classdef,
  MemberSection,
  MethodSection,
  ArgumentSection,
  End,
  Reserved,
];

function spellings(words: string, type: TokenType): [string, TokenType][] {
  return words.split(" ").map((word) => [word, type]);
}

export const KEYWORDS: ReadonlyMap<string, TokenType> = new Map([
  ["if", If],
  ["elseif", ElseIf],
  ["else", Else],
  ["switch", Switch],
  ["case", Case],
  ["otherwise", Otherwise],
  ["while", While],
  ["do", Do],
  ["until", Until],
  ["try", Try],
  ["catch", Catch],
  ["unwind_protect", UnwindProtect],
  ["unwind_protect_cleanup", UnwindCleanup],
  ["function", FunctionWord],
  ...spellings("for parfor", For),
  ...spellings("break continue return", Jump),
  ...spellings("global persistent", Declare),
  ...spellings("end endif endswitch endwhile endfor endparfor end_try_catch end_unwind_protect endfunction", End),
  ["classdef", Classdef],
  ...spellings("endclassdef endarguments endenumeration endevents endmethods endproperties", End),
  ...spellings("spmd endspmd", Reserved),
  ...spellings("__FILE__ __LINE__", Name),
]);

/** These words open a block directly within `classdef`, and are ordinary names anywhere else. */
export const SECTION_WORDS: ReadonlyMap<string, TokenType> = new Map([
  ["methods", MethodSection],
  ...spellings("properties events enumeration", MemberSection),
]);

export const OPERATORS: ReadonlyMap<string, TokenType> = new Map([
  [":", Colon],
  ["=", Equals],
  [",", Comma],
  [";", Semicolon],
  ...spellings("+ - .+ .-", Sign),
  ...spellings("! ~", Not),
  ...spellings("++ --", Step),
  ...spellings("* / \\ .* ./ .\\ == != ~= < <= > >= & | && ||", Operator),
  ...spellings("^ .^ ** .**", Power),
  ...spellings("' .'", Transpose),
  ...spellings("+= -= *= /= \\= ^= **= |= &= .*= ./= .\\= .^= .**= .+= .-=", OperatorEquals),
]);
