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

// Likewise for the folders of src/interpreter. The files beside them assemble an interpreter, and may import all of them.
const INTERPRETER_LAYERS = ["contracts", "debug", "lookup", "calls", "classes", "walk", "compile"];
// All that the prompt and the builtins may see of the interpreter.
const FOR_BUILTINS = "contracts/|debug/|(declare|source|version)\\.js";

const refused = (regex, message) => ({ regex, message });
const UPWARD = "Imports point up the list of layers in docs/architecture.md.";

function layerRule(layer, files = layer === "grammar" ? "grammar/**" : `src/${layer}/**`, more = []) {
  const later = layer === "web" ? ["node"] : LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const patterns = [refused(`^(\\.\\./)+(src/)?(${later.join("|")})/`, UPWARD), ...more];
  if (layer !== "node") patterns.push(refused("^node:", "Only src/node may use Node's modules: go through the Host."));
  if (layer === "repl" || layer === "builtins")
    patterns.push(refused(`/interpreter/(?!${FOR_BUILTINS})`, "Ask the Runtime for it."));
  return {
    files: [files],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", ...(layer === "node" ? [] : ["process", "Buffer", "require"])],
    },
  };
}

function interpreterRule(folder, rank) {
  const allowed = [...INTERPRETER_LAYERS.slice(0, rank).map((name) => `${name}/`), "source\\.js", "\\.\\./"];
  return layerRule("interpreter", `src/interpreter/${folder}/**`, [
    refused(`^\\.\\./(?!${allowed.join("|")})`, UPWARD),
  ]);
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
  LAYERS.map((layer) => layerRule(layer)),
  INTERPRETER_LAYERS.map(interpreterRule),
);
