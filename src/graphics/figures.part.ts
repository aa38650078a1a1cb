/** Layout and the vector formats. It needs nothing of Node or of a page, and so also runs in a worker. */
export { appendToPdf, toPdf } from "./formats/pdf.js";
export { appendToPostScript, toPostScript } from "./formats/postscript.js";
export { toSvg } from "./formats/svg.js";
export { layOut } from "./layout/figure.js";
