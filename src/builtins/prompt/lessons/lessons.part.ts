import arrays from "./arrays.txt";
import display from "./display.txt";
import { parseLessons } from "./lesson.js";
import mathematics from "./mathematics.txt";
import outputs from "./outputs.json" with { type: "json" };
import plots from "./plots.txt";
import programs from "./programs.txt";
import shared from "./shared.txt";
import text from "./text.txt";

export const LESSONS = parseLessons([shared, arrays, display, mathematics, plots, programs, text].join(""));

/** What each line of a function's example prints. */
export const OUTPUTS: ReadonlyMap<string, readonly string[]> = new Map(Object.entries(outputs));
