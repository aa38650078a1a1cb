/** The controls of the display. What they show is what the interpreter has in force. */
import { DEFAULT_DISPLAY } from "../../display/settings.js";
import { VERSIONS, rulesOf } from "../../display/versions.js";
import { type Adjustment, type State, formatWords } from "../protocol.js";
import { announce, byId } from "./page.js";

export class Controls {
  private readonly format = byId<HTMLSelectElement>("format");
  private readonly precision = byId<HTMLInputElement>("output_precision");
  private readonly version = byId<HTMLSelectElement>("display_version");
  private readonly scaleFactor = byId<HTMLInputElement>("fixed_point_format");
  private display = DEFAULT_DISPLAY;
  /** The number of the last letter from the controls. A state from before it would undo what was just typed. */
  private awaited = 0;

  /** `adjust` returns the number of its letter. */
  constructor(adjust: (adjustment: Adjustment) => number) {
    const { format, precision, version, scaleFactor } = this;
    const send = (...adjustment: Adjustment): void => void (this.awaited = adjust(adjustment));
    version.append(
      ...Object.keys(VERSIONS)
        .sort((a, b) => parseFloat(b) - parseFloat(a))
        .map((name) => new Option(name)),
    );
    format.oninput = () => send("format", format.value);
    version.oninput = () => send("display_version", version.value);
    scaleFactor.oninput = () => send("fixed_point_format", scaleFactor.checked);
    precision.oninput = () => {
      const [typed, most] = [precision.valueAsNumber, rulesOf(this.display).mostPrecision];
      if (Number.isNaN(typed)) return;
      const taken = Math.min(Math.max(Math.round(typed), 1), most);
      if (taken !== typed) {
        precision.value = String(taken);
        announce(`The precision is a whole number from 1 to ${most}.`);
      }
      send("output_precision", taken);
    };
    precision.onblur = () => void (precision.value ||= String(this.display.precision));
    this.show({ display: DEFAULT_DISPLAY, received: 0 });
  }

  show({ display, received }: Pick<State, "display" | "received">): void {
    if (received < this.awaited) return;
    const { format, precision } = this;
    const words = formatWords(display);
    // A box that has just been emptied is about to get a new number.
    const isBeingTyped = precision.value === "" && precision.matches(":focus");
    this.display = display;
    if (![...format.options].some(({ value }) => value === words)) format.append(new Option(words));
    format.value = words;
    precision.max = String(rulesOf(display).mostPrecision);
    if (!isBeingTyped && precision.valueAsNumber !== display.precision) precision.value = String(display.precision);
    this.version.value = display.version;
    this.scaleFactor.checked = display.scaleFactor;
  }
}
