import type { Chapter } from "../../interpreter/declare.js";
import * as filtering from "./filtering.js";
import * as fourier from "./fourier.js";
import * as windows from "./windows.js";
import * as spectra from "./spectra.js";
import * as sound from "./sound.js";
import * as tones from "./tones.js";
import * as timeSeries from "./time-series.js";

export const chapter: Chapter = {
  title: "Signal processing",
  families: [filtering, fourier, windows, spectra, sound, tones, timeSeries],
};
