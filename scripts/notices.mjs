// The licence notices of every package that has gone into a bundle.
import fs from "node:fs";
import { bundledPackages } from "./bundle.mjs";

export function noticesText() {
  // Hundreds of packages share one text, so each text stands once, under all of its packages.
  const packagesByText = new Map();
  for (const folder of [...bundledPackages].sort()) {
    const { name, version, license, repository } = JSON.parse(fs.readFileSync(`${folder}/package.json`, "utf8"));
    const files = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
    const texts = files.map((file) => fs.readFileSync(`${folder}/${file}`, "utf8").trim());
    const inReadme = () =>
      /Permission is hereby granted[^]*/
        .exec(fs.readFileSync(`${folder}/README.md`, "utf8"))
        ?.input.split(/#+ *licen[cs]e/i)
        .at(-1);
    const text =
      texts.join("\n\n") ||
      inReadme()?.trim() ||
      `Licence: ${license}. Its text and the source are at ${repository?.url ?? repository}.`;
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), `${name} ${version}`]);
  }
  const sections = [...packagesByText].map(([text, names]) => `${"=".repeat(80)}\n${names.join("\n")}\n\n${text}\n`);
  return ["octavo's bundles contain these packages.\n", ...sections].join("\n");
}
