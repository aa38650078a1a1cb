/** Small calculations that the model and the layout both need. */

/** The least and the greatest finite value. */
export function spanOf(values: Float64Array): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low && values[i] > -Infinity) low = values[i];
    if (values[i] > high && values[i] < Infinity) high = values[i];
  }
  return [low, high];
}

/** The nearest number from 0 to 1. NaN stays. */
export function withinUnit(x: number): number {
  return Math.min(Math.max(x, 0), 1);
}

export function radians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}
