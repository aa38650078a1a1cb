/** Chevrotain analyses a grammar at every start, which is a large part of a short run. This parser does less of that. */
import { type IParserConfig, EmbeddedActionsParser, type TokenType } from "chevrotain";
import { NextTokenLookahead } from "./lookahead.js";

export abstract class QuickStartParser extends EmbeddedActionsParser {
  private optimiseShape: (() => void) | undefined;

  constructor(tokens: TokenType[], config: IParserConfig) {
    super(tokens, { ...config, maxLookahead: 1, lookaheadStrategy: new NextTokenLookahead() });
  }

  /**
   * Chevrotain runs each phase through this. It has V8 optimise the parser's shape before it adds and deletes a hundred
   * methods, each of which repeats that work, so that phase is put off to the end.
   */
  protected TRACE_INIT<T>(phase: string, work: () => T): T | undefined {
    if (phase === "toFastProps") return void (this.optimiseShape = work);
    const result = work();
    if (phase === "performSelfAnalysis") this.optimiseShape?.();
    return result;
  }
}
