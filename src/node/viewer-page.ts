/** The live viewer's page. It hears which version of each figure is the latest, and fetches those that it lacks. */

const STYLE = `
:root { color-scheme: light dark; font: 15px system-ui, sans-serif; }
body { margin: 1rem; }
main { display: flex; flex-wrap: wrap; gap: 1rem; align-items: start; justify-content: center; }
figure { margin: 0; flex: 1 1 30rem; max-width: 115vh; }
figcaption { display: flex; justify-content: space-between; padding-bottom: 0.3rem; }
svg { display: block; width: 100%; height: auto; outline: 1px solid #8884; }
p { text-align: center; }`;

export const SCRIPT = `
const main = document.querySelector("main");
const status = document.querySelector("p");
const shown = new Map();
let latest = new Map();
let isBusy = false;

async function load(number, version) {
  const response = await fetch(number + ".svg");
  const text = await response.text();
  if (!shown.has(number)) {
    const figure = document.querySelector("template").content.firstElementChild.cloneNode(true);
    figure.querySelector("b").textContent = Number.isInteger(number) ? "Figure " + number : "Progress";
    Object.assign(figure.querySelector("a"), { href: number + ".svg", download: "figure-" + number + ".svg" });
    shown.set(number, { figure: main.appendChild(figure) });
  }
  const entry = Object.assign(shown.get(number), { version });
  if (response.ok) entry.figure.lastElementChild.replaceWith(new DOMParser().parseFromString(text, "image/svg+xml").documentElement);
}

async function catchUp() {
  if (isBusy) return;
  isBusy = true;
  try {
    for (let wanted; wanted !== latest; ) {
      wanted = latest;
      for (const [number, version] of wanted) if (shown.get(number)?.version !== version) await load(number, version);
      for (const [number, { figure }] of shown) if (!wanted.has(number) && shown.delete(number)) figure.remove();
    }
    status.textContent = shown.size === 0 ? "No figures are open." : "";
  } finally {
    isBusy = false;
  }
}

const events = new EventSource("events");
events.onmessage = ({ data }) => {
  latest = new Map(JSON.parse(data));
  catchUp();
};
events.onerror = () => (status.textContent = "octavo has ended. These are its last figures.");`;

export const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>octavo figures</title>
<style>${STYLE}</style>
<p role="status"></p>
<main></main>
<template><figure><figcaption><b></b><a>Save as SVG</a></figcaption><div></div></figure></template>
<script>${SCRIPT}</script>
</html>
`;
