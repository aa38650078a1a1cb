/** The part of TeX that labels may use: symbols, subscripts, superscripts and changes of font. */
import { namedColor } from "../color-names.js";
import type { Run } from "../drawing.js";
import type { Font } from "../scene.js";

const SYMBOLS = new Map(
  `alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ lambda λ mu μ nu ν
  xi ξ o ο pi π varpi ϖ rho ρ sigma σ varsigma ς tau τ upsilon υ phi φ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ
  Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω aleph ℵ wp ℘ Re ℜ Im ℑ partial ∂ infty ∞ prime ′ nabla ∇ surd √
  sqrt √ angle ∠ forall ∀ exists ∃ neg ¬ int ∫ sum ∑ prod ∏ pm ± cdot · times × ast ∗ circ ° deg ° bullet • div ÷ cap ∩ cup ∪
  vee ∨ wedge ∧ otimes ⊗ oplus ⊕ oslash ∅ leq ≤ le ≤ geq ≥ ge ≥ neq ≠ ne ≠ subset ⊂ subseteq ⊆ supset ⊃ supseteq ⊇ in ∈
  notin ∉ ni ∋ mid | equiv ≡ sim ∼ approx ≈ cong ≅ propto ∝ perp ⊥ leftarrow ← Leftarrow ⇐ rightarrow → to → Rightarrow ⇒
  leftrightarrow ↔ Leftrightarrow ⇔ uparrow ↑ downarrow ↓ langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ ldots … dots …
  copyright © clubsuit ♣ diamondsuit ♦ heartsuit ♥ spadesuit ♠`
    .match(/\S+\s+\S+/g)
    ?.map((pair) => pair.split(/\s+/) as [string, string]),
);
const FONT_CHANGES: Readonly<Record<string, Partial<Run>>> = {
  bf: { bold: true },
  it: { italic: true },
  sl: { italic: true },
  rm: { bold: false, italic: false },
};
/** Longest first, since a letter may follow a name directly, as in `\pit`. */
const NAMES = [...SYMBOLS.keys(), ...Object.keys(FONT_CHANGES)]
  .filter((name) => name !== "o")
  .sort((a, b) => b.length - a.length);
const TOKEN = new RegExp(
  String.raw`\\(?:color|fontsize|fontname)(?:\[rgb\])?\{[^}]*\}|\\(?:${NAMES.join("|")}|o\b|[\\{}_^%])|[^]`,
  "gu",
);
const SCRIPT_SCALE = 0.72;

/** Rewrites the commonest LaTeX as the TeX that is understood here. */
function fromLatex(text: string): string {
  const grouped = (part: string): string => (/^\\?\w+$/.test(part) ? `{${part}}` : `(${part})`);
  return text
    .replace(/\$|\\(left|right|displaystyle|mathrm|textrm|text|operatorname)(?![a-z])/g, "")
    .replace(/\\(?:math|text)(bf|it)\{/g, "{\\$1")
    .replace(
      /\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}/g,
      (_, top: string, bottom: string) => `${grouped(top)}/${grouped(bottom)}`,
    )
    .replace(/\\sqrt\{([^{}]*)\}/g, (_, under: string) => `\\surd${grouped(under)}`)
    .replace(/\\(sinh?|cosh?|tanh?|exp|log|ln|lim|max|min)(?![a-z])/g, "$1")
    .replace(/\\([,; ]|q?quad)/g, " ");
}

function changed(style: Run, token: string): Run {
  const argument = token.slice(token.indexOf("{") + 1, -1);
  if (token.startsWith("\\fontsize"))
    return { ...style, size: Math.min(Math.abs(Number(argument)) || style.size, 500) };
  if (!token.startsWith("\\color")) return style;
  const [red, green, blue] = argument
    .trim()
    .split(/[\s,]+/)
    .map((part) => Math.min(Math.abs(Number(part)), 1));
  return { ...style, color: red + green + blue >= 0 ? [red, green, blue] : (namedColor(argument) ?? style.color) };
}

export function runsOf(line: string, { interpreter, ...font }: Font): Run[] {
  // No format can carry control characters.
  const text = line.normalize().replace(/[\p{Cc}\ufffe\uffff]/gu, " ");
  const plain: Run = { ...font, text, rise: 0 };
  if (interpreter === "none") return [plain];
  const tokens = (interpreter === "latex" ? fromLatex(text) : text).match(TOKEN) ?? [];
  const runs: Run[] = [];
  const outer: Run[] = [];
  let style = plain;
  let script: Run | null = null;
  let last: Run | null = null;
  for (const [i, token] of tokens.entries()) {
    const current: Run = script ?? style;
    script = null;
    if ((token === "^" || token === "_") && i < tokens.length - 1) {
      script = {
        ...current,
        size: current.size * SCRIPT_SCALE,
        rise: current.rise + current.size * (token === "^" ? 0.4 : -0.2),
      };
    } else if (token === "{") {
      outer.push(style);
      style = current;
    } else if (token === "}") {
      const restored = outer.pop();
      if (restored === undefined) return [plain];
      style = restored;
    } else if (token.length > 2 && token.endsWith("}")) {
      style = changed(style, token);
    } else if (Object.hasOwn(FONT_CHANGES, token.slice(1))) {
      style = { ...style, ...FONT_CHANGES[token.slice(1)] };
    } else {
      const shown = token[0] === "\\" && token.length > 1 ? (SYMBOLS.get(token.slice(1)) ?? token[1]) : token;
      runs.push({ ...current, text: (last === current ? (runs.pop() as Run).text : "") + shown });
      last = current;
    }
  }
  // Braces that do not balance were not meant as TeX.
  return outer.length > 0 ? [plain] : runs;
}
