/** The grammar of statements. */
import { EOF, type IParserConfig, type IToken, tokenMatcher } from "chevrotain";
import { ExpressionParser } from "./expression-parser.js";
import { at, checkDistinct, checkEnd, forNode, indexNode, stringNode } from "./nodes.js";
import { SourceError } from "./syntax-error.js";
import * as T from "./tokens.js";
import type { Block, Branch, Expression, FunctionDefinition, Member, Output, Parameter, Statement } from "./tree.js";

type FunctionHead = Pick<FunctionDefinition, "name" | "parameters" | "outputs">;

const ENDS_STATEMENT = [
  T.Separator,
  T.End,
  T.ElseIf,
  T.Else,
  T.Case,
  T.Otherwise,
  T.Until,
  T.Catch,
  T.UnwindCleanup,
  EOF,
];

export class StatementParser extends ExpressionParser {
  /** The text being parsed, from which functions keep their own. */
  source = "";
  /** The keywords of the blocks that are open, innermost last. */
  openers: IToken[] = [];

  constructor(config: IParserConfig) {
    super(T.TOKEN_TYPES, config);
  }

  analyse(): this {
    this.performSelfAnalysis();
    return this;
  }

  readonly block = this.RULE("block", (): Statement[] => {
    const statements: Statement[] = [];
    const forms = [
      { ALT: (): unknown => this.CONSUME(T.Separator) },
      { ALT: (): unknown => statements.push(this.SUBRULE(this.statement)) },
    ];
    this.MANY(() => this.OR(forms));
    return statements;
  });

  protected readonly statementForms = [
    { ALT: (): Statement => this.SUBRULE(this.expressionStatement) },
    { ALT: (): Statement => this.SUBRULE(this.ifStatement) },
    { ALT: (): Statement => this.SUBRULE(this.switchStatement) },
    { ALT: (): Statement => this.SUBRULE(this.whileStatement) },
    { ALT: (): Statement => this.SUBRULE(this.doStatement) },
    { ALT: (): Statement => this.SUBRULE(this.forStatement) },
    { ALT: (): Statement => this.SUBRULE(this.jump) },
    { ALT: (): Statement => this.SUBRULE(this.tryStatement) },
    { ALT: (): Statement => this.SUBRULE(this.unwindProtect) },
    { ALT: (): Statement => this.SUBRULE(this.declaration) },
    { ALT: (): Statement => this.SUBRULE(this.functionDefinition) },
  ];

  private readonly statement = this.RULE("statement", (): Statement => this.OR(this.statementForms));

  private readonly expressionStatement = this.RULE("expressionStatement", (): Statement => {
    const start = this.SUBRULE(this.expression);
    const words: IToken[] = [];
    this.MANY(() => words.push(this.CONSUME(T.CommandWord)));
    return this.ACTION(() => {
      const next = this.LA(1);
      if (!ENDS_STATEMENT.some((type) => tokenMatcher(next, type))) {
        throw new SourceError("syntax error", at(next), "expected an operator, or the end of the statement");
      }
      const expression =
        words.length === 0 ? start : indexNode(start, { kind: "paren", args: words.map(stringNode) }, true);
      return {
        type: "expression",
        expression,
        shown: next.tokenType !== T.Semicolon,
        line: start.line,
        column: start.column,
      };
    });
  });

  private readonly branch = this.RULE("branch", (): Branch => ({
    test: this.SUBRULE(this.expression),
    body: this.SUBRULE(this.block),
  }));

  private readonly ifStatement = this.RULE("ifStatement", (): Statement => {
    const start = this.open(this.CONSUME(T.If));
    const branches = [this.SUBRULE(this.branch)];
    this.MANY(() => {
      this.CONSUME(T.ElseIf);
      branches.push(this.SUBRULE2(this.branch));
    });
    const otherwise = this.OPTION(() => this.CONSUME(T.Else) && this.SUBRULE(this.block));
    this.close();
    return { type: "if", branches, otherwise: otherwise ?? null, ...at(start) };
  });

  private readonly switchStatement = this.RULE("switchStatement", (): Statement => {
    const start = this.open(this.CONSUME(T.Switch));
    const subject = this.SUBRULE(this.expression);
    const branches: Branch[] = [];
    this.MANY(() => this.CONSUME(T.Separator));
    this.MANY2(() => {
      this.CONSUME(T.Case);
      branches.push(this.SUBRULE(this.branch));
    });
    const otherwise = this.OPTION(() => this.CONSUME(T.Otherwise) && this.SUBRULE(this.block));
    this.close();
    return { type: "switch", subject, branches, otherwise: otherwise ?? null, ...at(start) };
  });

  private readonly whileStatement = this.RULE("whileStatement", (): Statement => {
    const start = this.open(this.CONSUME(T.While));
    const { test, body } = this.SUBRULE(this.branch);
    this.close();
    return { type: "while", test, body, ...at(start) };
  });

  private readonly doStatement = this.RULE("doStatement", (): Statement => {
    const start = this.open(this.CONSUME(T.Do));
    const body = this.SUBRULE(this.block);
    this.CONSUME(T.Until);
    this.openers.pop();
    return { type: "do", test: this.SUBRULE(this.expression), body, ...at(start) };
  });

  private readonly forStatement = this.RULE("forStatement", (): Statement => {
    const start = this.open(this.CONSUME(T.For));
    const head = this.OR<Expression>({
      IGNORE_AMBIGUITIES: true,
      ERR_MSG: "a loop variable",
      DEF: [
        {
          ALT: () => {
            this.CONSUME(T.LeftParen);
            const assignment = this.SUBRULE(this.expression);
            // The number of workers that parfor may use: the loop runs in order all the same.
            this.OPTION(() => this.CONSUME(T.Comma) && this.SUBRULE2(this.expression));
            this.CONSUME(T.RightParen);
            return assignment;
          },
        },
        { ALT: () => this.SUBRULE3(this.expression) },
      ],
    });
    const body = this.SUBRULE(this.block);
    this.close();
    return this.ACTION(() => forNode(start, head, body));
  });

  private readonly jump = this.RULE("jump", (): Statement => {
    const word = this.CONSUME(T.Jump);
    this.ACTION(() => {
      const enclosing = this.openers.findLast(({ tokenType }) =>
        [T.For, T.While, T.Do, T.FunctionWord].includes(tokenType),
      );
      const inLoop = enclosing !== undefined && enclosing.tokenType !== T.FunctionWord;
      if (word.image !== "return" && !inLoop)
        throw new SourceError(`${word.image} must appear within a loop`, at(word));
    });
    return { type: word.image as "break" | "continue" | "return", ...at(word) };
  });

  private readonly tryStatement = this.RULE("tryStatement", (): Statement => {
    const start = this.open(this.CONSUME(T.Try));
    const body = this.SUBRULE(this.block);
    let errorName: string | null = null;
    const handler = this.OPTION((): Block => {
      this.CONSUME(T.Catch);
      // A lone name right after the keyword receives the error.
      const namesError = (): boolean => ENDS_STATEMENT.some((type) => tokenMatcher(this.LA(2), type));
      errorName = this.OPTION2({ GATE: namesError, DEF: () => this.CONSUME(T.Name).image }) ?? null;
      return this.SUBRULE2(this.block);
    });
    this.close();
    return { type: "try", body, errorName, handler: handler ?? [], ...at(start) };
  });

  private readonly unwindProtect = this.RULE("unwindProtect", (): Statement => {
    const start = this.open(this.CONSUME(T.UnwindProtect));
    const body = this.SUBRULE(this.block);
    const cleanup = this.OPTION(() => this.CONSUME(T.UnwindCleanup) && this.SUBRULE2(this.block));
    this.close();
    return { type: "unwind", body, cleanup: cleanup ?? [], ...at(start) };
  });

  private readonly declaration = this.RULE("declaration", (): Statement => {
    const word = this.CONSUME(T.Declare);
    const variables: Parameter[] = [];
    this.AT_LEAST_ONE({ ERR_MSG: "a name", DEF: () => variables.push(this.SUBRULE(this.parameter)) });
    return { type: word.image as "global" | "persistent", variables, ...at(word) };
  });

  protected readonly functionDefinition = this.RULE("functionDefinition", (): FunctionDefinition => {
    const start = this.open(this.CONSUME(T.FunctionWord));
    const { name, parameters, outputs } = this.SUBRULE(this.functionHead);
    const argumentLines = this.argumentLines();
    const body = this.SUBRULE(this.block);
    const source = this.source.slice(start.startOffset, this.close().endOffset);
    const definition = { type: "function", name, parameters, outputs, body, source, ...at(start) } as const;
    return argumentLines.length === 0 ? definition : { ...definition, argumentLines };
  });

  protected readonly functionHead = this.RULE("functionHead", (): FunctionHead => {
    const hasOutputs = (): boolean => this.LA(1).tokenType === T.LeftBracket || this.LA(2).tokenType === T.Equals;
    const outputs = this.OPTION({ GATE: hasOutputs, DEF: () => this.SUBRULE(this.outputs) }) ?? [];
    const name = this.functionName();
    const parameters = this.OPTION2(() => this.SUBRULE(this.parameters)) ?? [];
    return { name, parameters, outputs };
  });

  /** The parser for classes widens these two parts of a function. */
  protected functionName(): string {
    return this.CONSUME(T.Name).image;
  }

  protected argumentLines(): Member[] {
    return [];
  }

  private readonly outputs = this.RULE("outputs", (): Output[] => {
    const names: IToken[] = [];
    this.OR([
      { ALT: () => names.push(this.CONSUME(T.Name)) },
      {
        ALT: () => {
          this.CONSUME(T.LeftBracket);
          this.MANY_SEP({ SEP: T.Comma, DEF: () => names.push(this.CONSUME2(T.Name)) });
          this.CONSUME(T.RightBracket);
        },
      },
    ]);
    const sign = this.CONSUME(T.Equals);
    this.ACTION(() =>
      checkDistinct(
        names.map(({ image }) => image),
        at(sign),
        "output",
      ),
    );
    return names.map((token) => ({ name: token.image, ...at(token) }));
  });

  protected open(keyword: IToken): IToken {
    this.openers.push(keyword);
    return keyword;
  }

  protected close(): IToken {
    const end = this.CONSUME(T.End);
    this.ACTION(() => checkEnd(this.openers.pop() as IToken, end));
    return end;
  }
}
