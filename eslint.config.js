import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Which folders of src/ each one may import. docs/architecture.md explains the layers. */
const MAY_IMPORT = {
  fix: [],
  market: [],
  journal: [],
  exchange: ["market"],
  gateway: ["fix", "market", "exchange", "journal"],
  ops: ["gateway", "exchange", "market"],
  config: ["market"],
};
const FOLDERS = [...Object.keys(MAY_IMPORT), "cli"];

const layers = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const forbidden = FOLDERS.filter((other) => other !== folder && !allowed.includes(other));
  const pattern = {
    regex: `^(\\.\\./)+(${forbidden.join("|")})/`,
    message: `src/${folder} may import ${allowed.join(", ") || "nothing of ours"}.`,
    allowTypeImports: folder === "config",
  };
  return {
    files: [`src/${folder}/**`],
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns: [pattern] }] },
  };
});

const deterministic = {
  files: ["src/exchange/**", "src/market/**", "src/fix/session/**"],
  rules: {
    "no-restricted-globals": ["error", "setTimeout", "setInterval", "setImmediate", "process", "performance", "fetch"],
    "no-restricted-properties": [
      "error",
      { object: "Date", property: "now" },
      { object: "DateTime", property: "now" },
      { object: "Math", property: "random" },
    ],
    "no-restricted-imports": ["error", { patterns: ["node:*"] }],
  },
};

export default defineConfig(
  { ignores: ["dist/", "build/", "data/"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts", "src/**/*.tsx"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  layers,
  deterministic,
);
