/** The grammar of expressions. Chevrotain runs each rule once on dummy tokens, so whatever builds a node is an ACTION. */
import { EmbeddedActionsParser, type IToken, type TokenType } from "chevrotain";
import {
  anonymousNode,
  assignmentNode,
  at,
  binaryNode,
  checkDistinct,
  groupByPrecedence,
  identifierNode,
  indexNode,
  metaclassNode,
  numberNode,
  stringNode,
  superclassNode,
  unaryNode,
  withPrefixes,
} from "./nodes.js";
import * as T from "./tokens.js";
import type { Accessor, Expression, Parameter } from "./tree.js";

/** The tokens that are a whole value by themselves, with the node that each makes. */
const LEAVES = new Map<TokenType, (token: IToken) => Expression>([
  [T.Name, identifierNode],
  [T.NumberText, numberNode],
  [T.Quoted, stringNode],
  [T.IndexEnd, (token) => ({ type: "end", ...at(token) })],
  [T.HandleName, (token) => ({ type: "handle", name: token.image.slice(1).trim(), ...at(token) })],
  [T.SuperclassName, superclassNode],
  [T.MetaclassName, metaclassNode],
]);
const ENDS_ARGUMENT = new Set([T.Comma, T.Semicolon, T.RightParen, T.RightBracket, T.RightBrace]);
const EXTENDS_OPERAND = new Set([T.LeftParen, T.LeftBrace, T.FieldName, T.Dot, T.Transpose, T.Step, T.Power]);
const endsArgument = (next: IToken): boolean => ENDS_ARGUMENT.has(next.tokenType);
const endsOperand = (next: IToken): boolean => !EXTENDS_OPERAND.has(next.tokenType);

export class ExpressionParser extends EmbeddedActionsParser {
  protected readonly expression = this.RULE("expression", (): Expression => {
    const left = this.SUBRULE(this.operation);
    const assignment = this.OPTION(() => {
      const sign = this.OR([{ ALT: () => this.CONSUME(T.Equals) }, { ALT: () => this.CONSUME(T.OperatorEquals) }]);
      const value = this.SUBRULE(this.expression);
      return this.ACTION(() => assignmentNode(sign, left, value));
    });
    return assignment ?? left;
  });

  private readonly operation = this.RULE("operation", (): Expression => {
    const operands = [this.loneLeaf(endsOperand) ?? this.SUBRULE(this.operand)];
    const operators: IToken[] = [];
    this.MANY(() => {
      operators.push(this.CONSUME(T.InfixOperator));
      operands.push(this.loneLeaf(endsOperand) ?? this.SUBRULE2(this.operand));
    });
    return operators.length === 0 ? operands[0] : this.ACTION(() => groupByPrecedence(operands, operators));
  });

  /** Powers, transposes and subscripts apply from left to right, and before any sign: `-a^b'` is `-((a^b)')`. */
  private readonly operand = this.RULE("operand", (): Expression => {
    const prefixes: IToken[] = [];
    this.MANY(() => prefixes.push(this.CONSUME(T.PrefixOperator)));
    let node = this.SUBRULE(this.primary);
    this.MANY2(() => {
      const before = node;
      node = this.OR([
        { ALT: () => this.subscripted(before, this.SUBRULE(this.accessor)) },
        { ALT: () => this.postfix(before, this.CONSUME(T.Transpose)) },
        { ALT: () => this.postfix(before, this.CONSUME(T.Step)) },
        {
          ALT: () => {
            const power = this.CONSUME(T.Power);
            const exponent = this.SUBRULE(this.exponent);
            return this.ACTION(() => binaryNode(power, before, exponent));
          },
        },
      ]);
    });
    return this.ACTION(() => withPrefixes(prefixes, node));
  });

  private readonly exponent = this.RULE("exponent", (): Expression => {
    const prefixes: IToken[] = [];
    this.MANY(() => prefixes.push(this.CONSUME(T.PrefixOperator)));
    let node = this.SUBRULE(this.primary);
    this.MANY2(() => (node = this.subscripted(node, this.SUBRULE(this.accessor))));
    this.OPTION(() => (node = this.postfix(node, this.CONSUME(T.Step))));
    return this.ACTION(() => withPrefixes(prefixes, node));
  });

  private readonly primaries = [
    ...Array.from(LEAVES, ([type, build]) => ({ ALT: (): Expression => this.leaf(type, build) })),
    {
      ALT: (): Expression => {
        const open = this.CONSUME(T.LeftParen);
        const inner = this.SUBRULE(this.expression);
        this.CONSUME(T.RightParen);
        return { type: "parenthesized", inner, ...at(open) };
      },
    },
    {
      ALT: (): Expression => {
        const open = this.CONSUME(T.LeftBracket);
        const rows = this.SUBRULE(this.rows);
        this.CONSUME(T.RightBracket);
        return { type: "matrix", rows, ...at(open) };
      },
    },
    {
      ALT: (): Expression => {
        const open = this.CONSUME(T.LeftBrace);
        const rows = this.SUBRULE2(this.rows);
        this.CONSUME(T.RightBrace);
        return { type: "cell", rows, ...at(open) };
      },
    },
    {
      ALT: (): Expression => {
        const sign = this.CONSUME(T.At);
        const parameters = this.SUBRULE(this.parameters);
        const body = this.SUBRULE2(this.expression);
        return this.ACTION(() => anonymousNode(sign, parameters, body));
      },
    },
  ];

  private readonly primary = this.RULE("primary", (): Expression =>
    this.OR({ DEF: this.primaries, ERR_MSG: "a value" }),
  );

  private readonly rows = this.RULE("rows", (): Expression[][] => {
    const rows: Expression[][] = [];
    rows.push(this.SUBRULE(this.row));
    this.MANY(() => this.CONSUME(T.Semicolon) && rows.push(this.SUBRULE2(this.row)));
    return this.ACTION(() => rows.filter((row) => row.length > 0));
  });

  /** It may be empty, and may have one spare comma at each end. */
  private readonly row = this.RULE("row", (): Expression[] => {
    const row: Expression[] = [];
    this.OPTION(() => this.CONSUME(T.Comma));
    this.OPTION2(() => {
      row.push(this.loneLeaf(endsArgument) ?? this.SUBRULE(this.argument));
      this.MANY({
        GATE: () => this.LA(2).tokenType !== T.Comma,
        DEF: () =>
          this.CONSUME2(T.Comma) &&
          this.OPTION3(() => row.push(this.loneLeaf(endsArgument) ?? this.SUBRULE2(this.argument))),
      });
    });
    return row;
  });

  private readonly accessor = this.RULE("accessor", (): Accessor =>
    this.OR<Accessor>([
      {
        ALT: () => {
          this.CONSUME(T.LeftParen);
          const args = this.SUBRULE(this.arguments);
          this.CONSUME(T.RightParen);
          return { kind: "paren", args };
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.LeftBrace);
          const args = this.SUBRULE2(this.arguments);
          this.CONSUME(T.RightBrace);
          return { kind: "brace", args };
        },
      },
      { ALT: () => ({ kind: "field", name: this.CONSUME(T.FieldName).image.slice(1).trim() }) },
      {
        ALT: () => {
          this.CONSUME(T.Dot);
          this.CONSUME2(T.LeftParen);
          const name = this.SUBRULE(this.expression);
          this.CONSUME2(T.RightParen);
          return { kind: "dynamic", name };
        },
      },
    ]),
  );

  protected readonly arguments = this.RULE("arguments", (): Expression[] => {
    const args: Expression[] = [];
    this.MANY_SEP({ SEP: T.Comma, DEF: () => args.push(this.loneLeaf(endsArgument) ?? this.SUBRULE(this.argument)) });
    return args;
  });

  private readonly argumentForms = [
    { ALT: (): Expression => this.SUBRULE(this.expression) },
    { ALT: (): Expression => ({ type: "colon", ...at(this.CONSUME(T.Colon)) }) },
    { ALT: (): Expression => ({ type: "tilde", ...at(this.CONSUME(T.Tilde)) }) },
  ];

  private readonly argument = this.RULE("argument", (): Expression =>
    this.OR({ DEF: this.argumentForms, ERR_MSG: "a value" }),
  );

  protected readonly parameters = this.RULE("parameters", (): Parameter[] => {
    const parameters: Parameter[] = [];
    const open = this.CONSUME(T.LeftParen);
    this.MANY_SEP({ SEP: T.Comma, DEF: () => parameters.push(this.SUBRULE(this.parameter)) });
    this.CONSUME(T.RightParen);
    this.ACTION(() =>
      checkDistinct(
        parameters.map(({ name }) => name),
        at(open),
        "parameter",
      ),
    );
    return parameters;
  });

  /** Also one variable of a `global` or `persistent` declaration. */
  protected readonly parameter = this.RULE("parameter", (): Parameter =>
    this.OR<Parameter>({
      ERR_MSG: "a name",
      DEF: [
        {
          ALT: () => {
            const name = this.CONSUME(T.Name).image;
            const initial = this.OPTION(() => {
              this.CONSUME(T.Equals);
              return this.SUBRULE(this.expression);
            });
            return { name, initial: initial ?? null };
          },
        },
        {
          ALT: () => {
            this.CONSUME(T.Tilde);
            return { name: "~", initial: null };
          },
        },
      ],
    }),
  );

  private leaf(type: TokenType, build: (token: IToken) => Expression): Expression {
    const token = this.CONSUME(type);
    return this.ACTION(() => build(token));
  }

  /** Most operands are one token, which need not descend through the rules. This gives null for any other. */
  private loneLeaf(isEnd: (next: IToken) => boolean): Expression | null {
    if (this.RECORDING_PHASE || !isEnd(this.LA(2))) return null;
    const { tokenType } = this.LA(1);
    return LEAVES.get(tokenType)?.(this.CONSUME(tokenType)) ?? null;
  }

  private subscripted(base: Expression, accessor: Accessor): Expression {
    return this.ACTION(() => indexNode(base, accessor));
  }

  private postfix(operand: Expression, operator: IToken): Expression {
    return this.ACTION(() => unaryNode(operator, operand, false));
  }
}
