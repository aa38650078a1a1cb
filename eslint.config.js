import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

// A layer may import only those before it.
const LAYERS = [
  "grammar",
  "numeric",
  "values",
  "operations",
  "text",
  "display",
  "storage",
  "graphics",
  "host",
  "interpreter",
  "repl",
  "builtins",
  "api",
  "node",
  "web",
];

function layerRule(layer, rank) {
  const later = layer === "web" ? ["node"] : LAYERS.slice(rank + 1);
  const patterns = [
    {
      regex: `^(\\.\\./)+(src/)?(${later.join("|")})/`,
      message: "Imports point up the list of layers in docs/architecture.md.",
    },
    ...(layer === "node"
      ? []
      : [{ regex: "^node:", message: "Only src/node may use Node's modules: go through the Host." }]),
  ];
  return {
    files: [layer === "grammar" ? "grammar/**" : `src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", ...(layer === "node" ? [] : ["process", "Buffer", "require"])],
    },
  };
}

export default defineConfig(
  { ignores: ["dist/", "**/*.generated.ts", "**/*.as.ts"] },
  tseslint.configs.recommended,
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }], eqeqeq: "error" } },
  {
    files: ["src/**/*.ts", "grammar/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
    },
  },
  LAYERS.map(layerRule),
);
