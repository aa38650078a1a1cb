/** The named colour maps. */
import { withinUnit } from "../measures.js";
import { BLACK, type Rgb, WHITE } from "../scene.js";

export const DEFAULT_COLORMAP_SIZE = 64;

// Evenly spaced colours of Smith and van der Walt's viridis and of Mikhailov's turbo, in millionths.
const VIRIDIS = `
267004 4874 329415 272652 25846 353367 277106 50914 376236 280356 74201 397901 282390 95954 418251 283205 116893
437179 282809 137350 454596 281231 157480 470434 278516 177348 484654 274736 196969 497250 269982 216330 508255
264369 235405 517732 258026 254162 525780 251099 272573 532522 243733 290620 538097 236073 308291 542652 228263
325586 546335 220425 342517 549287 212667 359102 551635 205079 375366 553493 197722 391341 554953 190631 407061
556089 183819 422564 556952 177272 437886 557576 170958 453063 557974 164833 468130 558143 158845 483117 558059
152951 498053 557685 147132 512959 556973 141402 527854 555864 135833 542750 554289 130582 557652 552176 125898
572563 549445 122163 587476 546023 119872 602382 541831 119627 617266 536796 122046 632107 530848 127668 646882
523924 136835 661563 515967 149643 676120 506924 165967 690519 496752 185538 704725 485412 208030 718701 472873
233127 732406 459106 260531 745802 444096 290001 758846 427826 321330 771498 410293 354355 783714 391488 388930
795453 371421 424933 806674 350099 462247 817338 327545 500754 827409 303799 540337 836858 278917 580861 845663
253001 622171 853816 226224 664087 861321 198879 706404 868206 171495 748885 874522 145038 791273 880346 121291
833302 885780 103326 874718 890945 95351 915296 895973 100470 954840 901006 117876 993248 906157 143936`;
const TURBO = `
189950 71760 232170 224878 163187 450167 250897 251686 632435 268006 337259 778964 276215 419904 889746 275524
499614 964788 259351 577722 998567 215257 656705 980633 160153 733183 925190 112998 803358 848158 92733 863418
765456 117940 910143 690007 192210 947446 599336 299154 975776 495289 421003 993529 391223 540003 999126 300498
638425 990970 236465 720547 966852 207330 799392 927743 204179 870425 876832 214576 929041 817291 226064 970658
752313 226193 992102 680955 205941 996297 595245 172418 985325 501820 132375 961026 408447 92052 925259 322885
57691 879654 252078 34860 823001 190920 19464 754680 136717 9335 674671 89460 4474 582975 49167 4873 479600 15830
10550`;

export const COLOR_ORDER: readonly Rgb[] = [
  [0, 0.447, 0.741],
  [0.85, 0.325, 0.098],
  [0.929, 0.694, 0.125],
  [0.494, 0.184, 0.556],
  [0.466, 0.674, 0.188],
  [0.301, 0.745, 0.933],
  [0.635, 0.078, 0.184],
];

/** Colour `i` of `n`, counted from 0. */
type Rule = (i: number, n: number) => readonly number[];

const along =
  (color: (t: number) => readonly number[]): Rule =>
  (i, n) =>
    color(n === 1 ? 0 : i / (n - 1));
const cycling =
  (colors: readonly Rgb[]): Rule =>
  (i) =>
    colors[i % colors.length];

function sampled(table: string): Rule {
  let knots: number[] | undefined;
  return (i, n) => {
    const values = (knots ??= table.trim().split(/\s+/).map(Number));
    const last = values.length / 3 - 1;
    const at = n === 1 ? last : (i * last) / (n - 1);
    const k = Math.min(Math.floor(at), last - 1);
    return [0, 1, 2].map((c) => (values[3 * k + c] * (k + 1 - at) + values[3 * k + 3 + c] * (at - k)) / 1e6);
  };
}

export function hueColor(hue: number): number[] {
  return [5, 3, 1].map((shift) => (shift + 6 * hue) % 6).map((k) => 1 - withinUnit(Math.min(k, 4 - k)));
}

const hot: Rule = (i, n) => {
  if (n <= 2) return [1, 1, (i + 1) / n];
  const stage = Math.floor((3 * n) / 8);
  return [(i + 1) / stage, (i + 1 - stage) / stage, (i + 1 - 2 * stage) / (n - 2 * stage)];
};

const jet: Rule = (i, n) => {
  if (n <= 2) return [0, i + 2 - n, 1];
  const stage = Math.ceil(n / 4);
  const green = i + 1 - (Math.ceil(stage / 2) - (n % 4 === 1 ? 1 : 0));
  return [green - stage, green, green + stage].map((k) => Math.min(k, 3 * stage - k) / stage);
};

const gray = along((t) => [t, t, t]);

export const COLORMAPS: Readonly<Record<string, Rule>> = {
  viridis: sampled(VIRIDIS),
  turbo: sampled(TURBO),
  jet,
  hot,
  gray,
  hsv: (i, n) => hueColor(i / n),
  cool: along((t) => [t, 1 - t, 1]),
  spring: along((t) => [1, t, 1 - t]),
  summer: along((t) => [t, 0.5 + t / 2, 0.4]),
  autumn: along((t) => [1, t, 0]),
  winter: along((t) => [0, t, 1 - t / 2]),
  copper: along((t) => [1.25 * t, 0.7812 * t, 0.4975 * t]),
  bone: (i, n) =>
    hot(i, n)
      .toReversed()
      .map((heat) => (7 * gray(i, n)[0] + withinUnit(heat)) / 8),
  pink: (i, n) => hot(i, n).map((heat) => Math.sqrt((2 * gray(i, n)[0] + withinUnit(heat)) / 3)),
  ocean: (i, n) => {
    const third = Math.floor(n / 3);
    return [third, 2 * third, n - 1].map((span) => (n === 1 ? 0 : span === 0 ? i : 1 - (n - 1 - i) / span));
  },
  rainbow: along((t) => [t < 0.8 ? 3 - 5 * t : ((t - 0.8) * 10) / 3, Math.min(2.5 * t, 4 - 5 * t), 5 * t - 3]),
  cubehelix: along((t) => {
    const [angle, swing] = [2 * Math.PI * (0.5 / 3 + 1 - 1.5 * t), (t * (1 - t)) / 2];
    const [cos, sin] = [swing * Math.cos(angle), swing * Math.sin(angle)];
    return [t - 0.14861 * cos + 1.78277 * sin, t - 0.29227 * cos - 0.90649 * sin, t + 1.97294 * cos];
  }),
  prism: cycling([
    [1, 0, 0],
    [1, 0.5, 0],
    [1, 1, 0],
    [0, 1, 0],
    [0, 0, 1],
    [2 / 3, 0, 1],
  ]),
  flag: cycling([[1, 0, 0], WHITE, [0, 0, 1], BLACK]),
  white: cycling([WHITE]),
  lines: cycling(COLOR_ORDER),
};

/** The elements of an N-by-3 matrix. */
export function colormapOf(name: string, size: number): Float64Array {
  const map = new Float64Array(3 * size);
  for (let i = 0; i < size; i++) COLORMAPS[name](i, size).forEach((part, c) => (map[i + c * size] = withinUnit(part)));
  return map;
}
