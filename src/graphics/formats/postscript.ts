import { type Drawing, type Picture, type Style, short } from "../drawing.js";
import type { Rgb } from "../scene.js";
import { type PageFont, PageWriter } from "./page.js";

/** PDF's page operators, which keep one colour for filling and another for stroking. */
const PROLOGUE = `/octavo 40 dict def octavo begin
/q { gsave } bind def /Q { grestore } bind def /cm { 6 array astore concat } bind def
/m { moveto } bind def /l { lineto } bind def /c { curveto } bind def /h { closepath } bind def
/w { setlinewidth } bind def /d { setdash } bind def /j { setlinejoin } bind def
/W { clip } bind def /n { newpath } bind def
/brush 3 array def /pen 3 array def /rg { brush astore pop } bind def /RG { pen astore pop } bind def
/S { pen aload pop setrgbcolor stroke } bind def /f* { brush aload pop setrgbcolor eofill } bind def
/B* { gsave f* grestore S } bind def
/BT { } def /ET { } def /Tf { selectfont } bind def /Td { moveto } bind def
/Tj { brush aload pop setrgbcolor show } bind def
/recode { findfont dup length dict begin { 1 index /FID ne { def } { pop pop } ifelse } forall
  /Encoding exch def currentdict end definefont pop } bind def
end`;

function picture({ width, height, data }: Picture): string {
  const digits = Array.from(data, (byte, i) => byte.toString(16).padStart(2, "0") + (i % 36 === 35 ? "\n" : ""));
  // Reading on to the end of the data keeps its closing mark from being run as a program.
  return `/source currentfile /ASCIIHexDecode filter def
{ ${width} ${height} 8 [${width} 0 0 ${-height} 0 ${height}] source false 3 colorimage source flushfile } exec
${digits.join("")}>`;
}

/** PostScript has no transparency, so colours are mixed with the white of the paper. */
function translucent({ fill, stroke, alpha = 1 }: Style): { operators: string; style: Style } {
  const pale = (color: Rgb): Rgb => color.map((part) => 1 - alpha * (1 - part)) as unknown as Rgb;
  const style = fill
    ? { fill: pale(fill), stroke }
    : { fill, stroke: stroke && { ...stroke, color: pale(stroke.color) } };
  return { operators: "", style };
}

function fontDefinition({ base, glyphs }: PageFont, i: number): string {
  const names = [...glyphs].map(([code, { name }]) => `dup ${code} /${name} put`);
  return `/F${i} [256 { /.notdef } repeat]\n${names.join("\n")}\n/${base} recode`;
}

/** A page that is not encapsulated asks for paper of the drawing's own size. */
function pageOf(drawing: Drawing, number: number, isEncapsulated: boolean): string {
  const page = new PageWriter({ picture, translucent });
  const body = page.write(drawing);
  const size = `${short(drawing.width)} ${short(drawing.height)}`;
  const paper = isEncapsulated ? "" : `mark { << /PageSize [${size}] >> setpagedevice } stopped cleartomark\n`;
  return `%%Page: ${number} ${number}
%%BeginPageSetup
${paper}%%EndPageSetup
save octavo begin
${page.fonts.map(fontDefinition).join("\n")}
${body}end restore showpage
`;
}

const END = "%%EOF\n";

export function toPostScript(drawing: Drawing, isEncapsulated: boolean): string {
  return `%!PS-Adobe-3.0${isEncapsulated ? " EPSF-3.0" : ""}
%%Creator: octavo
%%BoundingBox: 0 0 ${Math.ceil(drawing.width)} ${Math.ceil(drawing.height)}
%%LanguageLevel: 2
%%Pages: 1
%%EndComments
%%BeginProlog
${PROLOGUE}
%%EndProlog
${pageOf(drawing, 1, isEncapsulated)}${END}`;
}

/** Null for a file that `toPostScript` did not start. */
export function appendToPostScript(file: string, drawing: Drawing): string | null {
  const count = /^%%Pages: (\d+)$/m.exec(file);
  if (!file.startsWith("%!PS-Adobe-3.0\n%%Creator: octavo\n") || !file.endsWith(END) || count === null) return null;
  const number = Number(count[1]) + 1;
  return file.slice(0, -END.length).replace(count[0], `%%Pages: ${number}`) + pageOf(drawing, number, false) + END;
}
