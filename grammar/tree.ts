/** The syntax tree. Names and string contents are byte strings (see `src/values/bytes.ts`). */

/** Lines and columns count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export type BinaryOperator =
  "+" | "-" | "*" | "/" | "\\" | "^" | ".*" | "./" | ".\\" | ".^" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "&" | "|";
export type UnaryOperator = "+" | "-" | "!" | "'" | ".'";

export interface NumberLiteral extends Position {
  readonly type: "number";
  readonly text: string;
  readonly value: number;
  readonly imaginary: boolean;
}

/** A hexadecimal or binary literal, which has an integer class. */
export interface IntegerLiteral extends Position {
  readonly type: "integer";
  readonly text: string;
  readonly value: bigint;
  readonly bits: 8 | 16 | 32 | 64;
  readonly signed: boolean;
}

export interface StringLiteral extends Position {
  readonly type: "string";
  readonly value: string;
  readonly doubleQuoted: boolean;
}

export interface Identifier extends Position {
  readonly type: "identifier";
  readonly name: string;
}

/** A lone `:` or `end` in a subscript, or a `~` that discards an output. */
export interface Marker extends Position {
  readonly type: "colon" | "end" | "tilde";
}

export interface Parenthesized extends Position {
  readonly type: "parenthesized";
  readonly inner: Expression;
}

export interface Binary extends Position {
  readonly type: "binary";
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface ShortCircuit extends Position {
  readonly type: "shortCircuit";
  readonly operator: "&&" | "||";
  readonly left: Expression;
  readonly right: Expression;
}

export interface Unary extends Position {
  readonly type: "unary";
  readonly operator: UnaryOperator;
  readonly operand: Expression;
}

export interface Increment extends Position {
  readonly type: "increment";
  readonly operator: "++" | "--";
  readonly prefix: boolean;
  readonly target: Expression;
}

export interface RangeExpression extends Position {
  readonly type: "range";
  readonly start: Expression;
  readonly step: Expression | null;
  readonly limit: Expression;
}

export interface ArrayLiteral extends Position {
  readonly type: "matrix" | "cell";
  readonly rows: readonly (readonly Expression[])[];
}

export type Accessor =
  | { readonly kind: "paren" | "brace"; readonly args: readonly Expression[] }
  | { readonly kind: "field"; readonly name: string }
  | { readonly kind: "dynamic"; readonly name: Expression };

/** A call or a chain of subscripts: which of the two is only known at run time. */
export interface Index extends Position {
  readonly type: "index";
  readonly base: Expression;
  readonly accessors: readonly Accessor[];
  /** Written in command syntax, as in `hold on`. */
  readonly command: boolean;
}

export interface NamedHandle extends Position {
  readonly type: "handle";
  readonly name: string;
}

/** `method@Parent`, `object.method@Parent`, or in a constructor `object@Parent`. Arguments follow as the subscript of an `Index`. */
export interface SuperclassReference extends Position {
  readonly type: "superclass";
  readonly name: string;
  readonly className: string;
}

/** `?Name`. */
export interface MetaclassQuery extends Position {
  readonly type: "metaclass";
  readonly className: string;
}

export interface Parameter {
  /** `~` for an ignored parameter. */
  readonly name: string;
  readonly initial: Expression | null;
}

export interface AnonymousFunction extends Position {
  readonly type: "anonymous";
  readonly parameters: readonly Parameter[];
  readonly body: Expression;
}

export interface Assignment extends Position {
  readonly type: "assignment";
  /** The operator of `+=` and its kin. */
  readonly operator: BinaryOperator | null;
  readonly target: Identifier | Index;
  readonly value: Expression;
}

export interface MultipleAssignment extends Position {
  readonly type: "multipleAssignment";
  readonly targets: readonly (Identifier | Index | Marker)[];
  readonly value: Expression;
}

export type Expression =
  | NumberLiteral
  | IntegerLiteral
  | StringLiteral
  | Identifier
  | Marker
  | Parenthesized
  | Binary
  | ShortCircuit
  | Unary
  | Increment
  | RangeExpression
  | ArrayLiteral
  | Index
  | NamedHandle
  | SuperclassReference
  | MetaclassQuery
  | AnonymousFunction
  | Assignment
  | MultipleAssignment;

export type Block = readonly Statement[];

export interface ExpressionStatement extends Position {
  readonly type: "expression";
  readonly expression: Expression;
  /** No semicolon follows, so the result is displayed. */
  readonly shown: boolean;
}

export interface Branch {
  readonly test: Expression;
  readonly body: Block;
}

export interface IfStatement extends Position {
  readonly type: "if";
  readonly branches: readonly Branch[];
  readonly otherwise: Block | null;
}

export interface SwitchStatement extends Position {
  readonly type: "switch";
  readonly subject: Expression;
  readonly branches: readonly Branch[];
  readonly otherwise: Block | null;
}

export interface ConditionalLoop extends Position {
  readonly type: "while" | "do";
  readonly test: Expression;
  readonly body: Block;
}

export interface ForStatement extends Position {
  readonly type: "for";
  readonly target: Identifier | Index;
  /** The second target of `for [value, name] = s`. */
  readonly nameTarget: Identifier | Index | null;
  readonly values: Expression;
  readonly body: Block;
}

export interface Jump extends Position {
  readonly type: "break" | "continue" | "return";
}

export interface TryStatement extends Position {
  readonly type: "try";
  readonly body: Block;
  readonly errorName: string | null;
  readonly handler: Block;
}

export interface UnwindProtect extends Position {
  readonly type: "unwind";
  readonly body: Block;
  readonly cleanup: Block;
}

export interface Declaration extends Position {
  readonly type: "global" | "persistent";
  readonly variables: readonly Parameter[];
}

export interface Output extends Position {
  readonly name: string;
}

/** One line of a `properties`, `arguments`, `events` or `enumeration` block. */
export interface Member extends Position {
  readonly name: string;
  /** A size, a class or validation functions follow the name. Like Octave, octavo does not apply them. */
  readonly hasValidation: boolean;
  readonly initial: Expression | null;
}

export interface FunctionDefinition extends Position {
  readonly type: "function";
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly outputs: readonly Output[];
  readonly body: Block;
  /** The definition as it was written. */
  readonly source: string;
  /** The lines of its `arguments` blocks, if it has any. */
  readonly argumentLines?: readonly Member[];
}

/** `Static`, `~Hidden` or `Access = private`. */
export interface Attribute {
  readonly name: string;
  readonly value: Expression | boolean;
}

/** A method whose body is in a file of its own, or that is abstract. */
export interface MethodDeclaration extends Position {
  readonly type: "declaration";
  readonly name: string;
}

export type ClassSection = Position & { readonly attributes: readonly Attribute[] } & (
    | { readonly kind: "properties" | "events" | "enumeration"; readonly members: readonly Member[] }
    | { readonly kind: "methods"; readonly methods: readonly (FunctionDefinition | MethodDeclaration)[] }
  );

export interface ClassDefinition extends Position {
  readonly type: "classdef";
  readonly name: string;
  readonly attributes: readonly Attribute[];
  readonly parents: readonly string[];
  readonly sections: readonly ClassSection[];
}

export type Statement =
  | ExpressionStatement
  | IfStatement
  | SwitchStatement
  | ConditionalLoop
  | ForStatement
  | Jump
  | TryStatement
  | UnwindProtect
  | Declaration
  | FunctionDefinition
  | ClassDefinition;

export interface Program {
  readonly statements: Block;
}
