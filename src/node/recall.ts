/** Moves through the history while one line is edited. An entry is a whole command, of one line or several. */
export class Recall {
  /** One past the last entry stands for the line that was being typed. */
  private position: number;
  private draft = "";

  /** `history` is oldest first. */
  constructor(private readonly history: readonly string[]) {
    this.position = history.length;
  }

  /** The next entry in a direction that `accepts`, which by default is one that starts with what had been typed. */
  move(direction: -1 | 1, line: string, accepts = (entry: string): boolean => entry.startsWith(this.draft)): string {
    const { history } = this;
    if (this.position === history.length) this.draft = line;
    let next = this.position + direction;
    while (next >= 0 && next < history.length && (history[next] === line || !accepts(history[next]))) next += direction;
    if (next < 0 || next > history.length) return line;
    this.position = next;
    return history[next] ?? this.draft;
  }
}
