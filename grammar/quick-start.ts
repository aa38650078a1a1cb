/** Chevrotain analyses a grammar at every start. These two changes halve that time, which is a fifth of a short run. */
import { type IParserConfig, EmbeddedActionsParser, LLkLookaheadStrategy, type TokenType } from "chevrotain";

function deferred<Args extends unknown[], T>(build: () => (...args: Args) => T): (...args: Args) => T {
  let built: ((...args: Args) => T) | undefined;
  return function (this: unknown, ...args) {
    return (built ??= build()).apply(this, args);
  };
}

type Strategy = InstanceType<typeof LLkLookaheadStrategy>;

/** Works out each decision of the grammar when a text first reaches it. */
class LazyLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation(
    options: Parameters<Strategy["buildLookaheadForAlternation"]>[0],
  ): ReturnType<Strategy["buildLookaheadForAlternation"]> {
    return deferred(() => super.buildLookaheadForAlternation(options));
  }

  override buildLookaheadForOptional(options: Parameters<Strategy["buildLookaheadForOptional"]>[0]): () => boolean {
    return deferred(() => super.buildLookaheadForOptional(options));
  }
}

export abstract class QuickStartParser extends EmbeddedActionsParser {
  private optimiseShape: (() => void) | undefined;

  constructor(tokens: TokenType[], config: IParserConfig) {
    super(tokens, { ...config, maxLookahead: 1, lookaheadStrategy: new LazyLookahead({ maxLookahead: 1 }) });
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
