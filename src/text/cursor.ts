/** A place in a text, which moves on as sticky expressions match. */
export class PatternCursor {
  position = 0;

  constructor(protected readonly text: string) {}

  get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  /** Takes what the sticky expression matches here, if anything. */
  take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.position;
    const match = expression.exec(this.text);
    if (match !== null) this.position = expression.lastIndex;
    return match;
  }
}
