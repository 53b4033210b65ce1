import js from "@eslint/js";
import tseslint from "typescript-eslint";
import { builtinModules } from "node:module";

/** From the bottom up: a layer may import only those before it. */
const LAYERS = [
  "tex",
  "expl3",
  "l3regex",
  "memo",
  "script",
  "api",
  "protocol",
  "advice",
  "io",
  "debugger",
  "testing",
  "cli",
];

/** The rest also runs in a browser. */
const MAY_USE_NODE = ["io", "debugger/terminal", "testing", "cli"];

/** `siblings` are folders beside this one that it must not import either. */
function layerRule(folder, siblings = []) {
  const above = LAYERS.slice(LAYERS.indexOf(folder.split("/")[0]) + 1);
  const usesNode = MAY_USE_NODE.includes(folder);
  const up = "(\\.\\./)".repeat(folder.split("/").length);
  const patterns = [
    {
      regex: `^${up}+(${[...above, "index"].join("|")})(/|$)`,
      message: "Imports point down the layers only.",
    },
    ...siblings.map((name) => ({ regex: `^(\\.\\./)+${name}/`, message: `${folder} must not use ${name}.` })),
    ...(usesNode ? [] : [{ regex: "^node:|^(\\.\\./)+io/", message: "This layer also runs in a browser." }]),
  ];
  return {
    files: [`src/${folder}/**`],
    rules: {
      "no-restricted-imports": ["error", { paths: usesNode ? [] : builtinModules, patterns }],
      "no-restricted-globals": [
        "error",
        ...(usesNode ? [] : ["process", "Buffer", "require"]),
        ...(folder === "debugger/page" ? [] : ["window", "document"]),
      ],
    },
  };
}

export default tseslint.config(
  { ignores: ["dist", "coverage", ".cache"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  {
    files: ["src/**", "scripts/**", "bench/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  LAYERS.map((layer) => layerRule(layer)),
  layerRule("debugger/recording", ["terminal", "page"]),
  layerRule("debugger/terminal", ["page"]),
  layerRule("debugger/page", ["terminal"]),
);
