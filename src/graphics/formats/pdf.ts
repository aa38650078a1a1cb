import { zlibSync } from "fflate";
import { bytesToText, textToBytes } from "../../values/bytes.js";
import { type Drawing, short } from "../drawing.js";
import { type PageFont, PageWriter } from "./page.js";

function stream(entries: string, bytes: Uint8Array): string {
  const packed = bytesToText(zlibSync(bytes));
  return `<< ${entries} /Filter /FlateDecode /Length ${packed.length} >>\nstream\n${packed}\nendstream`;
}

function fontObject({ base, glyphs }: PageFont): string {
  const differences = [...glyphs].sort(([a], [b]) => a - b).map(([code, { name }]) => `${code} /${name}`);
  const widths = Array.from({ length: 256 }, (_, code) => glyphs.get(code)?.width ?? 0);
  return `<< /Type /Font /Subtype /Type1 /BaseFont /${base} /FirstChar 0 /LastChar 255 /Widths [${widths.join(" ")}]
/Encoding << /Type /Encoding /Differences [${differences.join(" ")}] >> >>`;
}

/** The objects of a page of the drawing's own size, numbered from `first`, which is the page itself. */
function pageObjects(drawing: Drawing, first: number): string[] {
  const objects = [""];
  const add = (object: string): string => `${first + objects.push(object) - 1} 0 R`;
  const pictures: string[] = [];
  const opacities = new Set<string>();
  const page = new PageWriter({
    picture({ width, height, data }) {
      const name = `/I${pictures.length}`;
      const entries = `/Type /XObject /Subtype /Image /Width ${width} /Height ${height} /ColorSpace /DeviceRGB /BitsPerComponent 8`;
      pictures.push(`${name} ${add(stream(entries, data))}`);
      return `${name} Do`;
    },
    translucent(style) {
      const [key, alpha] = [style.fill ? "ca" : "CA", short(style.alpha ?? 1)];
      opacities.add(`/${key}${alpha} << /${key} ${alpha} >>`);
      return { operators: `/${key}${alpha} gs`, style };
    },
  });
  const contents = add(stream("", textToBytes(page.write(drawing))));
  const fonts = page.fonts.map((font, i) => `/F${i} ${add(fontObject(font))}`);
  objects[0] = `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 ${short(drawing.width)} ${short(drawing.height)}] /Contents ${contents}
/Resources << /Font << ${fonts.join(" ")} >> /XObject << ${pictures.join(" ")} >> /ExtGState << ${[...opacities].join(" ")} >> >> >>`;
  return objects;
}

const HEADER = "%PDF-1.4\n%\xe2\xe3\xcf\xd3\n";

/** `others` are the objects from number 3 on. */
function fileOf(others: readonly string[]): string {
  const pages = others.flatMap((object, i) => (object.startsWith("<< /Type /Page ") ? [`${i + 3} 0 R`] : []));
  const tree = `<< /Type /Pages /Kids [${pages.join(" ")}] /Count ${pages.length} >>`;
  const objects = ["<< /Type /Catalog /Pages 2 0 R >>", tree, ...others];
  let file = HEADER;
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  objects.forEach((object, i) => {
    table += `${String(file.length).padStart(10, "0")} 00000 n \n`;
    file += `${i + 1} 0 obj\n${object}\nendobj\n`;
  });
  return `${file}${table}trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${file.length}\n%%EOF\n`;
}

/** A file of one page, as a byte string. */
export function toPdf(drawing: Drawing): string {
  return fileOf(pageObjects(drawing, 3));
}

/** Null for a file that `fileOf` did not write, which shows when its objects do not give the same file again. */
export function appendToPdf(file: string, drawing: Drawing): string | null {
  const table = file.lastIndexOf("xref\n0 ");
  const starts = [...(file.slice(table).match(/^\d{10}(?= 00000 n)/gm) ?? []), table].map(Number).slice(2);
  const objects = starts
    .slice(1)
    .map((end, i) => file.slice(starts[i] + `${i + 3} 0 obj\n`.length, end - "\nendobj\n".length));
  return fileOf(objects) === file ? fileOf([...objects, ...pageObjects(drawing, objects.length + 3)]) : null;
}
