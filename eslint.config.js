import js from "@eslint/js";
import tseslint from "typescript-eslint";
import { builtinModules } from "node:module";

/** From the bottom up: a layer may import only those before it. */
const layers = ["tex", "expl3", "l3regex", "latex", "api", "protocol", "debugger", "tools"];

const layerRules = layers.slice(0, -1).map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        paths: builtinModules,
        patterns: [
          { group: ["node:*"], message: "Only src/tools may use Node: the rest runs in a browser." },
          {
            regex: `^(\\.\\./)+(${layers.slice(index + 1).join("|")})/`,
            message: "Imports point down the layers only.",
          },
        ],
      },
    ],
    "no-restricted-globals": ["error", "process", "Buffer", "require", "window", "document"],
  },
}));

export default tseslint.config(
  { ignores: ["dist", "coverage"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  {
    files: ["src/**", "scripts/**", "bench/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  layerRules,
);
