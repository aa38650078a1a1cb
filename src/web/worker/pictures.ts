/** Figures as pictures among the output. An open figure has one picture, which each change redraws. */
import type { Click, Scene, ViewChange } from "../../graphics/scene.js";
import type { Screen } from "../../host/host.js";
import type { Outbox } from "./outbox.js";

export class Pictures implements Screen {
  /** While this is set, closing a figure does not draw it once more. */
  isMuted = false;
  /** The picture of each open figure. */
  private readonly ids = new Map<number, number>();
  /** The figures that this command has given their place in the output. */
  private readonly placed = new Set<number>();
  private count = 0;
  private changes: ViewChange[] = [];

  constructor(
    private readonly outbox: Outbox,
    private readonly firstId: number,
    private readonly askForClick: (picture: number) => Click | "ended" | "unseen",
  ) {}

  get wereDrawn(): boolean {
    return this.count > 0;
  }

  beginCommand(): void {
    this.placed.clear();
  }

  /** The pictures stay as they are, and the figures get new ones when they next change. */
  freeze(): void {
    this.ids.clear();
    this.placed.clear();
  }

  /** A move in the picture of a figure that has closed concerns the page alone. */
  move(picture: number, change: ViewChange): void {
    if ([...this.ids.values()].includes(picture))
      this.changes = [...this.changes.filter(({ axes }) => axes !== change.axes), change];
  }

  takeChanges(): readonly ViewChange[] {
    return this.changes.splice(0);
  }

  reserve(number: number): void {
    if (this.placed.has(number)) return;
    this.placed.add(number);
    this.outbox.add({ kind: "figure", id: this.idOf(number), number, scene: null });
  }

  show(number: number, scene: Scene | null): void {
    // The last picture of a closed figure stays, as printed text does.
    if (scene === null) {
      this.ids.delete(number);
      this.placed.delete(number);
    } else if (!this.isMuted) this.outbox.add({ kind: "figure", id: this.idOf(number), number, scene });
  }

  pick(number: number): Click | "ended" | "unseen" {
    return this.askForClick(this.idOf(number));
  }

  private idOf(number: number): number {
    const id = this.ids.get(number) ?? this.firstId + this.count++;
    this.ids.set(number, id);
    return id;
  }
}
