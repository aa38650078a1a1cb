/** Builds the text of one JavaScript function. The types see to it that no text of the user's gets into it. */

/** A piece of JavaScript that was made by `js` alone. */
export type Code = string & { readonly isCode: true };

/** Joins our own templates, other code, and whole numbers such as slots. All else goes through `Source.constant`. */
export function js(template: TemplateStringsArray, ...pieces: readonly (Code | number | readonly Code[])[]): Code {
  const text = (piece: (typeof pieces)[number]): string => (typeof piece === "object" ? piece.join(", ") : `${piece}`);
  return template.reduce((sofar, part, i) => sofar + text(pieces[i - 1]) + part) as Code;
}

export function lines(statements: readonly Code[]): Code {
  return statements.join("\n") as Code;
}

/** A test that holds if all the `tests` do. */
export function allOf(tests: readonly Code[]): Code {
  return (tests.length === 0 ? "true" : tests.join(" && ")) as Code;
}

/** V8 would give two functions with the same text one record of the types that they have seen. */
let serialNumber = 0;

export class Source {
  private readonly table: unknown[] = [];
  private readonly places = new Map<unknown, number>();
  private temporariesInUse = 0;
  private temporariesNeeded = 0;
  private labels = 0;

  /** The name under which the generated code finds `value`. */
  constant(value: unknown): Code {
    // A Map does not tell -0 from 0.
    const key = Object.is(value, -0) ? {} : value;
    if (!this.places.has(key)) this.places.set(key, this.table.push(value) - 1);
    return js`k${this.places.get(key) as number}`;
  }

  /** A local variable that is free until the innermost `scoped` ends. */
  temporary(): Code {
    this.temporariesNeeded = Math.max(this.temporariesNeeded, ++this.temporariesInUse);
    return js`t${this.temporariesInUse}`;
  }

  scoped<T>(generate: () => T): T {
    const before = this.temporariesInUse;
    const result = generate();
    this.temporariesInUse = before;
    return result;
  }

  label(): Code {
    return js`label${this.labels++}`;
  }

  /** Throws an `EvalError` where the page or the process forbids making code. */
  makeFunction(parameters: Code, body: Code): unknown {
    const temporaries = Array.from({ length: this.temporariesNeeded + 1 }, (_, i) => js`t${i}`);
    const text = js`"use strict"; // ${serialNumber++}
      return (function compiled(${parameters}) { var ${temporaries}; ${body} });`;
    // The constants are parameters that nothing assigns to, so the optimiser treats them as constants too.
    return new Function(...this.table.map((_, i) => js`k${i}`), text)(...this.table);
  }
}
