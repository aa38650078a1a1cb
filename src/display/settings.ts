export interface DisplaySettings {
  /** Characters per line. The interpreter keeps it at the terminal's width. */
  readonly width: number;
}

export const DEFAULT_DISPLAY: DisplaySettings = { width: 80 };
