/** Turns SVG into pixels. The build compresses the binary files, and makes resvg's set-up synchronous. */
import regular from "@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf";
import italic from "@expo-google-fonts/arimo/400Regular_Italic/Arimo_400Regular_Italic.ttf";
import bold from "@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf";
import { Resvg, initWasm } from "@resvg/resvg-wasm";
import wasm from "@resvg/resvg-wasm/index_bg.wasm";
import symbols from "dejavu-fonts-ttf/ttf/DejaVuSans.ttf";
import { inflateSync } from "fflate";

// If it fails, so does the first use.
initWasm(inflateSync(wasm)).catch(() => undefined);
// Arimo has Helvetica's widths, which the layout has measured with. DejaVu fills in the mathematical signs.
const fontBuffers = [regular, bold, italic, symbols].map((font) => inflateSync(font));

export interface Raster {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and opacity of each pixel, row by row. */
  readonly data: Uint8Array;
}

export function rasterize(svg: string, width: number): Raster {
  const font = { fontBuffers, defaultFontFamily: "Arimo" };
  const renderer = new Resvg(svg, { font, background: "white", fitTo: { mode: "width", value: width } });
  try {
    const image = renderer.render();
    const raster = { width: image.width, height: image.height, data: image.pixels };
    image.free();
    return raster;
  } finally {
    renderer.free();
  }
}
