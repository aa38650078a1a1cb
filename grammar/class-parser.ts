/** The grammar of `classdef`, and of the `arguments` blocks of functions. */
import type { IParserConfig } from "chevrotain";
import { at } from "./nodes.js";
import { StatementParser } from "./statement-parser.js";
import * as T from "./tokens.js";
import type {
  Attribute,
  ClassDefinition,
  ClassSection,
  FunctionDefinition,
  Member,
  MethodDeclaration,
} from "./tree.js";

export class ClassParser extends StatementParser {
  constructor(config: IParserConfig) {
    super(config);
    this.statementForms.push({ ALT: () => this.SUBRULE(this.classDefinition) });
  }

  private readonly classDefinition = this.RULE("classDefinition", (): ClassDefinition => {
    const start = this.open(this.CONSUME(T.Classdef));
    const attributes = this.SUBRULE(this.attributes);
    const name = this.SUBRULE(this.dottedName);
    const parents: string[] = [];
    this.MANY({
      GATE: () => this.LA(1).image === (parents.length === 0 ? "<" : "&"),
      DEF: () => this.CONSUME(T.Operator) && parents.push(this.SUBRULE2(this.dottedName)),
    });
    const sections: ClassSection[] = [];
    this.MANY2(() =>
      this.OR([
        { ALT: () => this.CONSUME(T.Separator) },
        { ALT: () => sections.push(this.SUBRULE(this.memberSection)) },
        { ALT: () => sections.push(this.SUBRULE(this.methodSection)) },
      ]),
    );
    this.close();
    return { type: "classdef", name, attributes, parents, sections, ...at(start) };
  });

  private readonly dottedName = this.RULE("dottedName", (): string => {
    let name = this.CONSUME(T.Name).image;
    this.MANY(() => (name += this.CONSUME(T.FieldName).image));
    return name;
  });

  private readonly attributes = this.RULE("attributes", (): Attribute[] => {
    const attributes: Attribute[] = [];
    this.OPTION(() => {
      this.CONSUME(T.LeftParen);
      this.MANY_SEP({ SEP: T.Comma, DEF: () => attributes.push(this.SUBRULE(this.attribute)) });
      this.CONSUME(T.RightParen);
    });
    return attributes;
  });

  private readonly attribute = this.RULE("attribute", (): Attribute => {
    const negation = this.OPTION(() => this.CONSUME(T.Not));
    const name = this.CONSUME(T.Name).image;
    const value = this.OPTION2(() => this.CONSUME(T.Equals) && this.SUBRULE(this.expression));
    return { name, value: value ?? negation === undefined };
  });

  private readonly memberSection = this.RULE("memberSection", (): ClassSection => {
    const start = this.open(this.CONSUME(T.MemberSection));
    const attributes = this.SUBRULE(this.attributes);
    const members = this.SUBRULE(this.members);
    this.close();
    return { kind: start.image as "properties" | "events" | "enumeration", attributes, members, ...at(start) };
  });

  private readonly members = this.RULE("members", (): Member[] => {
    const members: Member[] = [];
    this.MANY(() =>
      this.OR([{ ALT: () => this.CONSUME(T.Separator) }, { ALT: () => members.push(this.SUBRULE(this.member)) }]),
    );
    return members;
  });

  /** `name (size) class {validators} = initial`, of which only the name is required. */
  private readonly member = this.RULE("member", (): Member => {
    const position = this.ACTION(() => at(this.LA(1)));
    const name = this.SUBRULE(this.dottedName);
    const validation = [
      this.OPTION(() => this.CONSUME(T.LeftParen) && this.SUBRULE(this.arguments) && this.CONSUME(T.RightParen)),
      this.OPTION2(() => this.SUBRULE2(this.dottedName)),
      this.OPTION3(() => this.CONSUME(T.LeftBrace) && this.SUBRULE2(this.arguments) && this.CONSUME(T.RightBrace)),
    ];
    const initial = this.OPTION4(() => this.CONSUME(T.Equals) && this.SUBRULE(this.expression)) ?? null;
    return { name, hasValidation: validation.some((part) => part !== undefined), initial, ...position };
  });

  private readonly methodSection = this.RULE("methodSection", (): ClassSection => {
    const start = this.open(this.CONSUME(T.MethodSection));
    const attributes = this.SUBRULE(this.attributes);
    const methods: (FunctionDefinition | MethodDeclaration)[] = [];
    this.MANY(() =>
      this.OR([
        { ALT: () => this.CONSUME(T.Separator) },
        { ALT: () => methods.push(this.SUBRULE(this.functionDefinition)) },
        {
          ALT: () =>
            methods.push({
              type: "declaration",
              ...this.ACTION(() => at(this.LA(1))),
              name: this.SUBRULE(this.functionHead).name,
            }),
        },
      ]),
    );
    this.close();
    return { kind: "methods", attributes, methods, ...at(start) };
  });

  private readonly argumentSection = this.RULE("argumentSection", (): Member[] => {
    this.open(this.CONSUME(T.ArgumentSection));
    this.SUBRULE(this.attributes);
    const lines = this.SUBRULE(this.members);
    this.close();
    return lines;
  });

  /** The access methods of a property are called `get.name` and `set.name`. */
  protected override functionName(): string {
    return this.SUBRULE(this.dottedName);
  }

  protected override argumentLines(): Member[] {
    const sections: Member[][] = [];
    this.MANY(() =>
      this.OR([
        { ALT: () => this.CONSUME(T.Separator) },
        { ALT: () => sections.push(this.SUBRULE(this.argumentSection)) },
      ]),
    );
    return this.ACTION(() => sections.flat()) ?? [];
  }
}
