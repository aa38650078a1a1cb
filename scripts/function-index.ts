/** The page `docs/functions.md`. */
import {
  type Builtin,
  type Chapter,
  SPARSE_FORM,
  USER_CLASSES,
  builtinsOf,
} from "../src/interpreter/contracts/builtin.js";
import { firstSentence } from "../src/text/columns.js";

const INTRODUCTION = `# Functions

\`help NAME\` has each function's usage and full text. A star marks what octavo adds to Octave; a function or variable of
yours with such a name wins. This page is written from the declarations by \`npm run docs\`.
`;

function row({ name, aliases, methodOf, extension, help }: Builtin): string {
  const names = [name, ...aliases]
    .filter((each) => !each.startsWith("__"))
    .map((each) => `\`${each}\``)
    .join(", ");
  const summary = firstSentence(help).replace(/[|*<_\\]/g, "\\$&");
  return `| ${names}${methodOf === null ? "" : ` of ${methodOf}`}${extension ? " \\*" : ""} | ${summary} |\n`;
}

export function functionIndex(chapters: readonly Chapter[]): string {
  const sections = chapters.map(({ title, families }) => {
    const members = families
      .flatMap(builtinsOf)
      .filter(({ name, methodOf }) => !name.startsWith("__") && methodOf !== SPARSE_FORM && methodOf !== USER_CLASSES);
    const sorted = members.sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1));
    return `\n## ${title}\n\n| Function | What it does |\n| --- | --- |\n${sorted.map(row).join("")}`;
  });
  return INTRODUCTION + sections.join("");
}
